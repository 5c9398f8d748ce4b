package dev.vestnik.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.source.rss.RssDecoderTest;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayloadTextTest {
    private static final Map<String, String> PAYLOADS = Map.of(
            "native",
            Newsroom.article("1") + "\n",
            "wordpress",
            "{\n\"id\":1,\"date_gmt\":\"2026-09-08T11:00:00\",\"link\":\"/n/1\",\"title\":\"Новость 1\",\"content\":\"Текст новости.\"\n}\n",
            "rss",
            RssDecoderTest.rss(RssDecoderTest.item("1", "\n<yandex:full-text>Текст новости.</yandex:full-text>\n")));

    private static List<String> read(String format, String charset, byte[] payload) {
        Newsroom newsroom = new Newsroom(new Setup().source("desk", format).set("sources.desk.charset", charset));
        Change change = newsroom.send("desk", null, payload).get(0).change();
        return change.rejection()
                .map(cause -> List.of(cause.rule(), cause.message()))
                .orElseGet(
                        () -> List.of(change.title(), newsroom.feed().item("1").text("yandex:full-text")));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,''",
        "UTF-8,koi8-r",
        "UTF-16LE,''",
        "UTF-16BE,''",
        "UTF-32LE,''",
        "windows-1251,windows-1251",
        "koi8-r,koi8-r"
    })
    void anyWayOfSavingAPayloadGivesTheSameStory(String savedAs, String configured) {
        PAYLOADS.forEach((format, text) -> {
            String mark = savedAs.startsWith("UTF") ? "\uFEFF" : "";
            for (String variant : List.of(text, mark + text, mark + "\r\n\r\n" + text.replace("\n", "\r\n\r\n"))) {
                assertThat(read(format, configured, variant.getBytes(Charset.forName(savedAs))))
                        .as(format)
                        .containsExactly("Новость 1", "Текст новости.");
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,''", "windows-1251,koi8-r", "koi8-r,windows-1251", "windows-1251,ISO-8859-1"})
    void aCodePageThatIsUnknownOrWrongNamesTheSetting(String savedAs, String configured) {
        PAYLOADS.forEach((format, text) -> assertThat(
                        String.join(" ", read(format, configured, text.getBytes(Charset.forName(savedAs)))))
                .startsWith("encoding")
                .contains("vestnik.sources.desk.charset"));
    }

    @ParameterizedTest
    @CsvSource({
        "koi8-r,KOI8-R,''",
        "UTF-8,windows-1251,''",
        "windows-1251,utf-8,windows-1251",
        "koi8-r,windows-1251,koi8-r"
    })
    void aDeclarationCountsUnlessTheBytesBelieIt(String savedAs, String declared, String configured) {
        String feed = "<?xml version='1.0' encoding='" + declared + "'?>" + PAYLOADS.get("rss");
        assertThat(read("rss", configured, feed.getBytes(Charset.forName(savedAs))))
                .containsExactly("Новость 1", "Текст новости.");
    }

    @Test
    void aBrokenCharacterCostsOnlyItsOwnEvent() {
        byte[] lines =
                (Newsroom.article("1") + "\n" + Newsroom.article("2").with("description", "Ли~")).getBytes(UTF_8);
        lines[new String(lines, ISO_8859_1).indexOf('~')] = (byte) 0xD0;
        Newsroom newsroom = new Newsroom(new Setup().set("sources.desk.charset", "windows-1251"));
        assertThat(Newsroom.findings(newsroom.send("desk", null, lines).get(1).change()))
                .containsExactly("rejected encoding");
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1");
    }

    @Test
    void namesAndValuesMayBeInAnyCaseAndNumbersMayBeStrings() {
        Rss item = new Newsroom().item(Event.of("""
                'ID':'1','Type':'ARTICLE','STATUS':' Published','Title':'Паром','LINK':'/n/1','published_at':'1788865200','Body':'a <b>','BODYFORMAT':'Text',
                'Images':[{'URL':'/a.jpg','Width':'200','Height':'200'}]"""));
        assertThat(Stream.of("pubDate", "yandex:full-text", "enclosure").map(item::text))
                .containsExactly("Tue, 08 Sep 2026 14:00:00 +0300", "a <b>", null);
    }
}
