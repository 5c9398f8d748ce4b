package dev.vestnik.source.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordPressPostTest {
    private static final Event POST = Event.of("""
            'id':7, 'date':'2026-09-08T16:00:00', 'date_gmt':'2026-09-08T11:00:00', 'modified_gmt':'2026-09-08T11:00:00', 'status':'publish',
            'link':'https://news.example.org/ferry/', 'title':{'rendered':'&#171;Паром&#187; &#8211; в пути'},
            'content':{'rendered':'<p>Рейс ушёл.</p>','protected':false}, 'excerpt':{'rendered':'<p>Рейс [&hellip;]</p>'}""");

    private final Newsroom newsroom = new Newsroom(Manual.withSource("blog"));

    private Rss send(Event post) {
        newsroom.send("blog", post);
        return newsroom.feed();
    }

    @Test
    void aBarePostHasItsDateInUtcAndNoAutomaticExcerpt() {
        Rss item = send(POST).one("item");
        assertThat(item.text("title")).isEqualTo("«Паром» – в пути");
        assertThat(item.text("pubDate")).isEqualTo("Tue, 08 Sep 2026 14:00:00 +0300");
        assertThat(item.text("description")).isNull();
    }

    @Test
    void whatIsEmbeddedIsRead() {
        Rss item = send(POST.with("""
                'excerpt':{'rendered':'<p>Лид.</p>'}, '_embedded':{'author':[{'name':'Отдел новостей'}],
                'wp:term':[[{'taxonomy':'category','name':'Порт &amp; река'}],[{'taxonomy':'post_tag','name':'паром'}]],
                'wp:featuredmedia':[{'source_url':'/a.jpg','media_details':{'width':'1600','height':900,
                    'sizes':{'medium':{'source_url':'/a-600x338.jpg','width':600,'height':338}}}}]}""")).one("item");
        assertThat(Stream.of("description", "author", "category", "yandex:tags").map(item::text))
                .containsExactly("Лид.", "Отдел новостей", "Порт & река", "паром");
        assertThat(item.urls("enclosure")).containsExactly("https://news.example.org/a.jpg");
    }

    @Test
    void anErrorInThePlaceOfSomethingEmbeddedIsNoFault() {
        Change change = newsroom.send(
                "blog",
                POST.with(
                        "'_embedded':{'author':[{'code':'rest_user_invalid_id'}],'wp:term':[{'code':'x'}],'wp:featuredmedia':[{'media_details':[]}]}"));
        assertThat(change.findings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'status':'draft'",
                "'status':'private'",
                "'status':'pending'",
                "'status':'trash'",
                "'status':'in-review'",
                "'status':1",
                "'password':'x'",
                "'status':null,'slug':'7-autosave-v1'",
                "'status':null,'post_status':'draft'",
                "'content':{'rendered':'<p>Тайна</p>','protected':true}",
                "'excerpt':{'protected':'true'}",
                "'status':'future','date_gmt':'2026-09-09T00:00:00'"
            })
    void whatIsNotPublicIsTakenOut(String members) {
        send(POST);
        assertThat(send(POST.with(members)).items()).isEmpty();
    }

    @Test
    void aDeletionHoldsAgainstAPollThatWasUnderWay() {
        send(POST);
        send(Event.of("'deleted':true,'previous':" + POST));
        assertThat(send(POST).items()).isEmpty();
    }

    @Test
    void aScheduledPostGetsItsRealLinkThoughModifiedStaysTheSame() {
        send(POST.with("'status':'future','link':'https://news.example.org/?p=7'"));
        assertThat(send(POST).ofItems("link")).containsExactly("https://news.example.org/ferry/");
    }

    @Test
    void anErrorReplyIsNamedAsOne() {
        assertThat(newsroom.send("blog", Event.of("'code':'rest_no_route','message':'No route'"))
                        .rejection()
                        .orElseThrow()
                        .message())
                .contains("rest_no_route");
    }

    @ParameterizedTest
    @CsvSource({"draft, 10, ", "trash, 600, ", "future, 10, Правка", "future, 600, Правка"})
    void aPostAsItWasCreatedForLaterLosesToAnySaveHoweverLateItIsSent(String status, int delay, String title) {
        Event created =
                POST.with("'status':'future','date_gmt':'2026-09-08T12:05:00','modified_gmt':'2026-09-08T12:05:00'");
        send(created);
        send(created.with("'modified_gmt':'2026-09-08T12:00:00','title':'Правка'")
                .with("status", status));
        newsroom.pass(Duration.ofSeconds(delay));
        send(created);
        newsroom.pass(Duration.ofMinutes(10));
        assertThat(newsroom.feed().titles()).isEqualTo(Stream.ofNullable(title).toList());
    }

    @Test
    void whatPhpPrintedBeforeTheJsonIsSkippedWithAWarning() {
        List<Change> changes =
                newsroom.send("blog", "<br />\n<b>Notice</b>: Undefined index [size] in a.php<br />\n[" + POST + "]");
        assertThat(Newsroom.findings(changes.get(0))).containsExactly("warning event-malformed");
        assertThat(changes.get(0).findings().get(0).message()).contains("Undefined index");
        assertThat(newsroom.feed().items()).hasSize(1);
    }

    @Test
    void aPostThatIsOnlyAPaywallsNoticeIsOut() {
        send(POST);
        assertThat(send(POST.with(
                                "'modified_gmt':'2026-09-08T11:30:00','content':{'rendered':'<p>Эта статья доступна только подписчикам.</p>'}"))
                        .items())
                .isEmpty();
    }

    @Test
    void aCoverThatVisitorsMayNotReadGetsAWarning() {
        Change change =
                newsroom.send("blog", POST.with("'_embedded':{'wp:featuredmedia':[{'code':'rest_forbidden'}]}"));
        assertThat(change.findings())
                .singleElement()
                .asString()
                .contains("warning media-invalid: the cover", "rest_forbidden");
    }

    @Test
    void guestsAreTheAuthorAndDoNotDisguiseARetry() {
        Event uploaded = POST.with("'_embedded':{'author':[{'name':'Отдел новостей'}]}");
        String fingerprint = newsroom.send("blog", uploaded).fingerprint();
        Change change = newsroom.send(
                "blog", uploaded.with("'authors':[{'display_name':'Отдел спорта'},{'display_name':'Фотослужба'}]"));
        assertThat(newsroom.feed().ofItems("author")).containsExactly("Отдел спорта, Фотослужба");
        assertThat(change.fingerprint()).isEqualTo(fingerprint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'yoast_head_json':{'robots':{'index':'noindex'}}                                          | true
            'yoast_head_json':{'canonical':'https://agency.example.com/a'}                            | true
            'aioseo_head_json':{'robots':'noindex, nofollow'}                                         | true
            'yoast_head_json':{'robots':{'index':'index'},'canonical':'https://www.example.org/b'}    | false
            'aioseo_head_json':{'robots':'max-image-preview:none'}                                    | false
            'yoast_head_json':[]                                                                      | false
            """)
    void aPageThatIsNotToBeIndexedGoesToYandexWithAWarningAndStaysOutOfTheSitemap(String members, boolean isNoindex) {
        Newsroom both = new Newsroom(
                new Setup().source("desk", "wordpress").feed("map", "desk").set("feeds.map.profile", "google-news"));
        assertThat(Newsroom.findings(both.send(POST.with(members))))
                .isEqualTo(isNoindex ? List.of("warning page-noindex") : List.of());
        assertThat(both.feed().items()).hasSize(1);
        assertThat(both.renderer("map").rendered().join().exported()).hasSize(isNoindex ? 0 : 1);
    }
}
