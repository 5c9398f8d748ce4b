package dev.vestnik.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.connector.fetch.Network;
import dev.vestnik.outlet.profile.YandexProfile;
import dev.vestnik.outlet.xml.Encoding;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FeedCheckTest {
    private final Newsroom newsroom = new Newsroom();
    private final FeedCheck check = new FeedCheck(
            new YandexProfile().requirements(), HouseStyle.plain("", null, ZoneOffset.UTC), newsroom.clock);

    /** Its item is on lines 9 to 15: title, link, enclosure, date, text. */
    private String validFeed() {
        newsroom.send(Newsroom.article("1").with("'images':[{'url':'/a.jpg'}]"));
        return new String(newsroom.bytes("main"), UTF_8);
    }

    private static List<String> brief(List<Remark> remarks) {
        return remarks.stream()
                .map(remark -> remark.line() + " " + remark.finding().rule() + (remark.isViolation() ? "" : "?"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <?xml                     | ` <?xml`                       | 1 xml-malformed
            utf-8                     | koi8-r                         | 1 encoding
            version="2.0"             | version="0.91"                 | 2 not-rss
            Городская газета.         | ``                             | 2 channel-incomplete
            ` type="square"`          | ``                             | 2 logo-missing
            logo.png                  | logo.svg                       | 2 logo-missing
            logo-180.png              | logo-180.jpg                   | 2 logo-missing
            Новость 1                 | Новость&nbsp;1                 | 10 xml-malformed
            Новость 1                 | Новость "1"                    | 10 escaping
            Новость 1                 | <![CDATA[Новость 1]]>          | 10 escaping
            Новость 1                 | Новость 1.                     | 10 title-dot
            Новость 1                 | Новость 1 (видео)              | 10 title-note
            Новость 1                 | Новость&amp;nbsp;1             | 10 text-markup
            https://news.example.org/n | /n                            | 11 link-invalid
            /n/1                      | /я                             | 11 link-invalid
            https://news.example.org/a | a:                            | 12 media-invalid
            Tue, 08 Sep 2026          | 08.09.2026                     | 13 date-invalid
            pubDate                   | pubdate                        | 13 date-invalid
            Tue, 08 Sep               | Sat, 01 Aug                    | 13 window?
            Текст новости.            | &lt;p&gt;Текст&lt;/p&gt;       | 14 text-markup
            yandex:full-text          | full-text                      | 9 text-missing
            Текст новости.            | ``                             | 14 text-missing
            """)
    void aFaultIsFoundAtItsLine(String sound, String faulty, String remark) {
        assertThat(brief(check.check("feed", validFeed().replace(sound, faulty).getBytes(UTF_8), false)
                        .remarks()))
                .containsExactly(remark);
    }

    @Test
    void aSecondItemForAPageIsAViolation() {
        String feed = validFeed();
        String item = feed.substring(feed.indexOf("<item>"), feed.indexOf("</channel>"));
        assertThat(brief(check.check(
                                "feed",
                                feed.replace(item, item + item.replace("/n/1", "/n/1#2"))
                                        .getBytes(UTF_8),
                                false)
                        .remarks()))
                .containsExactly("18 link-duplicate");
    }

    @ParameterizedTest
    @EnumSource(Encoding.class)
    void vestniksOwnFeedsAndSubFeedsPass(Encoding encoding) {
        Newsroom own = new Newsroom(new Setup().set("feeds.main.encoding", encoding.label()));
        own.send(Newsroom.article("1").titled("«Паром» №1 всё стоит…"));
        own.send(Event.entry("1", "1", Newsroom.START));
        String file = own.rendered().broadcasts().keySet().iterator().next();
        assertThat(check.check("feed", own.bytes("main"), false).remarks()).isEmpty();
        assertThat(check.check(
                                "sub-feed",
                                own.renderer("main")
                                        .broadcast(file)
                                        .join()
                                        .orElseThrow()
                                        .plain()
                                        .copy(),
                                false)
                        .remarks())
                .isEmpty();
    }

    @Test
    void aServedFeedHasItsHeaderItsSpeedItsRobotsAndItsOwnSubFeedsChecked() throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        String site = "http://127.0.0.1:" + server.getAddress().getPort();
        String links = Stream.of(
                        site + "/live.xml",
                        site + "/gone.xml",
                        site.replace("127.0.0.1", "localhost") + "/elsewhere.xml")
                .map(link -> "<yandex:online>" + link + "</yandex:online>")
                .collect(joining());
        Map<String, String> pages = Map.of(
                "/rss.xml",
                        validFeed()
                                .replace("</item>", links + "</item>")
                                .replace("https://news.example.org/a.jpg", site + "/%d1%84/a.jpg"),
                "/live.xml",
                        "<?xml version='1.0' encoding='koi8-r'?><rss version='2.0'><channel><item><description>A</description></item></channel></rss>",
                "/robots.txt", "User-agent: *\nDisallow: /rss\nDisallow: /ф/");
        List<String> requested = new CopyOnWriteArrayList<>();
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            requested.add(path);
            exchange.getResponseHeaders().add("Content-Type", "text/xml; charset=koi8-r");
            exchange.sendResponseHeaders(path.equals("/gone.xml") ? 404 : 200, 0);
            if (!path.equals("/stalled.xml")) {
                exchange.getResponseBody().write(pages.getOrDefault(path, "").getBytes(UTF_8));
                exchange.close();
            }
        });
        server.start();
        try {
            assertThat(brief(new SiteCheck(
                                    check,
                                    new CheckClients(
                                            null, Map.of(), Network.DIRECT, CheckClients.TIMEOUT, newsroom.clock))
                            .check(URI.create(site + "/rss.xml"))
                            .remarks()))
                    .containsExactly("0 encoding", "0 robots", "0 robots", "1 date-invalid", "0 feed-unavailable");
            assertThat(requested).doesNotContain("/elsewhere.xml");
            assertThat(brief(new SiteCheck(
                                    check,
                                    new CheckClients(
                                            null, Map.of(), Network.DIRECT, Duration.ofMillis(200), newsroom.clock))
                            .check(URI.create(site + "/stalled.xml"))
                            .remarks()))
                    .containsExactly("0 feed-size");
        } finally {
            server.stop(0);
        }
    }

    @Test
    void oldItemsShareOneWarning() {
        newsroom.send(Newsroom.article("2"));
        byte[] feed = validFeed().getBytes(UTF_8);
        newsroom.pass(Duration.ofDays(9));
        assertThat(check.check("feed", feed, false).remarks())
                .extracting(remark -> remark.finding().message())
                .containsExactly("this item and 1 more are over 8 days old");
    }
}
