package dev.vestnik.source.rss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.sun.net.httpserver.HttpServer;
import dev.vestnik.check.FeedCheck;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.outlet.profile.YandexProfile;
import dev.vestnik.pipeline.Outcome;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import dev.vestnik.window.StoryState;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

public class RssDecoderTest {
    private static final String DATE = "<pubDate>Tue, 08 Sep 2026 14:00:00 +0300</pubDate>";

    private final Newsroom newsroom = new Newsroom(Manual.withSource("legacy"));

    public static String item(String id, String elements) {
        return "<item><title>Новость " + id + "</title><link>/n/" + id + "</link>" + DATE + elements + "</item>";
    }

    static String story(String id) {
        return item(id, "<yandex:full-text>Рейс ушёл.</yandex:full-text>");
    }

    public static String rss(String... items) {
        return "<rss version=\"2.0\"><channel><title>Лента</title>" + String.join("\n", items) + "</channel></rss>";
    }

    @Test
    void vestniksOwnFeedComesThroughUnchanged() throws IOException {
        Newsroom first = new Newsroom();
        first.send(
                "desk",
                Event.JSON
                        .readTree(Manual.page("docs/event.schema.json"))
                        .at("/examples/0")
                        .toString());
        first.send(Newsroom.article("2").with("'genre':'online','body':'Раз & <два>.\\nТри.'"));
        newsroom.send("legacy", "feed", first.bytes("main"));
        assertThat(first.feed().items()).hasSize(2);
        assertThat(newsroom.bytes("main")).asString(UTF_8).isEqualTo(new String(first.bytes("main"), UTF_8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<yandex:full-text>Рейс&nbsp;A&B \u0008ушёл.</yandex:full-text>",
                "<yandex:full-text>&lt;p&gt;Рейс&amp;nbsp;A&amp;amp;B ушёл.&lt;/p&gt;</yandex:full-text>",
                "<YANDEX:Full-Text><p>Рейс <b>A&amp;B ушёл.<br></YANDEX:Full-Text>",
                "<y:full-text xmlns:y='http://news.yandex.ru/'>Рейс A&amp;B ушёл.</y:full-text>",
                "<yandex:full-text/><content:encoded><![CDATA[<p>Рейс A&B ушёл.</p><!-- <item> -->]]></content:encoded>",
                "<!-- </item> --><description>Лид</description><yandex:full-text><![CDATA[Рейс]]> A&#38;B ушёл.</yandex:full-text>"
            })
    void theTextIsFoundHoweverItIsBroken(String elements) {
        newsroom.send(
                "legacy",
                "\n\n<?xml version='1.0'?>"
                        + rss(item("1", elements)).replace("<rss", "<rss xmlns='http://backend.userland.com/rss2'"));
        assertThat(newsroom.feed().ofItems("yandex:full-text")).containsExactly("Рейс A&B ушёл.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<content type='html'>&lt;p&gt;Рейс ушёл.&lt;/p&gt;</content><published>2026-09-08T11:00:00.123456Z</published>",
                "<content type='xhtml'><x:div xmlns:x='http://www.w3.org/1999/xhtml'><x:p>Рейс <x:b>ушёл</x:b>.</x:p></x:div></content><updated>2026-09-08T11:00:00Z</updated>",
                "<content mode='escaped' type='text/html'>Рейс&amp;nbsp;ушёл.</content><issued>2026-09-08T13:00:00+02:00</issued>"
            })
    void atomIsRead(String elements) {
        newsroom.send("legacy", """
                <feed xmlns="http://www.w3.org/2005/Atom"><entry><id>tag:1</id><title type="html">&amp;laquo;Паром&amp;raquo;</title>
                <link rel="edit" href="/edit/1"/><link href="/n/1"/><link rel="enclosure" href="/a.mp3" length="n/a"/>
                <author><name>Отдел</name></author><category term="city" label="Город"/>%s</entry></feed>""".formatted(elements));
        Rss item = newsroom.feed().item("1");
        assertThat(Stream.of("title", "author", "category", "pubDate", "yandex:full-text")
                        .map(item::text))
                .containsExactly("«Паром»", "Отдел", "Город", "Tue, 08 Sep 2026 14:00:00 +0300", "Рейс ушёл.");
        assertThat(item.urls("enclosure")).containsExactly("https://news.example.org/a.mp3");
    }

    @Test
    void atomsTombstoneWithdraws() {
        newsroom.send("legacy", rss(story("1")));
        newsroom.send("legacy", "<feed><at:deleted-entry ref='/n/1'/></feed>");
        assertThat(newsroom.state("legacy", "/n/1")).isEqualTo(StoryState.WITHDRAWN);
    }

    @Test
    void mediaRssOutsideAGroupIsRead() {
        newsroom.send("legacy", rss(story("1").replace("</item>", """
                <author>desk@example.org (Отдел)</author><media:keywords>река, порт</media:keywords><media:content url="/a.jpg" medium="image"/>
                <media:content url="/v.mp4" type="video/mp4"><media:player url="/p"/></media:content><media:thumbnail url="/t.jpg"/></item>""")));
        Rss item = newsroom.feed().item("1");
        assertThat(item.text("author")).isEqualTo("Отдел");
        assertThat(item.texts("yandex:tags")).containsExactly("река", "порт");
        assertThat(item.urls("enclosure")).containsExactly("https://news.example.org/a.jpg");
        assertThat(Stream.of("content", "player", "thumbnail")
                        .flatMap(name -> item.one("media:group").urls("media:" + name).stream()))
                .containsExactly(
                        "https://news.example.org/v.mp4",
                        "https://news.example.org/p",
                        "https://news.example.org/t.jpg");
    }

    static Stream<Arguments> badItems() {
        return Stream.of(
                arguments(story("2").replace("08 Sep", "31 Feb"), "date-invalid"),
                arguments(story("2").replace("</item>", ""), "xml-malformed"),
                arguments(story("1").replace("Новость", "Повтор"), "link-duplicate"),
                arguments(item("2", "<description>Лид</description>"), "text-missing"),
                arguments(
                        item("2", "<category><![CDATA[Город</category><yandex:full-text>Текст</yandex:full-text>"),
                        "text-missing"),
                arguments("<item><title>Без ссылки</title></item>", "link-invalid"));
    }

    @ParameterizedTest
    @MethodSource("badItems")
    void aBadItemIsRejectedAloneAsADocumentOfItsOwn(String bad, String rule) {
        String last = item("3", "<yandex:full-text><![CDATA[Текст]]></yandex:full-text>");
        List<Outcome> outcomes =
                newsroom.send("legacy", "feed", rss(story("1"), bad, last).getBytes(UTF_8));
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1", "Новость 3");
        assertThat(outcomes.get(1).change().rejection().orElseThrow().rule()).isEqualTo(rule);
        assertThat(outcomes.get(1).original().get())
                .asString(UTF_8)
                .startsWith("<rss")
                .contains(bad)
                .doesNotContain("Новость 3");
    }

    @Test
    void aDocumentCutShortPublishesNoHalfStory() {
        String whole = rss(story("1"), story("2"));
        for (int cut : List.of(whole.lastIndexOf("ушёл"), whole.lastIndexOf("<item>"))) {
            assertThat(Newsroom.findings(
                            newsroom.send("legacy", whole.substring(0, cut)).get(1)))
                    .contains("rejected xml-malformed");
            assertThat(newsroom.feed().titles()).containsExactly("Новость 1");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<wp:status>draft</wp:status>",
                "<app:control><app:draft>yes</app:draft></app:control>",
                "<wp:post_password>x</wp:post_password>",
                "<content:encoded>&lt;form class=&quot;post-password-form&quot;&gt;</content:encoded>"
            })
    void whatIsNotPublicStaysOut(String elements) {
        newsroom.send("legacy", rss(story("1").replace("</item>", elements + "</item>")));
        assertThat(newsroom.state("legacy", "/n/1")).isEqualTo(StoryState.WITHDRAWN);
    }

    @Test
    void aMissingItemStaysButAWithdrawnOneStaysOutWhileTheFeedRepeatsIt() {
        newsroom.send("legacy", rss(story("1"), story("2")));
        newsroom.send("legacy", "/n/1", null);
        newsroom.send(
                "legacy",
                rss(story("1").replace("</item>", "<atom:updated>2027-01-01T00:00:00Z</atom:updated></item>")));
        assertThat(newsroom.feed().titles()).containsExactly("Новость 2");
    }

    @Test
    void aDescriptionIsTheBodyOnlyIfTheSourceSaysSo() {
        String feed = rss(item("1", "<description>Весь текст.</description>"));
        assertThat(newsroom.send("legacy", feed)
                        .get(0)
                        .rejection()
                        .orElseThrow()
                        .message())
                .contains("vestnik.sources.legacy.description-is-body");
        Newsroom told = new Newsroom(new Setup().source("desk", "rss").set("sources.desk.description-is-body", "true"));
        assertThat(told.send("desk", feed).get(0).fingerprint())
                .isEqualTo(newsroom.journal.get(0).fingerprint());
        assertThat(told.feed().ofItems("yandex:full-text")).containsExactly("Весь текст.");
    }

    @Test
    void noDtdOrEntityIsFetched() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.incrementAndGet();
            exchange.sendResponseHeaders(200, -1);
        });
        server.start();
        try {
            String url = "http://127.0.0.1:" + server.getAddress().getPort();
            String feed = "<!DOCTYPE rss SYSTEM '%s/dtd' [<!ENTITY web SYSTEM '%s/e'><!ENTITY file SYSTEM '%s'>]>"
                            .formatted(
                                    url, url, Workspace.file("secret", "Тайна").toUri())
                    + rss(item("1", "<yandex:full-text>Текст &web; &file;</yandex:full-text>"));
            newsroom.send("legacy", feed);
            new FeedCheck(
                            new YandexProfile().requirements(),
                            HouseStyle.plain("", null, ZoneOffset.UTC),
                            newsroom.clock)
                    .check("feed", feed.getBytes(UTF_8), false);
            assertThat(newsroom.feed().ofItems("yandex:full-text")).containsExactly("Текст &web; &file;");
            assertThat(requests).hasValue(0);
        } finally {
            server.stop(0);
        }
    }
}
