package dev.vestnik.connector.poll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.FakeWordPress;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** WordPress as plug-ins and web servers change it. */
class WordPressPluginsTest {
    private static FakeWordPress site(PolledNewsroom polled, int posts) {
        FakeWordPress site = new FakeWordPress(
                polled.newsroom.clock, IntStream.rangeClosed(1, posts).toArray());
        polled.site.answer(site);
        return site;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            <style>a[href]{color:red} .b{"}</style>              ¦ ``
            <script>var ids = [{"id": 9}];</script><div></div>   ¦ ``
            \uFEFF\uFEFF                                         ¦ <!-- cached at 12:00 -->
            debug [{broken} {"hook":"init"}                      ¦ <script>x([])</script>
            <br /><b>Warning</b>: Undefined key in a.php<br />   ¦ ``
            """)
    void whatPlugInsPrintAroundTheJsonIsSkipped(String before, String after) {
        try (PolledNewsroom polled = new PolledNewsroom("wordpress")) {
            FakeWordPress site = site(polled, 2);
            polled.site.answer(request -> site.apply(request).between(before, after));
            assertThat(polled.round()).containsExactly("Пост 1", "Пост 2");
            assertThat(polled.findings("2")).hasSize(before.contains("Warning") ? 1 : 0);
            site.posts.remove(1);
            assertThat(polled.round()).containsExactly("Пост 2");
        }
    }

    @Test
    void whereTheWebServerDropsTheQueryTheOtherRouteIsTaken() {
        try (PolledNewsroom polled = new PolledNewsroom("wordpress")) {
            FakeWordPress site = site(polled, 15);
            polled.site.answer(request -> request.getRequestURI().getPath().equals("/")
                    ? site.apply(request)
                    : site.answer(request.getRequestURI().getPath(), Map.of()));
            assertThat(polled.round()).hasSize(15);
            polled.round();
            assertThat(polled.site.requests).hasSize(1);
            polled.site.answer(request -> site.answer("/wp-json/wp/v2/posts", Map.of()));
            assertThat(polled.fault()).hasMessageContaining("dropping the query");
        }
    }

    @Test
    void theAddressesOwnQueryGoesWithEveryRequest() {
        try (PolledNewsroom polled = new PolledNewsroom("wordpress", "poll.url", "SITE/?lang=ru&per_page=1")) {
            site(polled, 3).posts.replaceAll((id, post) -> post.with("lang", id == 2 ? "en" : "ru"));
            assertThat(polled.round()).containsExactly("Пост 1", "Пост 3");
        }
    }

    @Test
    void eachPostTypeIsPolledAndWithdrawnUnderItsOwnBase() {
        try (PolledNewsroom polled = new PolledNewsroom("wordpress", "poll.post-types", "posts,news")) {
            FakeWordPress site = site(polled, 4);
            site.types.putAll(Map.of("news", "city_news", "events", "event"));
            site.edit(2, "'type':'city_news'");
            site.edit(3, "'type':'city_news'");
            site.edit(4, "'type':'event'");
            assertThat(polled.round()).containsExactly("Пост 1", "Пост 2", "Пост 3");
            polled.newsroom.send("desk", site.posts.get(4));
            site.posts.remove(3);
            polled.restart();
            assertThat(polled.round()).containsExactly("Пост 1", "Пост 2", "Пост 4");
        }
    }
}
