package dev.vestnik.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.vestnik.app.WrongUse;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.TlsSite;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** How {@code check} reaches a site on loopback. The name {@code localhost} stands for another host. */
class CheckCommandTest {
    private static final String EMPTY_SITEMAP = "<urlset xmlns='http://www.sitemaps.org/schemas/sitemap/0.9'/>";

    @AutoClose
    private final FakeSite site = new FakeSite();

    private final String feedUrl = site.url() + "/rss.xml";
    private final String otherHost = site.url().replace("127.0.0.1", "localhost");

    private static int check(String... arguments) {
        return new CommandLine(new CheckCommand())
                .setExecutionExceptionHandler(
                        (failure, command, parsed) -> failure instanceof WrongUse ? Main.WRONG_USE : -1)
                .execute(arguments);
    }

    /** A feed with one story on the site, and its logos on the other host. */
    private String feed() {
        Newsroom newsroom = new Newsroom(new Setup()
                .set("sources.desk.site", site.url())
                .set("feeds.main.logo", otherHost + "/logo.png")
                .set("feeds.main.square-logo", otherHost + "/square.png"));
        newsroom.send(Newsroom.article("1").with("link", "/n/1"));
        return new String(newsroom.bytes("main"), UTF_8);
    }

    private static void serve(FakeSite server, String feed, Answer otherwise) {
        server.answer(request -> switch (request.getRequestURI().getPath()) {
            case "/rss.xml" -> Answer.of(200, feed);
            case "/robots.txt" -> Answer.of(404, "");
            default -> otherwise;
        });
    }

    private static List<String> paths(Stream<HttpExchange> requests) {
        return requests.map(request -> request.getRequestURI().getPath()).toList();
    }

    @Test
    void aCertificateIsTrustedOnlyWithItsFile() throws Exception {
        try (TlsSite secure = new TlsSite(EMPTY_SITEMAP)) {
            assertThat(check("--profile", "google-news", secure.url())).isEqualTo(Main.FOUND_FAULTS);
            assertThat(check("--profile", "google-news", "--ca-file", secure.certificate.toString(), secure.url()))
                    .isEqualTo(Main.FINE);
        }
    }

    @Test
    void everyRequestGoesThroughTheProxy() {
        try (FakeSite proxy = new FakeSite()) {
            serve(proxy, feed(), Answer.of(404, ""));
            check("--deep", "--host", "localhost", "--proxy", proxy.url(), feedUrl);
            assertThat(paths(proxy.requests.stream()))
                    .containsExactlyInAnyOrder("/rss.xml", "/robots.txt", "/n/1", "/logo.png", "/square.png");
            assertThat(site.requests).isEmpty();
        }
    }

    @Test
    void aHeaderGoesOnlyToTheHostOfTheFeed() {
        serve(site, feed(), Answer.of(302, "", "Location", otherHost + "/logo.png"));
        check("--deep", "--host", "localhost", "--header", "Cookie: checked=1", feedUrl);
        assertThat(paths(site.requests.stream())).contains("/logo.png", "/square.png");
        assertThat(paths(site.requests.stream()
                        .filter(request ->
                                "checked=1".equals(request.getRequestHeaders().getFirst("Cookie")))))
                .containsExactlyInAnyOrder("/rss.xml", "/robots.txt", "/n/1");
        assertThat(check("--header", "Cookie: checked=1", "docs/examples/old-feed.xml"))
                .isEqualTo(Main.WRONG_USE);
    }

    @Test
    void aLongPauseThatASubFeedAsksForHoldsForTheRestOfTheCheck() {
        String subFeeds = Stream.of("/a.xml", "/b.xml", "/c.xml")
                .map(path -> "<yandex:online>" + site.url() + path + "</yandex:online>")
                .collect(joining());
        serve(site, feed().replace("</item>", subFeeds + "</item>"), Answer.of(503, "", "Retry-After", "3600"));
        int status = check("--deep", feedUrl);
        assertThat(paths(site.requests.stream())).containsExactly("/rss.xml", "/robots.txt", "/a.xml");
        assertThat(status).isEqualTo(Main.FINE);
    }
}
