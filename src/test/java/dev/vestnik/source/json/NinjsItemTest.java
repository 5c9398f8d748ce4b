package dev.vestnik.source.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.StoryState;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NinjsItemTest {
    private static final Event ITEM = Event.of(
            "'uri':'urn:x:1/2','firstcreated':'2026-09-08T11:00:00Z','headline':'Паром','body_text':'Рейс ушёл.'");

    private final Newsroom newsroom = new Newsroom(Manual.withSource("wire"));

    @ParameterizedTest
    @ValueSource(strings = {"""
            'uri':'urn:x:1/2','firstcreated':'2026-09-08T11:00:00Z','headline':'Паром','byline':'Отдел','body_text':'Нет','body_html':'<p>Рейс ушёл.</p>',
            'associations':{'main':{'type':'picture','renditions':{'s':{'href':'https://cdn.example.org/s.jpg','width':400,'height':300},
              'l':{'href':'https://cdn.example.org/l','mimetype':'image/jpg','width':900,'height':600}}}}""", """
            'uri':'urn:x:1/2','firstcreated':'2026-09-08T11:00:00Z','headlines':[{'role':'sub','value':'Нет'},{'role':'main','value':'Паром'}],'by':'Отдел',
            'bodies':[{'role':'teaser','contenttype':'text/html','value':'Нет'},{'contenttype':'application/nitf+xml','value':'<nitf>Нет</nitf>'},{'contenttype':'text/plain','value':'Рейс ушёл.'}],
            'associations':[{'type':'picture','renditions':[{'href':'https://cdn.example.org/l','contenttype':'image/jpeg'}]},
              {'type':'picture','pubstatus':'withheld','renditions':[{'href':'https://cdn.example.org/no.jpg'}]}]""", """
            'uri':'urn:x:1/2','firstCreated':'2026-09-01T00:00:00Z','embargoedUntil':'2026-09-08T11:00:00Z','pubStatus':'usable','headlines':[{'value':'Паром'}],'by':'Отдел',
            'bodies':[{'contentType':'text/html','value':'<html><head><title>Нет</title></head><body><h1>Паром</h1><p>Рейс ушёл.</p></body></html>'}],
            'associations':[{'type':'picture','renditions':[{'href':'https://cdn.example.org/l','contentType':'image/jpeg'}]}]""", """
            'guid':'urn:x:1/2','firstcreated':'2026-09-01T00:00:00+0000','firstpublished':'2026-09-08T11:00:00+0000','headline':'Паром','byline':'Отдел',
            'body_html':'Рейс ушёл.','service':[{'name':'Город'}],
            'associations':{'empty':null,'featuremedia':{'type':'picture','renditions':{'original':{'href':'https://cdn.example.org/l','mimetype':'image/jpeg'}}}}"""})
    void everyDialectGivesTheSameStory(String members) {
        newsroom.send("wire", Event.of(members));
        Rss item = newsroom.feed().one("item");
        assertThat(Stream.of("title", "link", "pubDate", "author", "yandex:full-text")
                        .map(item::text))
                .containsExactly(
                        "Паром",
                        "https://news.example.org/wire/urn:x:1%2F2",
                        "Tue, 08 Sep 2026 14:00:00 +0300",
                        "Отдел",
                        "Рейс ушёл.");
        assertThat(item.one("enclosure").attribute("url") + " "
                        + item.one("enclosure").attribute("type"))
                .isEqualTo("https://cdn.example.org/l image/jpeg");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'pubstatus':'withheld'",
                "'pubStatus':'Canceled'",
                "'pubstatus':'killed'",
                "'embargoed':'2026-09-09T00:00:00Z'",
                "'embargoedUntil':'2026-09-09T00:00:00Z'",
                "'embargoed':'until further notice'",
                "'embargoed':true",
                "'embargo':'2026-09-09T00:00:00Z'",
                "'embargoed':{}"
            })
    void whatIsNotReleasedIsTakenOut(String members) {
        newsroom.send("wire", ITEM);
        newsroom.send("wire", ITEM.with(members));
        assertThat(newsroom.feed().items()).isEmpty();
    }

    @Test
    void theDateOfTheVersionIsALastResort() {
        assertThat(Newsroom.findings(newsroom.send(
                        "wire", ITEM.without("firstcreated").with("versioncreated", "2026-09-08T11:00:00Z"))))
                .containsExactly("warning date-assumed");
    }

    @Test
    void withoutATemplateTheSettingIsNamed() {
        assertThat(new Newsroom(new Setup().source("wire", "ninjs"))
                        .send("wire", ITEM)
                        .rejection()
                        .orElseThrow()
                        .message())
                .contains("vestnik.sources.wire.link-template");
    }

    private void push(String members) {
        newsroom.send("wire", ITEM.without("uri").with(members).toString());
    }

    @Test
    void anUpdateUnderANewGuidReplacesItsStoryOnceItIsDueAndForGood() {
        push("'guid':'a1','headline':'Первая'");
        push("'guid':'a2','evolvedfrom':'a1','headline':'Вторая','embargoed':'2026-09-08T13:00:00Z'");
        assertThat(newsroom.feed().titles()).containsExactly("Первая");
        newsroom.pass(Duration.ofHours(1));
        push("'guid':'a1','headline':'Первая с правкой'");
        assertThat(newsroom.feed().titles()).containsExactly("Вторая");
        assertThat(newsroom.state("wire", "a1")).isEqualTo(StoryState.DUPLICATE);
        newsroom.send("wire", "a2", null);
        assertThat(newsroom.feed().titles()).isEmpty();
    }

    @Test
    void aRejectedUpdateReplacesNothingButItsOwnUpdateReplacesAll() {
        push("'guid':'a2','evolvedfrom':'a1','headline':'ВСЁ ЗАГЛАВНЫМИ БУКВАМИ ТУТ'");
        push("'guid':'a1','headline':'Первая'");
        assertThat(newsroom.feed().titles()).containsExactly("Первая");
        push("'guid':'a3','evolvedfrom':'a2','headline':'Третья'");
        assertThat(newsroom.feed().titles()).containsExactly("Третья");
    }

    @Test
    void aPictureThatIsPushedOnItsOwnIsNoStory() {
        push("'guid':'p1','type':'picture'");
        assertThat(newsroom.journal).isEmpty();
    }
}
