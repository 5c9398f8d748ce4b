package dev.vestnik.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndexingTest {
    private final Newsroom newsroom = new Newsroom(new Setup()
            .source("desk", "pages")
            .set("sources.desk.poll.url", "https://news.example.org/rss.xml")
            .feed("map", "desk")
            .set("feeds.map.profile", "google-news"));

    /** A slash parts two lines. Earlier releases joined the lines with commas. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NOINDEX,follow                                             | true  | false
            none                                                       | true  | false
            noarchive noindex                                          | true  | false
            max-snippet:-1, noindex                                    | true  | false
            unavailable_after: Friday, 25-Jun-27 15:00:00 GMT, noindex | true  | false
            googlebot:noindex                                          | true  | false
            Googlebot-News: nofollow, noindex                          | true  | false
            bingbot: nofollow/noindex                                  | true  | false
            noindex, follow, bingbot: nofollow                         | true  | false
            bingbot: noindex, googlebot: none                          | true  | false
            yandex: noindex                                            | true  | true
            index, follow/yandex: none                                 | true  | true
            bingbot: noindex                                           | false | true
            index, follow, bingbot: nofollow, noindex                  | false | true
            googlebot-image: noindex                                   | false | true
            googlebot: max-image-preview: none                         | false | true
            noimageindex                                               | false | true
            """)
    void aRobotsNameLimitsARuleToTheEndOfItsLine(String robots, boolean isWarnedOf, boolean isInSitemap) {
        Change change =
                newsroom.send(Newsroom.article("1").with("'page':{'robots':'" + robots.replace("/", "\\n") + "'}"));
        assertThat(Newsroom.findings(change).contains("warning page-noindex")).isEqualTo(isWarnedOf);
        assertThat(newsroom.renderer("map").rendered().join().exported()).hasSize(isInSitemap ? 1 : 0);
        assertThat(newsroom.feed().items()).hasSize(1);
    }
}
