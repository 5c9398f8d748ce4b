package dev.vestnik.source.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.window.StoryState;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GhostPostTest {
    private static final Event POST = Event.of("""
            'id':'66dd1','title':'Паром','url':'https://news.example.org/ferry/','status':'published','visibility':'public',
            'published_at':'2026-09-08T11:00:00.000Z','updated_at':'2026-09-08T11:00:00.000Z',
            'html':'<p>Рейс ушёл.</p><!--members-only--><p>Он вернётся.</p>','feature_image':'/content/images/a.jpg',
            'primary_author':{'name':'Отдел','email':'desk@example.org'},'primary_tag':null,
            'tags':[{'name':'#главная','visibility':'internal'},{'name':'Город'},{'name':'паром'}]""");

    private final Newsroom newsroom = new Newsroom(Manual.withSource("ghost"));

    private static String hook(Event current, Event previous) {
        return Event.of("'post':{'current':" + current + ",'previous':" + previous + "}")
                .toString();
    }

    static Stream<String> spellings() {
        return Stream.of(
                hook(POST, Event.of("")), "{\"posts\":[" + POST.without("status") + "],\"meta\":{}}", POST.toString());
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void aPostIsReadWithoutItsInternalTags(String payload) {
        newsroom.send("ghost", payload);
        Rss item = newsroom.feed().one("item");
        assertThat(Stream.of("title", "author", "category", "yandex:full-text").map(item::text))
                .containsExactly("Паром", "Отдел", "Город", "Рейс ушёл.\nОн вернётся.");
        assertThat(item.texts("yandex:tags")).containsExactly("Город", "паром");
        assertThat(item.urls("enclosure")).containsExactly("https://news.example.org/content/images/a.jpg");
    }

    static Stream<String> takedowns() {
        return Stream.concat(
                Stream.of(
                                "'status':'draft'",
                                "'status':'scheduled'",
                                "'status':'sent'",
                                "'visibility':'tiers'",
                                "'access':false")
                        .map(members -> hook(POST.with(members), POST)),
                Stream.of(hook(Event.of(""), POST)));
    }

    @ParameterizedTest
    @MethodSource("takedowns")
    void whatVisitorsCannotReadIsTakenOut(String payload) {
        newsroom.send("ghost", POST);
        newsroom.send("ghost", payload);
        assertThat(newsroom.state("ghost", "66dd1")).isEqualTo(StoryState.WITHDRAWN);
    }

    @Test
    void otherWebhooksAreIgnoredAndAnErrorIsReported() {
        assertThat(newsroom.send("ghost", "{\"event\":\"site.changed\"} {} {\"page\":{\"current\":" + POST + "}}"))
                .isEmpty();
        assertThat(newsroom.send("ghost", Event.of("'errors':[{'message':'Unknown key'}]"))
                        .rejection()
                        .orElseThrow()
                        .message())
                .contains("Unknown key");
    }
}
