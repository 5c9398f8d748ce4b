package dev.vestnik.window;

import static dev.vestnik.testing.Newsroom.START;
import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutboundLinksTest {
    private static final String UNKNOWN = "https://city.example.org/";

    private final Newsroom newsroom = new Newsroom(
            new Setup().feed("dzen", "desk").set("feeds.dzen.profile", "dzen").feed("own", "desk"));

    @BeforeEach
    void publishAStoryThatLinksToAnother() {
        newsroom.send(article("1")
                .with("body", "<p>Об этом <a href='/n/2#top'>мы писали</a>.</p>")
                .with("'related':[{'url':'/n/2?utm_source=x','title':'Тайна'},{'url':'" + UNKNOWN
                        + "','title':'Город'}]"));
    }

    private List<String> related(String feed) {
        return newsroom.feed(feed).item("1").one("yandex:related").texts("link");
    }

    private String html() {
        return newsroom.feed("dzen").item("1").text("content:encoded");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            desk | 'status':'withdrawn'
            desk | 'status':'review'
            desk | 'status':'draft','link':'/?p=2'
            desk | 'publishedAt':'2026-09-09T00:00:00Z'
            desk | 'publishedAt':'2026-09-09T00:00:00Z','title':''
            desk | 'publishedAt':'2027-01-01T00:00:00Z'
            wire | 'status':'withdrawn'
            """)
    void aLinkGoesAndComesWithItsStoryAlsoFromASourceThatTheFeedDoesNotTake(String source, String members) {
        newsroom.send(source, article("2"));
        assertThat(related("own")).containsExactly("Тайна", "Город");
        newsroom.send(source, article("2").with(members));
        assertThat(List.of(related("main"), related("own"))).containsOnly(List.of("Город"));
        assertThat(html()).isEqualTo("<p>Об этом мы писали.</p>");
        newsroom.send(source, article("2"));
        assertThat(related("own")).containsExactly("Тайна", "Город");
        assertThat(html()).contains("<a href=\"https://news.example.org/n/2#top\">");
    }

    @Test
    void aLinkComesWhenTheEmbargoEndsWithNoEvent() {
        newsroom.send(Event.article("2", START.plusSeconds(600)));
        assertThat(related("main")).containsExactly("Город");
        newsroom.pass(Duration.ofMinutes(10));
        assertThat(related("main")).containsExactly("Тайна", "Город");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'publishedAt':'2026-01-01T00:00:00Z'", "'title':'ПАРОМ ОПОЗДАЛ'"})
    void aPublicPageThatTheFeedOnlyLacksStaysLinked(String members) {
        newsroom.send(article("2").with(members));
        assertThat(related("main")).containsExactly("Тайна", "Город");
    }
}
