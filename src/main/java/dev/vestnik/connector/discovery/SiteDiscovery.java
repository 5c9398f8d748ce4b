package dev.vestnik.connector.discovery;

import dev.vestnik.connector.discovery.Site.Identity;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.connector.poll.SiteAccess;
import dev.vestnik.connector.poll.api.GhostPrivateMode;
import java.net.URI;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds how a site can be polled: through Ghost's or WordPress's API, or else by its feed. It asks only the site's own
 * host, with or without {@code www}.
 */
public final class SiteDiscovery {
    private static final List<String> USUAL_FEEDS = List.of("/feed/", "/rss/", "/rss.xml", "/feed.xml", "/atom.xml");
    private static final int MOST_ANNOUNCED_FEEDS = 10;

    private final SiteClient client;
    private final Clock clock;
    private final Consumer<String> log;

    /** The faults met so far that pass {@link #isObstacle}. The first is thrown if nothing is found. */
    private final List<SiteFault> obstacles = new ArrayList<>();

    private SiteDiscovery(SiteClient client, Clock clock, Consumer<String> log) {
        this.client = client;
        this.clock = clock;
        this.log = log;
    }

    /** Examines a site. The log gets a sentence for each failed attempt and each choice that the user may change. */
    public static Site of(URI address, SiteAccess access, Clock clock, Consumer<String> log)
            throws SiteFault, InterruptedException {
        return new SiteDiscovery(PollSettings.of(address, access).client(clock), clock, log).find(address);
    }

    private Site find(URI address) throws SiteFault, InterruptedException {
        Reply first = client.get(address);
        Optional<Site> given = FeedDiscovery.of(first);
        if (given.isPresent()) {
            return withHomePage(given.get());
        }
        // A firewall may guard the pages and leave the API open, so the search goes on without a home page.
        HomePage home = first.status() == 200 && !first.isBrowserCheck() ? new HomePage(first) : null;
        if (home == null) {
            tried("the home page", first.fault());
        }
        Identity shown = home == null ? Identity.NONE : home.identity();
        URI ghostApi = home == null ? null : home.ghostApi().orElse(null);
        boolean isPrivateGhost = GhostPrivateMode.leadsToPassword(address, first);
        if (GhostDiscovery.isNamedIn(shown)
                || ghostApi != null
                || isPrivateGhost
                || first.redirect().isPresent()) {
            Optional<Site> ghost = GhostDiscovery.of(
                    client, isPrivateGhost ? first.address().resolve("..") : first.address(), ghostApi, shown);
            if (ghost.isPresent()) {
                if (isPrivateGhost) {
                    log.accept(
                            "The site is in private mode. A story stays out while its link leads to the password page.");
                }
                return ghost.get();
            }
        }
        try {
            return new WordPressDiscovery(client, withQueryOf(address, first.address()), clock, log)
                    .find()
                    .or(shown);
        } catch (SiteFault e) {
            tried("WordPress's API", e);
        }
        Site feed = feed(
                        home == null
                                ? List.of()
                                : home.feeds().limit(MOST_ANNOUNCED_FEEDS).toList(),
                        first.address())
                .orElseThrow(() -> nothingFound(first));
        log.accept(
                "So the site's feed is polled. It shows fewer stories than an API, and no takedowns without poll.withdraw-missing.");
        return orGhost(feed.or(shown), null);
    }

    private Optional<Site> feed(List<URI> announced, URI home) throws SiteFault, InterruptedException {
        for (URI candidate : Stream.concat(
                        announced.stream(), USUAL_FEEDS.stream().map(home::resolve))
                .distinct()
                .toList()) {
            try {
                Reply reply = client.get(candidate);
                Optional<Site> feed = FeedDiscovery.of(reply);
                if (feed.isPresent()) {
                    return feed;
                }
                throw reply.unexpected("a feed");
            } catch (SiteFault e) {
                // Most guessed paths have no feed, so a failure there is logged only if it is the first obstacle.
                if (announced.contains(candidate) || (isObstacle(e) && obstacles.isEmpty())) {
                    tried(
                            announced.contains(candidate)
                                    ? "the feed that the home page names"
                                    : "a usual address of a feed",
                            e);
                }
            }
        }
        log.accept("Tried " + String.join(", ", USUAL_FEEDS) + ": no feed.");
        return Optional.empty();
    }

    private Site withHomePage(Site feed) throws InterruptedException {
        try {
            HomePage home = new HomePage(client.get(feed.pollUrl().resolve("/")).ok());
            return orGhost(feed.or(home.identity()), home.ghostApi().orElse(null));
        } catch (SiteFault e) {
            return orGhost(feed, null);
        }
    }

    private Site orGhost(Site feed, @Nullable URI api) throws InterruptedException {
        if (!GhostDiscovery.isNamedIn(feed.identity())) {
            return feed;
        }
        URI home = SiteClient.parsed(feed.link())
                .filter(client::mayAsk)
                .orElse(feed.pollUrl().resolve("/"));
        return GhostDiscovery.of(client, home, api, feed.identity()).orElse(feed);
    }

    private void tried(String what, SiteFault fault) throws SiteFault {
        fault.throwIfSiteWide();
        log.accept("Tried " + what + ": " + fault.getMessage() + ".");
        if (isObstacle(fault)) {
            obstacles.add(fault);
        }
    }

    /** Whether the fault is worth telling the user. A missing page or wrong format only means a wrong guess of URL. */
    private static boolean isObstacle(SiteFault fault) {
        return fault.kind() != Cause.NOT_FOUND && fault.kind() != Cause.UNEXPECTED_REPLY;
    }

    private SiteFault nothingFound(Reply first) {
        return obstacles.isEmpty()
                ? new SiteFault(
                        Cause.NOT_FOUND,
                        "found neither a WordPress API nor a feed at " + first.place()
                                + "; give the address of the site's RSS feed")
                : obstacles.get(0);
    }

    /** The URL reached, with the query that the user gave, such as {@code lang=ru}, instead of a redirect's. */
    private static URI withQueryOf(URI given, URI reached) {
        return URI.create(
                reached.toString().split("\\?", 2)[0] + (given.getRawQuery() == null ? "" : "?" + given.getRawQuery()));
    }
}
