package dev.vestnik.source.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.StoryState;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Ghost and Strapi tests use the recipes in docs/sources.md as they stand there. */
class MappedEventTest {
    private static final Event GHOST = Event.of("""
            'id':'66dd1','title':'Паром','html':'<p>Рейс ушёл.</p>','status':'published','visibility':'public','url':'https://news.example.org/ferry/',
            'published_at':'2026-09-08T11:00:00.000Z','updated_at':'2026-09-08T11:00:00.000Z','custom_excerpt':null,'feature_image':'/content/images/a.jpg',
            'primary_author':{'name':'Отдел'},'primary_tag':{'name':'Город'},'tags':[{'name':'Город'},{'name':'паром'}]""");
    private static final Event STRAPI = Event.of("""
            'event':'entry.publish','createdAt':'2026-09-08T11:00:00.100Z','model':'article','entry':{'id':3,'documentId':'k2j','title':'Паром','slug':'паром',
            'content':'<p>Рейс ушёл.</p>','publishedAt':'2026-09-08T11:00:00.000Z','category':{'name':'Город'},'cover':{'url':'/uploads/a.jpg','width':800,'height':600}}""");

    private static Event ghost(Event post) {
        return Event.of("'post':{'current':" + post + ",'previous':{}}");
    }

    @Test
    void ghostsWebhookIsRead() {
        Newsroom newsroom = new Newsroom(Manual.withMapping("ghost"));
        newsroom.send("ghost", ghost(GHOST));
        Rss item = newsroom.feed().one("item");
        assertThat(Stream.of("title", "link", "author", "category", "yandex:full-text")
                        .map(item::text))
                .containsExactly("Паром", "https://news.example.org/ferry/", "Отдел", "Город", "Рейс ушёл.");
        assertThat(item.texts("yandex:tags")).containsExactly("Город", "паром");
        assertThat(item.urls("enclosure")).containsExactly("https://news.example.org/content/images/a.jpg");
    }

    static Stream<Event> ghostTakedowns() {
        return Stream.of(
                ghost(GHOST.with("status", "draft")),
                ghost(GHOST.with("status", "sent")),
                ghost(GHOST.with("visibility", "paid")),
                Event.of("'post':{'current':{},'previous':" + GHOST + "}"));
    }

    @ParameterizedTest
    @MethodSource("ghostTakedowns")
    void ghostsUnpublishedPaidAndDeletedPostsAreTakenOut(Event event) {
        Newsroom newsroom = new Newsroom(Manual.withMapping("ghost"));
        newsroom.send("ghost", ghost(GHOST));
        assertThat(newsroom.send("ghost", event).findings()).isEmpty();
        assertThat(newsroom.state("ghost", "66dd1")).isEqualTo(StoryState.WITHDRAWN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"entry.unpublish", "entry.delete"})
    void strapisEntryStaysThroughDraftsAndOtherModelsUntilItIsTakenOut(String takedown) {
        Newsroom newsroom = new Newsroom(Manual.withMapping("strapi"));
        newsroom.send("strapi", STRAPI);
        assertThat(newsroom.send(
                        "strapi",
                        STRAPI.with("event", "entry.update") + "\n"
                                + STRAPI.with("'event':'entry.delete','model':'tag'")))
                .isEmpty();
        assertThat(newsroom.feed().ofItems("link"))
                .containsExactly("https://news.example.org/news/%D0%BF%D0%B0%D1%80%D0%BE%D0%BC");
        newsroom.send("strapi", STRAPI.with("event", takedown));
        assertThat(newsroom.feed().items()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'state':'live'                   | EXPORTED
            'state':null                     | EXPORTED
            'state':9                        | WITHDRAWN
            'state':'Draft'                  | WITHDRAWN
            'state':null,'h':null,'t':null   | REJECTED
            """)
    void theFirstPointerWithAValueWinsAndDraftsNeedNoListing(String members, StoryState state) {
        Setup setup = new Setup()
                .source("desk", "json")
                .set("sources.desk.withdrawn-values", "9")
                .set("sources.desk.link-template", "/n/{id}");
        Map.of("id", "/n", "status", "/state", "title", "/seo/0,/h", "published-at", "/at", "body", "/t", "tags", "/k")
                .forEach((field, places) -> setup.set("sources.desk.fields." + field, places));
        Newsroom newsroom = new Newsroom(setup);
        Event event = Event.of("'n':1,'seo':[' '],'h':'Паром','at':1788865200,'t':'Рейс ушёл.','k':'река, порт'");
        newsroom.send(event);
        assertThat(newsroom.feed().item("1").texts("yandex:tags")).containsExactly("река", "порт");
        newsroom.send(event.with(members));
        assertThat(newsroom.state("desk", "1")).isEqualTo(state);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            false            ;                  ;           ; WITHDRAWN
            0                ;                  ;           ; WITHDRAWN
            -1               ;                  ;           ; WITHDRAWN
            'N'              ;                  ;           ; WITHDRAWN
            'trashed'        ;                  ;           ; WITHDRAWN
            'IN_REVIEW'      ;                  ;           ; WITHDRAWN
            'not published'  ;                  ;           ; WITHDRAWN
            'Удалён'         ;                  ;           ; WITHDRAWN
            'post.deleted'   ;                  ;           ; WITHDRAWN
            {'name':'draft'} ;                  ;           ; WITHDRAWN
            ['trash']        ;                  ;           ; WITHDRAWN
            0                ; withdrawn-values ; 1,2       ; WITHDRAWN
            0                ; published-when   ; /status   ; WITHDRAWN
            false            ; withdrawn-values ; true      ; EXPORTED
            0                ; published-when   ; /status=0 ; EXPORTED
            true             ;                  ;           ; EXPORTED
            'Y'              ;                  ;           ; EXPORTED
            10               ;                  ;           ; EXPORTED
            'опубликовано'   ;                  ;           ; EXPORTED
            'reviewed'       ;                  ;           ; EXPORTED
            """)
    void aStatusThatSaysNoWithdrawsUnlessTheSourceSaysOtherwise(
            String status, String key, String value, StoryState state) {
        Setup setup = new Setup().source("desk", "json");
        Stream.of("id", "status", "title", "link", "body", "published-at")
                .forEach(field -> setup.set("sources.desk.fields." + field, "/" + field));
        Newsroom newsroom = new Newsroom(key == null ? setup : setup.set("sources.desk." + key, value));
        newsroom.send(Newsroom.article("1").with("'status':" + status));
        assertThat(newsroom.state("desk", "1")).isEqualTo(state);
    }

    @Test
    void ghostsInternalTagsAreLeftOut() {
        Newsroom ghost = new Newsroom(Manual.withMapping("ghost"));
        ghost.send("ghost", Event.of("""
      'post':{'current':{'id':'1','title':'Паром','html':'Рейс.','status':'published','visibility':'public','url':'/1',
      'published_at':'2026-09-08T11:00:00Z','tags':[{'name':'#витрина','visibility':'internal'},{'name':'река'}]}}"""));
        assertThat(ghost.feed().one("item").all("yandex:tags")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "awaiting_legal, '', true",
        "Published, '', false",
        "1, '', false",
        "awaiting_legal, /state=awaiting_legal, false"
    })
    void anUnknownStatusPublishesWithAWarningThatNamesTheSetting(String status, String publishedWhen, boolean warns) {
        Setup setup = new Setup()
                .source("desk", "json")
                .set("sources.desk.fields.status", "/state")
                .set("sources.desk.published-when", publishedWhen);
        Stream.of("id", "title", "link", "publishedAt", "body")
                .forEach(field -> setup.set("sources.desk.fields." + field, "/" + field));
        Newsroom newsroom = new Newsroom(setup);
        Change change = newsroom.send(Newsroom.article("1").with("state", status));
        assertThat(newsroom.feed().items()).hasSize(1);
        assertThat(change.findings())
                .hasSize(warns ? 1 : 0)
                .allMatch(finding -> finding.message().endsWith("desk.published-when"));
    }
}
