package dev.vestnik.outlet.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Endpoints;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.InProcessService;
import dev.vestnik.testing.Setup;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class RoutesTest {
    private static final Setup SETUP = InProcessService.SETUP;
    private static final String MAIN = "/feeds/main.xml";

    @Inject
    InProcessService running;

    private Endpoints service;

    private final Instant past = Instant.now().minusSeconds(3600);

    private static String header(HttpResponse<?> response, String name) {
        return response.headers().firstValue(name).orElse(null);
    }

    @BeforeEach
    void publish() {
        service = running.endpoints();
        if (service.feed().item("1") != null) {
            return;
        }
        Broker.shared().send(SETUP.topic("desk"), Event.entry("1", "1", past));
        Broker.shared().send(SETUP.topic("desk"), Event.article("1", past));
        service.awaitItem("1");
    }

    @ParameterizedTest
    @CsvSource({"main, utf-8", "windows-1251, windows-1251", "koi8-r, koi8-r"})
    void headerDeclarationAndBytesAgreeInFeedAndSubFeed(String feed, String encoding) {
        String subFeed =
                URI.create(service.feed(feed).item("1").text("yandex:online")).getPath();
        for (String path : List.of("/feeds/" + feed + ".xml", subFeed)) {
            HttpResponse<byte[]> response = service.get(path, "Accept", "text/xml");
            assertThat(header(response, "Content-Type")).isEqualTo("application/rss+xml; charset=" + encoding);
            assertThat(response.body())
                    .asString(Charset.forName(encoding))
                    .startsWith("<?xml version=\"1.0\" encoding=\"" + encoding)
                    .contains("Новость 1");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"gzip|gzip", "br, GZIP;q=0.5|gzip", "*|gzip", "gzip;q=0, *|", "deflate|", "identity|"})
    void gzipIsSentOnRequest(String accepted, String coding) throws IOException {
        HttpResponse<byte[]> response = service.get(MAIN, "Accept-Encoding", accepted);
        InputStream body = new ByteArrayInputStream(response.body());
        assertThat(header(response, "Content-Encoding")).isEqualTo(coding);
        assertThat(header(response, "Vary")).isEqualTo("Accept-Encoding");
        assertThat((coding == null ? body : new GZIPInputStream(body)).readAllBytes())
                .isEqualTo(service.get(MAIN).body());
    }

    @Test
    void headHasTheHeadersOfGetAndNoBody() {
        HttpResponse<byte[]> head =
                Endpoints.request("HEAD", service.url(MAIN), HttpResponse.BodyHandlers.ofByteArray());
        assertThat(head.headers()).isEqualTo(service.get(MAIN).headers());
        assertThat(head.body()).isEmpty();
    }

    @Test
    void aKnownTagGives304UntilTheFeedChanges() {
        String tag = header(service.get(MAIN), "ETag");
        HttpResponse<byte[]> unchanged = service.get(MAIN, "If-None-Match", "\"other\", " + tag);
        assertThat(unchanged.statusCode()).isEqualTo(304);
        assertThat(header(unchanged, "ETag")).isEqualTo(tag);
        Broker.shared().send(SETUP.topic("desk"), Event.article("2", past));
        service.awaitItem("2");
        assertThat(service.get(MAIN, "If-None-Match", tag).statusCode()).isEqualTo(200);
    }

    @Test
    void subFeedLinksIgnoreTheRequestsHeaders() {
        assertThat(service.get(MAIN, "X-Forwarded-Host", "evil.example").body())
                .asString(UTF_8)
                .contains("https://feeds.example.org/feeds/main/online/")
                .doesNotContain("evil");
    }

    @Test
    void theRootListsTheFeedsAndNothingElse() {
        HttpResponse<byte[]> root = service.get("/", "Accept", "text/html, */*;q=0.8");
        assertThat(root.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/plain");
        assertThat(new String(root.body(), UTF_8).lines())
                .contains("https://feeds.example.org/feeds/main.xml")
                .allMatch(line -> line.matches("https://feeds\\.example\\.org/feeds/[\\w-]+\\.xml"));
    }

    @Test
    void aStorysPageShowsItsLinkDecodedAndLeadsToTheEncodedOne() {
        // It is scheduled, so that it stays out of the feeds that other tests read.
        Event story = Event.article("cyrillic", Instant.now().plus(Duration.ofDays(1)))
                .with("link", "https://пример.рф/я<b>");
        Broker.shared().send(SETUP.topic("desk"), story);
        Element link = await().atMost(Duration.ofSeconds(90))
                .until(
                        () -> Jsoup.parse(service.manage("/story?q=cyrillic").body())
                                .selectFirst(".about a"),
                        Objects::nonNull);
        assertThat(link.text()).isEqualTo("https://пример.рф/я%3Cb%3E");
        assertThat(link.attr("href")).isEqualTo("https://xn--e1afmkfd.xn--p1ai/%D1%8F%3Cb%3E");
    }

    @Test
    void robotsAllowsEveryFeedFirst() {
        assertThat(service.get("/robots.txt").body())
                .asString(UTF_8)
                .startsWith("User-agent: Yandex\nAllow: /feeds/")
                .contains("Allow: /feeds/main.xml\nAllow: /feeds/main/online/\n")
                .endsWith("/online/\n\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/feeds/none.xml",
                "/feeds/main",
                "/feeds/main/online/none.xml",
                "/story",
                "/q/health",
                "/q/metrics",
                "/api/feeds"
            })
    void nothingElseIsOnThePublicPort(String path) {
        assertThat(service.get(path).statusCode()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"started", "ready", "live"})
    void theProbesPass(String probe) {
        assertThat(service.manage("/q/health/" + probe).body()).contains("\"UP\"", "\"name\"");
    }

    @ParameterizedTest
    @CsvSource({"other-than-the-secret, 401", InProcessService.SECRET + ", 202"})
    void aWebhookIsTakenOnlyWithItsSecret(String secret, int status) {
        String event =
                Event.article("hook-" + status, Instant.now().minusSeconds(60)).toString();
        assertThat(Endpoints.post(service.url("/hooks/desk"), event, "Authorization", "Bearer " + secret)
                        .statusCode())
                .isEqualTo(status);
        if (status == 202) {
            service.awaitItem("hook-202");
        }
    }
}
