package dev.vestnik.fetch;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Links;
import dev.vestnik.fetch.SiteFault.Cause;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Talks to one host and to no other, so that credentials stay there. A redirect may change the path, or go from http to
 * https.
 */
public final class SiteClient {
    private static final int MOST_REDIRECTS = 5;
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final URI home;
    private final Map<String, String> headers;
    private final Duration patience;
    private final int mostBytes;
    private final Clock clock;

    /** The headers go with every request. The patience covers one with all its redirects, to its last byte. */
    public SiteClient(URI home, Map<String, String> headers, Duration patience, int mostBytes, Clock clock) {
        this.home = home;
        this.headers = headers;
        this.patience = patience;
        this.mostBytes = mostBytes;
        this.clock = clock;
    }

    /** Empty unless it is an http(s) address that Java's client can use. */
    public static Optional<URI> parsed(@Nullable String address) {
        try {
            return address == null
                    ? Optional.empty()
                    : Optional.of(new URI(address))
                            .filter(uri -> uri.getHost() != null
                                    && String.valueOf(uri.getScheme()).matches("https?"));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    public boolean mayAsk(URI address) {
        return mayGo(home, address);
    }

    public Reply get(URI address) throws SiteFault, InterruptedException {
        return get(address, Map.of());
    }

    /** Any status is a reply, also a redirect that may not be followed. */
    public Reply get(URI address, Map<String, String> more) throws SiteFault, InterruptedException {
        if (!mayAsk(address)) {
            throw new SiteFault(
                    Cause.REDIRECTED, Reply.placeOf(address.toString()) + " is not on " + home.getAuthority());
        }
        long deadline = System.nanoTime() + patience.toNanos();
        Reply reply = once(address, more, deadline);
        for (int hops = 0; hops < MOST_REDIRECTS && reply.status() / 100 == 3; hops++) {
            URI from = reply.address();
            Optional<URI> next = Optional.ofNullable(reply.header("Location"))
                    .flatMap(location -> parsed(Links.page(location, from.toString())))
                    .filter(to -> mayGo(from, to));
            if (next.isEmpty()) {
                break;
            }
            reply = once(next.get(), more, deadline);
        }
        return reply;
    }

    private Reply once(URI address, Map<String, String> more, long deadline) throws SiteFault, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(address);
        headers.forEach(request::header);
        more.forEach(request::header);
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> answer = new CompletableFuture<>();
        CompletableFuture<HttpResponse<Void>> exchange = HTTP.sendAsync(
                request.build(),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(chunk -> chunk.ifPresent(bytes -> {
                    if (body.size() + bytes.length > mostBytes) {
                        answer.completeExceptionally(tooLarge(address));
                    } else {
                        body.writeBytes(bytes);
                    }
                })));
        try {
            HttpResponse<Void> response = exchange.applyToEither(answer, Function.identity())
                    .get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (answer.isDone()) {
                throw tooLarge(address);
            }
            boolean isGzip = response.headers()
                    .firstValue("Content-Encoding")
                    .filter("gzip"::equalsIgnoreCase)
                    .isPresent();
            byte[] bytes = body.toByteArray();
            return new Reply(
                    address,
                    response.statusCode(),
                    response.headers(),
                    isGzip && bytes.length > 0 ? inflated(bytes, address) : bytes,
                    clock.instant());
        } catch (TimeoutException e) {
            throw new SiteFault(
                    Cause.TOO_SLOW,
                    Reply.placeOf(address.toString()) + " did not answer within " + patience.toSeconds() + " seconds");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof SiteFault fault
                    ? fault
                    : unreachable(address, requireNonNullElse(e.getCause(), e));
        } finally {
            exchange.cancel(true);
        }
    }

    private byte[] inflated(byte[] bytes, URI address) throws SiteFault {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            byte[] plain = in.readNBytes(mostBytes);
            if (in.read() >= 0) {
                throw tooLarge(address);
            }
            return plain;
        } catch (IOException e) {
            throw new SiteFault(
                    Cause.UNEXPECTED_REPLY,
                    "the compressed reply of " + Reply.placeOf(address.toString()) + " is broken or cut short");
        }
    }

    private SiteFault tooLarge(URI address) {
        return new SiteFault(
                Cause.TOO_LARGE,
                String.format(
                        Locale.ROOT,
                        "the reply of %s has over %,d bytes",
                        Reply.placeOf(address.toString()),
                        mostBytes));
    }

    private static SiteFault unreachable(URI address, Throwable cause) {
        String why = cause instanceof ConnectException
                ? "cannot connect to " + address.getAuthority()
                : (cause instanceof SSLException ? "no secure connection to " : "the connection was lost to ")
                        + address.getAuthority() + ": " + cause.getMessage();
        return new SiteFault(Cause.UNREACHABLE, why);
    }

    private static boolean mayGo(URI from, URI to) {
        boolean isSamePlace = from.getScheme().equals(to.getScheme()) && port(from) == port(to);
        boolean isUpgrade = from.getScheme().equals("http")
                && to.getScheme().equals("https")
                && (port(to) == 443 || port(to) == port(from));
        return from.getHost().equalsIgnoreCase(to.getHost()) && (isSamePlace || isUpgrade);
    }

    private static int port(URI address) {
        return address.getPort() >= 0 ? address.getPort() : address.getScheme().equals("https") ? 443 : 80;
    }
}
