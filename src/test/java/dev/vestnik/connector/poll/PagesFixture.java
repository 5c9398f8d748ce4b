package dev.vestnik.connector.poll;

import dev.vestnik.testing.FakeNewsSite;
import dev.vestnik.testing.FakeNewsSite.Story;
import dev.vestnik.testing.Rss;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A newsroom that reads a site of three stories by its pages. The stories are a minute old, and so due each round. */
abstract class PagesFixture {
    PolledNewsroom polled;
    FakeNewsSite site;
    Story first;
    Story second;

    /** The settings are added to the source's, as {@link PolledNewsroom} takes them. */
    void open(String... settings) {
        if (polled != null) {
            polled.close();
        }
        polled = new PolledNewsroom("pages", withUsual(settings));
        site = new FakeNewsSite(polled.site);
        first = site.add(1, now().minusSeconds(62));
        second = site.add(2, now().minusSeconds(61));
        site.add(3, now().minusSeconds(60));
    }

    /** Restarts the poller with these settings in place of those given to {@link #open}. */
    void restartWith(String... settings) {
        polled.restartWith(withUsual(settings));
    }

    private static String[] withUsual(String... settings) {
        return Stream.concat(
                        Stream.of("site", "SITE", "poll.url", "SITE/rss.xml", "poll.page-pause", "0s"),
                        Stream.of(settings))
                .toArray(String[]::new);
    }

    @BeforeEach
    void openUsual() {
        open();
    }

    @AfterEach
    void close() {
        polled.close();
    }

    Instant now() {
        return polled.newsroom.clock.instant();
    }

    /** The numbers of the stories in the feed after so many rounds, newest first, after any round's fault. */
    List<String> after(int rounds) {
        return polled.rounds(rounds).stream()
                .map(title -> title.replaceFirst("Новость (\\d+).*", "$1"))
                .toList();
    }

    Rss item(int id) {
        return polled.newsroom.feed().items().stream()
                .filter(item -> item.text("link").endsWith("/n/" + id))
                .findFirst()
                .orElseThrow();
    }

    String text(int id) {
        return item(id).text("yandex:full-text");
    }

    List<String> pagesAsked() {
        return polled.site.requests.stream()
                .map(request -> request.getRequestURI().getPath())
                .filter(path -> !path.equals("/rss.xml"))
                .toList();
    }

    static String jsonLd(String json) {
        return "<script type='application/ld+json'>" + json.replace('\'', '"') + "</script>";
    }
}
