package dev.vestnik.connector.discovery;

import dev.vestnik.connector.discovery.Site.Identity;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.connector.poll.SiteAccess;
import dev.vestnik.connector.poll.api.GhostPrivateMode;
import dev.vestnik.pipeline.SourceFormat;
import java.net.URI;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds how a site can be polled: through Ghost's or WordPress's API, or else by its feed, with or without its pages.
 * Credentials go only to the given host, with or without {@code www}. If a feed's stories are on another host,
 * {@link PageSurvey} may ask that one for their pages, without credentials.
 */
public final class SiteDiscovery {
    private static final List<String> USUAL_FEEDS = List.of("/feed/", "/rss/", "/rss.xml", "/feed.xml", "/atom.xml");

    /** Where sites keep a feed that is made for Yandex, which has the whole texts. */
    private static final List<String> USUAL_FULL_FEEDS = List.of("/yandex.xml", "/rss/yandex/", "/feed/yandex/");

    private static final int MOST_ANNOUNCED_FEEDS = 10;

    private final SiteClient client;
    private final SiteAccess access;
    private final Clock clock;
    private final Consumer<String> log;

    /** The faults met so far that pass {@link #isObstacle}. The first is thrown if nothing is found. */
    private final List<SiteFault> obstacles = new ArrayList<>();

    /** What each address that may have a feed has given, so that none is asked twice. */
    private final Map<URI, Optional<FoundFeed>> asked = new HashMap<>();

    private SiteDiscovery(URI address, SiteAccess access, Clock clock, Consumer<String> log) {
        this.client = PollSettings.of(address, access).client(clock);
        this.access = access;
        this.clock = clock;
        this.log = log;
    }

    /** Examines a site. The log gets a sentence for each failed attempt and each choice that the user may change. */
    public static Site of(URI address, SiteAccess access, Clock clock, Consumer<String> log)
            throws SiteFault, InterruptedException {
        return new SiteDiscovery(address, access, clock, log).find(address);
    }

    private Site find(URI address) throws SiteFault, InterruptedException {
        Reply first = client.get(address);
        Optional<FoundFeed> given = FoundFeed.in(first);
        if (given.isPresent()) {
            return orPages(withHomePage(given.get().site()), given.get(), first.address(), true);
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
        FoundFeed feed = bestFeed(home, first.address(), any -> true).orElse(null);
        if (feed == null) {
            log.accept("Tried " + String.join(", ", USUAL_FEEDS) + ": no feed.");
            throw nothingFound(first);
        }
        Site site = orGhost(feed.site().or(shown), null);
        Optional<Site> other = feed.isForYandex() && site.format() == SourceFormat.RSS
                ? insteadOf(feed, site.identity(), home, first.address())
                : Optional.empty();
        return other.isPresent() ? other.get() : orPages(site, feed, first.address(), false);
    }

    private Site orPages(Site site, FoundFeed feed, URI given, boolean isFeedGiven) throws InterruptedException {
        if (site.format() != SourceFormat.RSS) {
            return site;
        }
        if (feed.isForYandex()) {
            log.accept(
                    "Warning: the source is the site's feed for Yandex. Keep that feed as it is, and give Yandex a new"
                            + " address. If the old one led to Vestnik, Vestnik would poll itself and get no more news.");
        }
        return new PageSurvey(feed, given, isFeedGiven, access, clock, log).decide(site);
    }

    /** The site by another feed than the one for Yandex, if one has the same stories and leads to their whole texts. */
    private Optional<Site> insteadOf(FoundFeed forYandex, Identity identity, @Nullable HomePage home, URI address)
            throws SiteFault, InterruptedException {
        FoundFeed feed = bestFeed(home, address, other -> !other.isForYandex() && other.covers(forYandex))
                .orElse(null);
        if (feed == null) {
            return Optional.empty();
        }
        List<String> remarks = new ArrayList<>();
        PageSurvey survey = new PageSurvey(feed, address, false, access, clock, remarks::add);
        Site site = survey.decide(feed.site().or(identity));
        if (site.format() == SourceFormat.PAGES && !survey.hasReadPages()) {
            return Optional.empty();
        }
        log.accept("The site's feed for Yandex is not polled, so Vestnik's can take its place.");
        remarks.forEach(log);
        return Optional.of(site);
    }

    /** The first wanted feed that has stories, or a later one with the same stories if only that has their whole texts. */
    private Optional<FoundFeed> bestFeed(@Nullable HomePage home, URI address, Predicate<FoundFeed> isWanted)
            throws SiteFault, InterruptedException {
        List<URI> announced = home == null
                ? List.of()
                : home.feeds().limit(MOST_ANNOUNCED_FEEDS).toList();
        Stream<URI> linked = home == null
                ? Stream.of()
                : home.linkedFeeds().filter(client::mayAsk).distinct().limit(MOST_ANNOUNCED_FEEDS);
        FoundFeed first = null;
        for (URI candidate : Stream.of(
                        announced.stream(),
                        linked,
                        Stream.concat(USUAL_FEEDS.stream(), USUAL_FULL_FEEDS.stream())
                                .map(address::resolve))
                .flatMap(Function.identity())
                .distinct()
                .toList()) {
            if (!asked.containsKey(candidate)) {
                asked.put(candidate, feedAt(candidate, announced.contains(candidate)));
            }
            FoundFeed feed = asked.get(candidate).filter(isWanted).orElse(null);
            if (feed == null) {
                continue;
            }
            if (first == null || (first.items().isEmpty() && !feed.items().isEmpty())) {
                first = feed;
            }
            if (!feed.items().isEmpty() && feed.hasWholeTexts() && (feed.equals(first) || feed.covers(first))) {
                return Optional.of(feed);
            }
        }
        return Optional.ofNullable(first);
    }

    /** Once a feed is found, others are only a bonus, so their faults are neither logged nor thrown. */
    private Optional<FoundFeed> feedAt(URI candidate, boolean isAnnounced) throws SiteFault, InterruptedException {
        boolean isNeeded = asked.values().stream().noneMatch(Optional::isPresent);
        try {
            Reply reply = client.get(candidate);
            return Optional.of(FoundFeed.in(reply).orElseThrow(() -> reply.unexpected("a feed")));
        } catch (SiteFault e) {
            // Most guessed paths have no feed, so a failure there is logged only if it is the first obstacle.
            if (isNeeded && (isAnnounced || (isObstacle(e) && obstacles.isEmpty()))) {
                tried(isAnnounced ? "the feed that the home page names" : "a usual address of a feed", e);
            }
            return Optional.empty();
        }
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
