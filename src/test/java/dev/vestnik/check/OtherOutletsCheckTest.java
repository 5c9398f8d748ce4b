package dev.vestnik.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.connector.fetch.Network;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.net.URI;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code check} asks of a news sitemap, and of a feed for Dzen's channel. A question mark marks a warning. */
class OtherOutletsCheckTest {
    private final Newsroom newsroom = new Newsroom(new Setup()
            .feed("dzen", "desk")
            .set("feeds.dzen.profile", "dzen")
            .set("feeds.dzen.content-type", "news")
            .feed("sitemap", "desk")
            .set("feeds.sitemap.profile", "google-news"));

    @BeforeEach
    void publish() {
        newsroom.send(Newsroom.article("1")
                .with("publishedAt", "2026-09-08T14:15:00+03:00")
                .with("body", "я".repeat(299) + "ю")
                .with("'images':[{'url':'/a.jpg'}]"));
    }

    private FeedCheck checkFor(String feed) {
        return new FeedCheck(
                newsroom.renderer(feed).feed().profile().requirements(),
                HouseStyle.plain("", null, ZoneOffset.UTC),
                newsroom.clock);
    }

    private String text(String feed) {
        return new String(newsroom.bytes(feed), UTF_8);
    }

    private List<String> rules(String feed, String text) {
        return checkFor(feed).check(feed, text.getBytes(UTF_8), false).remarks().stream()
                .map(remark -> remark.finding().rule() + (remark.isViolation() ? "" : "?"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', nullValues = "-", textBlock = """
            sitemap | >ru<                | >sah<                   | -
            sitemap | >ru<                | >zh-tw<                 | -
            sitemap | (?<=[</:])news(?=[:=]) | n                  | -
            sitemap | Новость 1           | <![CDATA["Новость".]]>  | -
            sitemap | T14:15:00.03:00     | ``                      | -
            sitemap | 14:15:00.03:00      | 11:15Z                  | -
            sitemap | (?s)<url>.*</url>   | ``                      | -
            sitemap | >ru<                | >ru-RU<                 | element-invalid
            sitemap | news:name           | news:other              | element-invalid
            sitemap | sitemap-news/0.9    | other                   | element-invalid
            sitemap | urlset              | sitemapindex            | not-sitemap
            sitemap | sitemap/0.9         | other                   | not-sitemap
            sitemap | </urlset>           | ``                      | xml-malformed
            sitemap | utf-8               | koi8-r                  | encoding
            sitemap | https://news.example.org | ``                 | link-invalid
            sitemap | Новость 1           | ``                      | title-missing
            sitemap | \\+03:00            | ``                      | date-invalid
            sitemap | 09-08               | 09-31                   | date-invalid
            sitemap | 09-08               | 09-06                   | window?
            sitemap | 09-08               | 09-09                   | window?
            sitemap | (?s)<url>.*</url>   | $0$0                    | link-duplicate?
            dzen    | ю                   | я                       | -
            dzen    | ю                   | ``                      | text-short?
            dzen    | (?s)>news<(.*)ю     | >news_only<$1           | -
            dzen    | /n/1                | /n/1?utm_source=dzen    | link-tracking?
            dzen    | ю | &lt;a href="https://example.org/?a=1&amp;utm_term=b"&gt;ю&lt;/a&gt; | link-tracking?
            dzen    | image/jpeg          | image/avif              | image-type?
            """)
    void aChangeGivesItsFinding(String feed, String sound, String changed, String rule) {
        String text = text(feed).replaceAll(sound, changed);
        assertThat(text).isNotEqualTo(text(feed));
        assertThat(rules(feed, text)).isEqualTo(Stream.ofNullable(rule).toList());
    }

    @ParameterizedTest
    @CsvSource({"sitemap, url, 1000", "dzen, item, 500"})
    void oneItemTooManyIsAViolation(String feed, String element, int most) {
        String text = text(feed);
        String item = text.substring(text.indexOf("<" + element + ">"), text.indexOf("</" + element + ">")) + "</"
                + element + ">";
        String others = IntStream.range(1, most)
                .mapToObj(id -> item.replace("/n/1", "/other/" + id))
                .collect(Collectors.joining());
        assertThat(rules(feed, text.replace(item, item + others))).isEmpty();
        assertThat(rules(feed, text.replace(item, item + others + item.replace("/n/1", "/n/2"))))
                .containsExactly("feed-size");
    }

    @Test
    void aSitemapsFaultIsAtItsLine() {
        String text = text("sitemap").replace(">ru<", ">russian<");
        int line = (int) text.substring(0, text.indexOf("russian")).lines().count();
        assertThat(checkFor("sitemap").check("", text.getBytes(UTF_8), false).remarks())
                .extracting(Remark::line)
                .containsExactly(line);
    }

    @Test
    void aServedSitemapIsNotHeldToWhatYandexAsks() throws InterruptedException {
        try (FakeSite site = new FakeSite()) {
            site.answer(FakeSite.Answer.of(200, "\uFEFF" + text("sitemap"), "Content-Type", "application/xml"));
            FeedCheck.Result result = new SiteCheck(
                            checkFor("sitemap"),
                            new CheckClients(null, Map.of(), Network.DIRECT, CheckClients.TIMEOUT, newsroom.clock))
                    .check(URI.create(site.url() + "/news.xml"));
            assertThat(result.remarks()).isEmpty();
            assertThat(result.references()).hasSize(1);
        }
    }
}
