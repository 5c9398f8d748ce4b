package dev.vestnik.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.PayloadText;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Unreadable;
import dev.vestnik.support.Excerpt;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Checks a feed as it is served: its headers and speed, the host's {@code robots.txt}, and the sub-feeds on that host.
 */
public record SiteCheck(FeedCheck documents, CheckClients clients) {
    private static final int MOST_BYTES = 100_000_000;
    private static final int MOST_SUB_FEEDS = 50;

    /** The findings about the feed and its sub-feeds, with what the feed itself links to. */
    public FeedCheck.Result check(URI feed) throws InterruptedException {
        List<Remark> remarks = new ArrayList<>();
        SiteClient site = clients.of(feed, MOST_BYTES);
        Optional<Reply> reply = fetchDocument(site, feed, Rule.FEED_UNAVAILABLE, remarks);
        if (reply.isEmpty()) {
            return new FeedCheck.Result(remarks, List.of(), List.of());
        }
        FeedCheck.Result result = documents.check(feed.toString(), reply.get().body(), false);
        remarks.addAll(result.remarks());
        if (isForYandex()) {
            checkRobotsAndSubFeeds(site, feed, result, remarks);
        }
        return new FeedCheck.Result(remarks, result.subFeeds(), result.references());
    }

    /** Yandex's robot also fetches Dzen's feeds. What it asks of a server does not hold for a sitemap. */
    private boolean isForYandex() {
        return documents.requirements().isRss();
    }

    private void checkRobotsAndSubFeeds(SiteClient site, URI feed, FeedCheck.Result result, List<Remark> remarks)
            throws InterruptedException {
        Consumer<Finding> note = finding -> remarks.add(new Remark(feed.toString(), 0, finding));
        Robots robots = new Robots(robotsTxt(site, feed, note));
        robots.checkFeed(pathOf(feed)).ifPresent(note);
        robots.checkStories(paths(site, result, reference -> reference instanceof Reference.Story))
                .ifPresent(note);
        robots.checkPictures(paths(site, result, reference -> !(reference instanceof Reference.Story)))
                .ifPresent(note);
        List<URI> subFeeds =
                onHost(site, result.subFeeds()).limit(MOST_SUB_FEEDS).toList();
        for (URI subFeed : subFeeds) {
            fetchDocument(site, subFeed, Rule.NOT_CHECKED, remarks)
                    .ifPresent(entries -> remarks.addAll(documents
                            .check(subFeed.toString(), entries.body(), true)
                            .remarks()));
            robots.checkFeed(pathOf(subFeed))
                    .ifPresent(finding -> remarks.add(new Remark(subFeed.toString(), 0, finding)));
        }
    }

    private static List<String> paths(SiteClient site, FeedCheck.Result feed, Predicate<Reference> wanted) {
        return onHost(
                        site,
                        feed.references().stream()
                                .filter(wanted)
                                .map(Reference::address)
                                .toList())
                .map(SiteCheck::pathOf)
                .toList();
    }

    /** The links that are on the feed's own host. Others are dropped, so a feed cannot make Vestnik fetch them. */
    private static Stream<URI> onHost(SiteClient site, List<String> links) {
        return links.stream()
                .flatMap(link -> Stream.ofNullable(Links.page(link, null)))
                .distinct()
                .flatMap(link -> SiteClient.parsed(link).stream())
                .filter(site::mayAsk);
    }

    /** Fetches a feed or sub-feed. If the host only asks for a pause, that is reported under the given rule. */
    private Optional<Reply> fetchDocument(SiteClient site, URI address, Rule ifRefused, List<Remark> remarks)
            throws InterruptedException {
        Consumer<Finding> note = finding -> remarks.add(new Remark(address.toString(), 0, finding));
        try {
            Reply reply = clients.paceOf(address).send(() -> site.get(address));
            if (reply.status() == 200) {
                charset(reply)
                        .filter(finding -> isForYandex() || finding.rejects())
                        .ifPresent(note);
                return Optional.of(reply);
            }
            String moved = reply.headers()
                    .firstValue("Location")
                    .map(location -> ", which leads to "
                            + Excerpt.quoted(reply.secrets().hide(location)) + "; check that address")
                    .orElse("");
            note.accept(Rule.FEED_UNAVAILABLE.finding("cli.server-answered", reply.status(), moved));
        } catch (HostPace.Refused e) {
            note.accept(SharedFaults.about(pathOf(address), ifRefused.finding(e.reason())));
        } catch (SiteFault e) {
            note.accept(
                    e.kind() == SiteFault.Cause.TOO_SLOW && isForYandex()
                            ? Rule.FEED_SIZE.finding(
                                    Finding.Level.REJECTED,
                                    "cli.too-slow",
                                    site.timeout().toSeconds())
                            : Rule.FEED_UNAVAILABLE.finding(Message.plain(e.getMessage())));
        }
        return Optional.empty();
    }

    private static Optional<Finding> charset(Reply reply) {
        String header = PayloadText.charsetIn(reply.header("Content-Type"));
        if (header == null) {
            return Optional.of(Rule.ENCODING.finding(Finding.Level.WARNING, "cli.no-header-charset"));
        }
        try {
            String declared = requireNonNullElse(
                    PayloadText.of(reply.body(), SourceOptions.plain("")).declared(), "utf-8");
            return Objects.equals(PayloadText.named(header), PayloadText.named(declared))
                    ? Optional.empty()
                    : Optional.of(Rule.ENCODING.finding("cli.charsets-differ", header, declared));
        } catch (Unreadable e) {
            return Optional.empty(); // The document's own check reports this.
        }
    }

    /** The text of the host's {@code robots.txt}. Empty if it has none, or if it cannot be read, which is noted. */
    private String robotsTxt(SiteClient site, URI feed, Consumer<Finding> note) throws InterruptedException {
        Message reason;
        try {
            Reply reply = clients.paceOf(feed).send(() -> site.get(feed.resolve("/robots.txt")));
            if (reply.status() == 404 || reply.status() == 410) {
                return "";
            }
            if (!reply.isBrowserCheck()) {
                return new String(reply.ok().body(), UTF_8);
            }
            reason = Message.of("check.browser-check");
        } catch (HostPace.Refused e) {
            reason = e.reason();
        } catch (SiteFault e) {
            reason = Message.of("check.unread", e.getMessage());
        }
        note.accept(SharedFaults.about("robots.txt", Rule.NOT_CHECKED.finding(reason)));
        return "";
    }

    private static String pathOf(URI address) {
        return (address.getRawPath().isEmpty() ? "/" : address.getRawPath())
                + (address.getRawQuery() == null ? "" : "?" + address.getRawQuery());
    }
}
