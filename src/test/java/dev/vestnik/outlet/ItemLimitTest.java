package dev.vestnik.outlet;

import static dev.vestnik.testing.Newsroom.START;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vestnik.desk.preview.Preview;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.StoryState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A feed that is cut by its number of items: by {@code max-items}, or by its outlet's own limit. */
class ItemLimitTest {
    private static Setup limitedTo(int items) {
        return new Setup().set("feeds.main.max-items", Integer.toString(items));
    }

    private static Setup dzen(String contentType) {
        return new Setup().set("feeds.main.profile", "dzen").set("feeds.main.content-type", contentType);
    }

    /** Story 1 is the newest. */
    private static Event story(int number) {
        return Event.article(Integer.toString(number), START.minusSeconds(number));
    }

    private static String stories(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> story(number).toString())
                .collect(joining("\n"));
    }

    private static Newsroom filled(Setup setup, int count) {
        Newsroom newsroom = new Newsroom(setup);
        newsroom.send("desk", stories(count));
        return newsroom;
    }

    private static Finding remark(Newsroom newsroom, int number) {
        return newsroom.renderer("main").placements().values().stream()
                .filter(story -> story.key().id().equals(Integer.toString(number)))
                .findFirst()
                .flatMap(newsroom.renderer("main").feed()::remark)
                .orElseThrow();
    }

    @Test
    void theNewestStoriesStayAndAWithdrawalMakesRoomForAnOlderOne() {
        Newsroom newsroom = filled(limitedTo(2), 4);
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1", "Новость 2");
        assertThat(newsroom.state("desk", "3")).isEqualTo(StoryState.CUT);
        newsroom.send(Event.withdrawal("1"));
        assertThat(newsroom.feed().titles()).containsExactly("Новость 2", "Новость 3");
    }

    @Test
    void aStoryThatTheOutletRefusesTakesNoPlace() {
        Newsroom newsroom = filled(dzen("news").set("feeds.main.max-items", "2"), 3);
        newsroom.send(story(1).titled("Паром идёт ".repeat(20).strip()));
        assertThat(newsroom.feed().titles()).containsExactly("Новость 2", "Новость 3");
    }

    @Test
    void aSubFeedKeepsAllItsEntriesAndGoesWhenItsStoryIsCut() {
        Newsroom newsroom = new Newsroom(limitedTo(1));
        List.of(story(2), Event.entry("2", "a", START), Event.entry("2", "b", START))
                .forEach(newsroom::send);
        assertThat(newsroom.broadcast("desk", "2").orElseThrow().titles()).hasSize(2);
        newsroom.send(story(1));
        assertThat(newsroom.broadcast("desk", "2")).isEmpty();
    }

    @Test
    void aLinkToACutStoryStaysSinceItsPageIsStillPublic() {
        Newsroom newsroom = filled(limitedTo(1), 2);
        newsroom.send(story(1).with("'related': [{'url': '" + Event.link("2") + "', 'title': 'Ранее'}]"));
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1");
        assertThat(newsroom.bytes("main")).asString(UTF_8).contains(Event.link("2"));
    }

    @Test
    void eachCutStoryNamesTheLimitThatKeepsItOut() {
        int size = filled(new Setup(), 3).bytes("main").length;
        Newsroom newsroom = filled(limitedTo(4).set("feeds.main.max-size", Integer.toString(size)), 6);
        assertThat(remark(newsroom, 4).message()).contains("max-size");
        assertThat(remark(newsroom, 5).message()).isEqualTo("left out: the feed has reached its max-items of 4");
        assertThat(remark(newsroom, 5).text().in(Message.bundle(Locale.forLanguageTag("ru"))))
                .isEqualTo("достигнуто число новостей, заданное в max-items: 4");
        assertThat(newsroom.rendered().cut()).hasSize(3);
        assertThat(newsroom.rendered().cutBySize()).isEqualTo(1);
    }

    @Test
    void aPreviewWarnsOfACutStoryAndRejectsNothing() {
        var settings = limitedTo(2).settings();
        List<String> notes = new ArrayList<>();
        Preview preview = new Preview(
                settings.feeds().get("main"),
                START,
                false,
                note -> notes.add(note.id() + " " + note.finding().rule()));
        preview.add("file", stories(3).getBytes(UTF_8), settings.sources().get("desk"));
        Preview.Result result = preview.finish();
        assertThat(result.rendered().exported()).hasSize(2);
        assertThat(result.hasRejected()).isFalse();
        assertThat(notes).containsExactly("3 feed-size");
    }

    @ParameterizedTest
    @CsvSource({"news_only, 502", "news, 500", "blogs_only, 500"})
    void onlyADzenFeedThatReachesTheChannelIsLimited(String contentType, int items) {
        assertThat(filled(dzen(contentType), 502).rendered().exported()).hasSize(items);
    }

    /** A channel story that is itself past the limit is cut with the older ones, and the newer ones all stay. */
    @ParameterizedTest
    @CsvSource({"1, 500", "500, 500", "501, 500", "503, 502"})
    void oneStoryForTheChannelLimitsANewsOnlyFeed(int channelStory, int items) {
        Newsroom newsroom = filled(dzen("news_only").set("feeds.main.max-items", "600"), 504);
        newsroom.send(story(channelStory).with("contentType", "news"));
        assertThat(newsroom.rendered().exported()).hasSize(items);
        assertThat(remark(newsroom, 504).message()).isEqualTo("left out: Dzen takes at most 500 stories in this feed");
        assertThat(newsroom.rendered().cutBySize()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            yandex      |      | 0    | a number of stories, 1 or more
            yandex      |      | all  | a number of stories, 1 or more
            dzen        | news | 501  | a number of stories from 1 to 500, the most that Dzen takes in this feed
            google-news |      | 1001 | a number of stories from 1 to 1000, the most that Google News takes in this feed
            """)
    void aWrongNumberStopsTheStart(String profile, String contentType, String value, String expected) {
        Setup setup = contentType == null ? new Setup().set("feeds.main.profile", profile) : dzen(contentType);
        assertThatThrownBy(setup.set("feeds.main.max-items", value)::settings)
                .hasMessage("vestnik.feeds.main.max-items is \"%s\"; expected %s", value, expected);
    }
}
