package dev.vestnik.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;

/** A running service, as its two ports show it over real HTTP. */
public class Endpoints {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public final int port;
    public final int managementPort;

    public Endpoints(int port, int managementPort) {
        this.port = port;
        this.managementPort = managementPort;
    }

    public boolean passes(String probe) {
        try {
            return manage("/q/health/" + probe).statusCode() == 200;
        } catch (UncheckedIOException e) {
            return false;
        }
    }

    public String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    public String managementUrl(String path) {
        return "http://127.0.0.1:" + managementPort + path;
    }

    /** The headers are names and values in turn. */
    public HttpResponse<byte[]> get(String path, String... headers) {
        return request("GET", url(path), HttpResponse.BodyHandlers.ofByteArray(), headers);
    }

    public HttpResponse<String> manage(String path, String... headers) {
        return request("GET", managementUrl(path), HttpResponse.BodyHandlers.ofString(), headers);
    }

    /** The sum of the series that begin so; NaN if there is none. */
    public double metric(String series) {
        return manage("/q/metrics", "Accept", "text/plain")
                .body()
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .reduce(Double::sum)
                .orElse(Double.NaN);
    }

    public Rss feed(String name) {
        HttpResponse<byte[]> response = get("/feeds/" + name + ".xml");
        assertThat(response.statusCode()).isEqualTo(200);
        return Rss.channel(response.body());
    }

    public Rss feed() {
        return feed("main");
    }

    /** Waits for the main feed to hold this article, and returns its item. */
    public Rss awaitItem(String id) {
        return await().until(() -> feed().item(id), Objects::nonNull);
    }

    public static HttpResponse<String> post(String url, String body, String... headers) {
        return request(
                "POST", url, HttpRequest.BodyPublishers.ofString(body), HttpResponse.BodyHandlers.ofString(), headers);
    }

    public static <T> HttpResponse<T> request(
            String method, String url, HttpResponse.BodyHandler<T> body, String... headers) {
        return request(method, url, HttpRequest.BodyPublishers.noBody(), body, headers);
    }

    private static <T> HttpResponse<T> request(
            String method,
            String url,
            HttpRequest.BodyPublisher sent,
            HttpResponse.BodyHandler<T> body,
            String... headers) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url)).method(method, sent).timeout(Duration.ofSeconds(60));
        try {
            return HTTP.send((headers.length == 0 ? request : request.headers(headers)).build(), body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
