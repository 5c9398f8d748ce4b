package dev.vestnik.source.rss;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where feeds that were made for other readers keep a story's text, pictures and names. */
class FeedDialectsTest {
    private final Newsroom newsroom =
            new Newsroom(new Setup().source("wire", "rss").set("feeds.main.sources", "wire"));

    private Rss feedWith(String elements) {
        newsroom.send(
                "wire", """
                <rss xmlns:turbo="http://turbo.yandex.ru" xmlns:yandex="http://news.yandex.ru"
                  xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:content="http://purl.org/rss/1.0/modules/content/">
                <channel><item><title>Паром встал</title><link>https://news.example.org/n/1</link>
                <pubDate>Tue, 08 Sep 2026 11:00:00 GMT</pubDate>%s</item></channel></rss>""".formatted(elements.replace("§", "<yandex:full-text>Трос лопнул.</yandex:full-text>")));
        return newsroom.feed();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <description>Тизер.</description><turbo:content><![CDATA[<header><h1>Паром встал</h1></header><p>Трос лопнул.</p>]]></turbo:content> | yandex:full-text | Трос лопнул.
            §<category>format-article</category><category>Без рубрики</category><category>Река</category> | category | Река
            §<author>desk@example.org</author><dc:creator>Речной отдел</dc:creator> | author | Речной отдел
            §<description><![CDATA[Рейсов нет. <a href="/n/1">Читать далее</a>]]></description> | description | Рейсов нет.
            """)
    void theRightValueIsTaken(String elements, String element, String expected) {
        assertThat(feedWith(elements).ofItems(element)).containsExactly(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "§<description><![CDATA[<img src='/u/a.jpg'>Рейсов нет.]]></description>",
                "§<content:encoded><![CDATA[<p>Трос лопнул.</p><img src='/u/a.jpg'>]]></content:encoded>",
                "<content:encoded xml:base='https://news.example.org/u/'><![CDATA[<p>Трос лопнул.</p><img src='a.jpg'>]]></content:encoded>",
            })
    void aPictureBesideTheTextIsFound(String elements) {
        assertThat(feedWith(elements).one("item").urls("enclosure"))
                .containsExactly("https://news.example.org/u/a.jpg");
    }

    @Test
    void aLoginIsNoAuthor() {
        assertThat(feedWith("§<dc:creator>admin2</dc:creator>").one("item").all("author"))
                .isEmpty();
    }

    @Test
    void dzensDraftMarkTakesAStoryOut() {
        assertThat(feedWith("§").items()).hasSize(1);
        newsroom.pass(Duration.ofMinutes(1));
        assertThat(feedWith("§<category>native-draft</category>").items()).isEmpty();
    }

    @Test
    void aDocumentAmongTheMediaIsNoVideo() {
        Rss item = feedWith("§<media:content url='https://news.example.org/plan.pdf'/>")
                .one("item");
        assertThat(item.all("media:group")).isEmpty();
        assertThat(item.urls("enclosure")).containsExactly("https://news.example.org/plan.pdf");
    }
}
