package dev.vestnik.source.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.StoryState;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StrapiEntryTest {
    private static final Event ENTRY = Event.of("""
            'id':2,'documentId':'abc','locale':'ru','title':'Паром','slug':'parom','content':'<p>Рейс ушёл.</p>',
            'publishedAt':'2026-09-08T11:00:00.000Z','category':{'name':'Город'},
            'cover':{'url':'/a.jpg','width':1600,'height':900,'formats':{'small':{'url':'/s.jpg','width':500,'height':281}}}""");

    private final Newsroom newsroom = new Newsroom(new Setup()
            .source("strapi", "strapi")
            .set("sources.strapi.link-template", "/news/{/entry/slug}")
            .set("feeds.main.sources", "strapi"));

    private List<Change> send(String event, Event entry) {
        return newsroom.send(
                "strapi",
                Event.of("'model':'article','entry':" + entry)
                        .with("event", "entry." + event)
                        .toString());
    }

    static Stream<Object> editors() {
        return Stream.of(
                "<h2>Рейс</h2>\n    <p>Ушёл <b>в срок</b>.</p><img src='/b.jpg'>",
                "## Рейс\n\nУшёл **в\nсрок**.\n\n![](/b.jpg)",
                List.of(
                        Map.of(
                                "type",
                                "heading",
                                "level",
                                2,
                                "children",
                                List.of(Map.of("type", "text", "text", "Рейс"))),
                        Map.of(
                                "type",
                                "paragraph",
                                "children",
                                List.of(
                                        Map.of("type", "text", "text", "Ушёл "),
                                        Map.of(
                                                "type",
                                                "link",
                                                "url",
                                                "/\"x",
                                                "children",
                                                List.of(Map.of("type", "text", "text", "в срок.", "bold", true))))),
                        Map.of("type", "image", "image", Map.of("url", "/b.jpg"))),
                List.of(
                        Map.of("__component", "shared.rich-text", "body", "## Рейс"),
                        Map.of("__component", "shared.quote", "body", "Ушёл в срок."),
                        Map.of("__component", "shared.media", "file", Map.of("url", "/b.jpg"))));
    }

    @ParameterizedTest
    @MethodSource("editors")
    void everyEditorsTextIsRead(Object content) {
        assertThat(send("publish", ENTRY.with("content", content)).get(0).findings())
                .isEmpty();
        Rss item = newsroom.feed().one("item");
        assertThat(Stream.of("link", "category", "yandex:full-text").map(item::text))
                .containsExactly("https://news.example.org/news/parom", "Город", "Рейс\nУшёл в срок.");
        assertThat(item.urls("enclosure"))
                .containsExactly("https://news.example.org/a.jpg", "https://news.example.org/b.jpg");
    }

    @ParameterizedTest
    @ValueSource(strings = {"unpublish", "delete"})
    void draftsAndOtherLocalesLeaveAStoryAlone(String takedown) {
        Event english = ENTRY.with("'locale':'en','slug':'ferry','title':'Ferry'");
        send("publish", ENTRY);
        send("update", ENTRY.without("publishedAt").titled("Черновик"));
        send("publish", english);
        assertThat(newsroom.feed().titles()).containsExactly("Ferry", "Паром");
        send(takedown, english);
        assertThat(newsroom.feed().titles()).containsExactly("Паром");
    }

    @Test
    void otherModelsAndAnUnwantedLocaleAreIgnored() {
        Newsroom russian = new Newsroom(Manual.withSource("strapi"));
        for (String members :
                List.of("'model':'tag','entry':" + ENTRY, "'model':'article','entry':" + ENTRY.with("locale", "en"))) {
            assertThat(russian.send(
                            "strapi",
                            Event.of(members).with("event", "entry.publish").toString()))
                    .isEmpty();
        }
    }

    @Test
    void anEditKeepsTheFirstDateUntilTheStoryIsTakenOut() {
        Event edit = ENTRY.with("publishedAt", "2026-09-08T11:30:00.000Z");
        send("publish", ENTRY);
        send("publish", edit);
        assertThat(newsroom.feed().ofItems("pubDate")).containsExactly("Tue, 08 Sep 2026 14:00:00 +0300");
        send("unpublish", edit);
        send("publish", edit);
        assertThat(newsroom.feed().ofItems("pubDate")).containsExactly("Tue, 08 Sep 2026 14:30:00 +0300");
        send("publish", edit.with("firstPublishedAt", "2026-09-08T10:00:00.000Z"));
        assertThat(newsroom.feed().ofItems("pubDate")).containsExactly("Tue, 08 Sep 2026 13:00:00 +0300");
    }

    @Test
    void theRepliesOfBothVersionsOfTheApiAreRead() {
        Event old = ENTRY.without("id")
                .without("documentId")
                .with("'slug':'old','category':{'data':{'id':1,'attributes':{'name':'Порт'}}}");
        newsroom.send("strapi", "{\"data\":[" + ENTRY + ",{\"id\":7,\"attributes\":" + old + "}]}");
        assertThat(newsroom.feed().ofItems("category")).containsExactly("Порт", "Город");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            html     | Ушёл **в срок**.        | warning text-markdown
            text     | [Порт](https://a.ru/1)  | warning text-markdown
            markdown | Ушёл **в срок**.        |
            html     | 2**8 и 3**4, дом #5     |
            """)
    void markdownThatIsNotDeclaredGetsAFinding(String format, String body, String finding) {
        assertThat(Newsroom.findings(new Newsroom()
                        .send(Newsroom.article("1").with("body", body).with("bodyFormat", format))))
                .isEqualTo(Stream.ofNullable(finding).toList());
    }

    @ParameterizedTest
    @MethodSource("editors")
    void uploadsAreOnTheSiteWhereverThePageIs(Object content) {
        Newsroom headless = new Newsroom(new Setup()
                .source("desk", "strapi")
                .set("sources.desk.link-template", "https://front.example.org/{id}"));
        headless.send(
                "desk",
                ENTRY.without("cover").with("content", content).toString().replace("/b.jpg", "/uploads/b.jpg"));
        assertThat(headless.feed().one("item").urls("enclosure"))
                .containsExactly("https://news.example.org/uploads/b.jpg");
    }

    @Test
    void aTranslationThatTakesTheLinkIsNamedWithTheRemedy() {
        send("publish", ENTRY);
        send("publish", ENTRY.with("'locale':'en','title':'Ferry'"));
        assertThat(newsroom.renderer("main")
                        .feed()
                        .remark(newsroom.renderer("main").placements().values().stream()
                                .filter(story -> story.state() != StoryState.EXPORTED)
                                .findFirst()
                                .orElseThrow())
                        .orElseThrow()
                        .message())
                .contains("translation \"abc/en\"", "vestnik.sources.strapi.locale");
    }

    @Test
    void withoutDraftAndPublishAnEntryOfVersion4IsPublicFromItsCreation() {
        Event entry = ENTRY.without("documentId").without("publishedAt").with("createdAt", "2026-09-08T10:00:00.000Z");
        send("create", entry.with("'id':3,'slug':'draft','publishedAt':null"));
        send("create", entry);
        assertThat(newsroom.feed().ofItems("pubDate")).containsExactly("Tue, 08 Sep 2026 13:00:00 +0300");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEditThatOnlyCountsItsCategoryKeepsTheLastOne(boolean arrivesFirst) {
        Event entry = ENTRY.without("documentId").with("updatedAt", "2026-09-08T11:00:00.000Z");
        Event edit = entry.with("'title':'Правка','updatedAt':'2026-09-08T11:30:00.000Z','category':{'count':1}");
        List<Change> changes =
                newsroom.send("strapi", (arrivesFirst ? List.of(edit, entry) : List.of(entry, edit)).toString());
        assertThat(changes.get(arrivesFirst ? 0 : 1).findings())
                .singleElement()
                .asString()
                .contains("warning", "populateRelations");
        assertThat(Stream.of("title", "category").map(newsroom.feed().one("item")::text))
                .containsExactly("Правка", "Город");
        newsroom.send(
                "strapi",
                edit.with("'updatedAt':'2026-09-08T11:40:00.000Z','category':{'count':0}")
                        .toString());
        assertThat(newsroom.feed().one("item").texts("category")).isEmpty();
    }
}
