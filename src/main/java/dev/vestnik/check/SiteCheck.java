package dev.vestnik.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.ClientOptions;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.model.Excerpt;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.PayloadText;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Unreadable;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Checks a feed as it is served: its headers and speed, the host's {@code robots.txt}, and the sub-feeds on that host.
 */
public final class SiteCheck {
    /** The time-out that Yandex allows for downloading a feed. */
    public static final Duration PATIENCE = Duration.ofSeconds(10);

    public static final String USER_AGENT = "vestnik-check";

    private static final int MOST_BYTES = 100_000_000;
    private static final int MOST_SUB_FEEDS = 50;

    private final FeedCheck documents;
    private final Duration patience;
    private final Clock clock;

    public SiteCheck(FeedCheck documents, Duration patience, Clock clock) {
        this.clock = clock;
        this.documents = documents;
        this.patience = patience;
    }

    /** The findings about the feed and its sub-feeds, with what the feed itself links to. */
    public FeedCheck.Result check(URI feed) throws InterruptedException {
        List<Remark> remarks = new ArrayList<>();
        SiteClient site = new SiteClient(feed, ClientOptions.robot(USER_AGENT, patience, MOST_BYTES), clock);
        Optional<Reply> reply = fetchDocument(site, feed, remarks);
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
        Robots robots = robots(site, feed);
        robots.check(pathOf(feed)).forEach(finding -> remarks.add(new Remark(feed.toString(), 0, finding)));
        List<String> pictures = result.references().stream()
                .filter(reference -> !(reference instanceof Reference.Story))
                .map(Reference::address)
                .toList();
        robots.checkPictures(onHost(site, pictures).map(SiteCheck::pathOf).toList())
                .ifPresent(finding -> remarks.add(new Remark(feed.toString(), 0, finding)));
        List<URI> subFeeds =
                onHost(site, result.subFeeds()).limit(MOST_SUB_FEEDS).toList();
        for (URI subFeed : subFeeds) {
            fetchDocument(site, subFeed, remarks)
                    .ifPresent(entries -> remarks.addAll(documents
                            .check(subFeed.toString(), entries.body(), true)
                            .remarks()));
            robots.check(pathOf(subFeed)).stream()
                    .filter(Finding::rejects)
                    .forEach(finding -> remarks.add(new Remark(subFeed.toString(), 0, finding)));
        }
    }

    /** The links that are on the feed's own host. Others are dropped, so a feed cannot make Vestnik fetch them. */
    private static Stream<URI> onHost(SiteClient site, List<String> links) {
        return links.stream()
                .flatMap(link -> Stream.ofNullable(Links.page(link, null)))
                .distinct()
                .flatMap(link -> SiteClient.parsed(link).stream())
                .filter(site::mayAsk);
    }

    private Optional<Reply> fetchDocument(SiteClient site, URI address, List<Remark> remarks)
            throws InterruptedException {
        Consumer<Finding> note = finding -> remarks.add(new Remark(address.toString(), 0, finding));
        try {
            Reply reply = site.get(address);
            if (reply.status() == 200) {
                charset(reply)
                        .filter(finding -> isForYandex() || finding.rejects())
                        .ifPresent(note);
                return Optional.of(reply);
            }
            String moved = reply.headers()
                    .firstValue("Location")
                    .map(location -> ", which leads to " + Excerpt.quoted(location) + "; check that address")
                    .orElse("");
            note.accept(Rule.FEED_UNAVAILABLE.finding("cli.server-answered", reply.status(), moved));
        } catch (SiteFault e) {
            note.accept(
                    e.kind() == SiteFault.Cause.TOO_SLOW && isForYandex()
                            ? Rule.FEED_SIZE.finding(Finding.Level.REJECTED, "cli.too-slow", patience.toSeconds())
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

    /** Fetches the host's {@code robots.txt}. If that fails, nothing counts as forbidden. */
    private static Robots robots(SiteClient site, URI feed) throws InterruptedException {
        try {
            return new Robots(
                    new String(site.get(feed.resolve("/robots.txt")).ok().body(), UTF_8));
        } catch (SiteFault e) {
            return new Robots("");
        }
    }

    private static String pathOf(URI address) {
        return (address.getRawPath().isEmpty() ? "/" : address.getRawPath())
                + (address.getRawQuery() == null ? "" : "?" + address.getRawQuery());
    }
}
