package dev.vestnik.connector.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.connector.fetch.SiteFault.Cause;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/**
 * Talks to one host, so that credentials stay there. For a poller, that is the host with or without {@code www.}. A
 * redirect may change the path, or go from http to https. Not thread-safe.
 */
public final class SiteClient {
    private static final int MOST_REDIRECTS = 5;

    /** Asks for a file as it is: not compressed, and not converted to a format that the client is thought to prefer. */
    private static final Map<String, String> AS_STORED = Map.of("Accept", "*/*", "Accept-Encoding", "identity");

    /** Looks at a reply before its caller does, and throws if it must not be used. */
    public interface ReplyCheck {
        void check(Reply reply) throws SiteFault;
    }

    private record Head(int status, HttpHeaders headers) {}

    private final URI home;
    private final ClientOptions options;
    private final Clock clock;
    private final HttpClient http;
    private final CookieJar cookies = new CookieJar();
    private ReplyCheck replyCheck = reply -> {};

    public SiteClient(URI home, ClientOptions options, Clock clock) {
        this.home = home;
        this.options = options;
        this.clock = clock;
        this.http = options.network().client();
    }

    /** Parses a URL. Empty unless it is an http(s) URL that Java's HttpClient can use. */
    public static Optional<URI> parsed(@Nullable String address) {
        try {
            return address == null
                    ? Optional.empty()
                    : Optional.of(new URI(address))
                            .filter(uri -> uri.getHost() != null
                                    && uri.getPort() <= 0xFFFF
                                    && String.valueOf(uri.getScheme()).matches("https?"));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    /** The value of an {@code Authorization} header for {@code user:password}. */
    public static String basic(String login) {
        return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
    }

    public boolean mayAsk(URI address) {
        return mayGo(home, address);
    }

    public Duration timeout() {
        return options.timeout();
    }

    /** Has every reply of {@link #get} pass this check. */
    public void checkRepliesWith(ReplyCheck check) {
        replyCheck = check;
    }

    public void forgetCookies() {
        cookies.clear();
    }

    public Reply get(URI address) throws SiteFault, InterruptedException {
        return get(address, Map.of(), timeout());
    }

    /** Sends a GET with more headers. Any status is returned as a reply, even a redirect that is not followed. */
    public Reply get(URI address, Map<String, String> more, Duration timeout) throws SiteFault, InterruptedException {
        requireOwn(address);
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            Reply reply = once(address, more, deadline, null);
            for (int hops = 0; hops < MOST_REDIRECTS; hops++) {
                URI from = reply.address();
                Optional<URI> next = reply.redirect().filter(to -> mayGo(from, to));
                if (next.isEmpty()) {
                    break;
                }
                reply = once(next.get(), more, deadline, null);
            }
            replyCheck.check(reply);
            return reply;
        } catch (TimeoutException e) {
            throw tooSlow(address, timeout);
        }
    }

    /**
     * Sends one GET, follows no redirect, and hangs up as soon as the body's first bytes are enough. Unlike {@code HEAD}
     * and {@code Range}, this works with every server. The predicate sees the bytes as they are sent, so it must not
     * accept those of a compressed body.
     */
    public Reply getStart(URI address, Predicate<byte[]> isEnough) throws SiteFault, InterruptedException {
        requireOwn(address);
        try {
            return once(address, AS_STORED, System.nanoTime() + timeout().toNanos(), isEnough);
        } catch (TimeoutException e) {
            throw tooSlow(address, timeout());
        }
    }

    private void requireOwn(URI address) throws SiteFault {
        if (!mayAsk(address)) {
            throw new SiteFault(Cause.REDIRECTED, place(address) + " is not on " + home.getAuthority());
        }
    }

    private Reply once(URI address, Map<String, String> more, long deadline, @Nullable Predicate<byte[]> isEnough)
            throws SiteFault, InterruptedException, TimeoutException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<Head> earlyEnd = new CompletableFuture<>();
        CompletableFuture<HttpResponse<Void>> exchange = http.sendAsync(
                request(address, more),
                info -> HttpResponse.BodySubscribers.ofByteArrayConsumer(chunk -> chunk.ifPresent(bytes -> {
                    if (earlyEnd.isDone()) {
                        return;
                    }
                    if (body.size() + bytes.length > options.mostBytes()) {
                        earlyEnd.completeExceptionally(tooLarge(address));
                        return;
                    }
                    body.writeBytes(bytes);
                    if (isEnough != null && isEnough.test(body.toByteArray())) {
                        earlyEnd.complete(new Head(info.statusCode(), info.headers()));
                    }
                })));
        try {
            Head head = earlyEnd.applyToEither(
                            exchange.thenApply(response -> new Head(response.statusCode(), response.headers())),
                            Function.identity())
                    .get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (earlyEnd.isCompletedExceptionally()) {
                throw tooLarge(address);
            }
            HttpHeaders headers = head.headers();
            if (options.actsAsVisitor()) {
                cookies.take(headers);
            }
            byte[] plain = ContentEncoding.decoded(
                            body.toByteArray(),
                            headers.firstValue("Content-Encoding").orElse(""),
                            options.mostBytes())
                    .orElseThrow(() -> tooLarge(address));
            return new Reply(address, head.status(), headers, plain, clock.instant(), options.secrets());
        } catch (IOException e) {
            throw new SiteFault(
                    Cause.UNEXPECTED_REPLY,
                    "the compressed reply of " + place(address) + " is broken or cut short: " + e.getMessage());
        } catch (ExecutionException e) {
            throw e.getCause() instanceof SiteFault fault
                    ? fault
                    : unreachable(address, requireNonNullElse(e.getCause(), e));
        } finally {
            exchange.cancel(true);
        }
    }

    private HttpRequest request(URI address, Map<String, String> more) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(options.headers());
        headers.putAll(more);
        headers.put("Cookie", cookies.header(headers.getOrDefault("Cookie", "")));
        headers.remove("Cookie", "");
        options.network().proxyLogin().ifPresent(login -> headers.put("Proxy-Authorization", basic(login)));
        HttpRequest.Builder request = HttpRequest.newBuilder(address);
        headers.forEach(request::header);
        return request.build();
    }

    private SiteFault tooSlow(URI address, Duration timeout) {
        return new SiteFault(
                Cause.TOO_SLOW, place(address) + " did not answer within " + timeout.toSeconds() + " seconds");
    }

    private SiteFault tooLarge(URI address) {
        return new SiteFault(
                Cause.TOO_LARGE,
                String.format(Locale.ROOT, "the reply of %s has over %,d bytes", place(address), options.mostBytes()));
    }

    private SiteFault unreachable(URI address, Throwable cause) {
        String peer =
                address.getAuthority() + (options.network().proxy() == null ? "" : " through " + options.network());
        String detail = options.secrets().hide(String.valueOf(cause.getMessage()));
        if (cause instanceof ConnectException) {
            return SiteFault.ofWholeSite(Cause.UNREACHABLE, "cannot connect to " + peer, Duration.ZERO);
        }
        if (cause instanceof SSLHandshakeException) {
            String why = detail.contains("PKIX path building") && options.actsAsVisitor()
                    ? "its certificate is from an unknown authority; give that one's certificate in poll.ca-file"
                    : detail;
            return SiteFault.ofWholeSite(
                    Cause.UNREACHABLE, "no secure connection to " + peer + ": " + why, Duration.ZERO);
        }
        return new SiteFault(Cause.UNREACHABLE, "the connection was lost to " + peer + ": " + detail);
    }

    private String place(URI address) {
        return options.secrets().place(address.toString());
    }

    private boolean mayGo(URI from, URI to) {
        boolean isSamePlace = from.getScheme().equals(to.getScheme()) && port(from) == port(to);
        boolean isUpgrade = from.getScheme().equals("http")
                && to.getScheme().equals("https")
                && (port(to) == 443 || port(to) == port(from));
        return site(from).equals(site(to)) && (isSamePlace || isUpgrade);
    }

    private String site(URI address) {
        String host = address.getHost().toLowerCase(Locale.ROOT);
        return options.actsAsVisitor() ? host.replaceFirst("^www\\.", "") : host;
    }

    public static int port(URI address) {
        return address.getPort() >= 0 ? address.getPort() : address.getScheme().equals("https") ? 443 : 80;
    }
}
