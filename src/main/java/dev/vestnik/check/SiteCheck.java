package dev.vestnik.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Finding;
import dev.vestnik.clean.Links;
import dev.vestnik.rules.Rule;
import dev.vestnik.source.PayloadText;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Unreadable;
import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Checks a feed as it is served: its headers and speed, the host's {@code robots.txt}, and the sub-feeds on that host.
 */
public final class SiteCheck {
    /** Yandex gives a feed this long. */
    public static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final Pattern CHARSET = Pattern.compile("(?i);\\s*+charset\\s*+=\\s*+\"?([^\";\\s]++)");
    private static final int MOST_BYTES = 100_000_000;
    private static final int MOST_SUB_FEEDS = 50;
    private static final int MOST_REDIRECTS = 5;

    private final FeedCheck documents;
    private final Duration patience;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private record Reply(URI address, int status, HttpHeaders headers, ByteArrayOutputStream body) {}

    public SiteCheck(FeedCheck documents, Duration patience) {
        this.documents = documents;
        this.patience = patience;
    }

    public List<Remark> check(URI feed) throws InterruptedException {
        List<Remark> remarks = new ArrayList<>();
        Optional<Reply> reply = fetchDocument(feed, remarks);
        if (reply.isEmpty()) {
            return remarks;
        }
        FeedCheck.Result result =
                documents.check(feed.toString(), reply.get().body().toByteArray(), false);
        remarks.addAll(result.remarks());
        Robots robots = robots(feed);
        robots.check(pathOf(feed)).forEach(finding -> remarks.add(new Remark(feed.toString(), 0, finding)));
        // A feed is somebody else's text, so it is never followed to another host.
        List<URI> subFeeds = result.subFeeds().stream()
                .flatMap(link -> Stream.ofNullable(Links.page(link, null)))
                .distinct()
                .flatMap(link -> parsed(link).stream())
                .filter(link -> isSameHost(link, feed))
                .limit(MOST_SUB_FEEDS)
                .toList();
        for (URI subFeed : subFeeds) {
            fetchDocument(subFeed, remarks)
                    .ifPresent(entries -> remarks.addAll(documents
                            .check(subFeed.toString(), entries.body().toByteArray(), true)
                            .remarks()));
            robots.check(pathOf(subFeed)).stream()
                    .filter(Finding::rejects)
                    .forEach(finding -> remarks.add(new Remark(subFeed.toString(), 0, finding)));
        }
        return remarks;
    }

    /** Empty unless it is an http(s) address that Java's client can use. */
    public static Optional<URI> parsed(String address) {
        try {
            return Optional.of(new URI(address))
                    .filter(uri -> uri.getHost() != null
                            && String.valueOf(uri.getScheme()).matches("https?"));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private Optional<Reply> fetchDocument(URI address, List<Remark> remarks) throws InterruptedException {
        Consumer<Finding> note = finding -> remarks.add(new Remark(address.toString(), 0, finding));
        try {
            Reply reply = fetch(address);
            if (reply.status() == 200) {
                charset(reply).ifPresent(note);
                return Optional.of(reply);
            }
            String moved = reply.headers()
                    .firstValue("Location")
                    .map(location -> ", which leads to " + Excerpt.quoted(location) + "; check that address")
                    .orElse("");
            note.accept(Rule.FEED_UNAVAILABLE.finding("the server answered " + reply.status() + moved));
        } catch (TimeoutException e) {
            note.accept(Rule.FEED_SIZE.finding(
                    Finding.Level.REJECTED,
                    "not loaded within " + patience.toSeconds() + " seconds, after which Yandex gives up"));
        } catch (ExecutionException e) {
            note.accept(Rule.FEED_UNAVAILABLE.finding(
                    e.getCause() instanceof ConnectException
                            ? "cannot connect to " + address.getAuthority()
                            : String.valueOf(e.getCause())));
        }
        return Optional.empty();
    }

    private static Optional<Finding> charset(Reply reply) {
        Matcher header =
                CHARSET.matcher(reply.headers().firstValue("Content-Type").orElse(""));
        if (!header.find()) {
            return Optional.of(
                    Rule.ENCODING.finding(Finding.Level.WARNING, "the Content-Type header names no charset"));
        }
        try {
            String declared = requireNonNullElse(
                    PayloadText.of(reply.body().toByteArray(), SourceOptions.plain(""))
                            .declared(),
                    "utf-8");
            return Objects.equals(PayloadText.named(header.group(1)), PayloadText.named(declared))
                    ? Optional.empty()
                    : Optional.of(Rule.ENCODING.finding(
                            "the Content-Type header says " + header.group(1) + ", but the document says " + declared));
        } catch (Unreadable e) {
            return Optional.empty(); // The document's own check reports this.
        }
    }

    /** A host without the file forbids nothing. */
    private Robots robots(URI feed) throws InterruptedException {
        try {
            Reply reply = fetch(feed.resolve("/robots.txt"));
            return new Robots(reply.status() == 200 ? reply.body().toString(UTF_8) : "");
        } catch (ExecutionException | TimeoutException e) {
            return new Robots("");
        }
    }

    /** Follows redirects within the host. The time allowed covers them all, and the last byte of the body. */
    private Reply fetch(URI address) throws InterruptedException, ExecutionException, TimeoutException {
        long deadline = System.nanoTime() + patience.toNanos();
        Reply reply = get(address, deadline);
        for (int hops = 0; hops < MOST_REDIRECTS && reply.status() / 100 == 3; hops++) {
            String from = reply.address().toString();
            Optional<URI> next = reply.headers()
                    .firstValue("Location")
                    .map(location -> Links.page(location, from))
                    .flatMap(SiteCheck::parsed)
                    .filter(link -> isSameHost(link, address));
            if (next.isEmpty()) {
                break;
            }
            reply = get(next.get(), deadline);
        }
        return reply;
    }

    private Reply get(URI address, long deadline) throws InterruptedException, ExecutionException, TimeoutException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> pending = http.sendAsync(
                HttpRequest.newBuilder(address)
                        .header("User-Agent", "vestnik-check")
                        .build(),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                        chunk -> chunk.filter(bytes -> body.size() < MOST_BYTES).ifPresent(body::writeBytes)));
        try {
            HttpResponse<Void> response = pending.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            return new Reply(address, response.statusCode(), response.headers(), body);
        } finally {
            pending.cancel(true);
        }
    }

    /** The same name, on the same port or on the usual one of either scheme. */
    private static boolean isSameHost(URI a, URI b) {
        return a.getHost().equalsIgnoreCase(b.getHost()) && a.getPort() == b.getPort();
    }

    private static String pathOf(URI address) {
        return (address.getRawPath().isEmpty() ? "/" : address.getRawPath())
                + (address.getRawQuery() == null ? "" : "?" + address.getRawQuery());
    }
}
