package dev.vestnik.window;

import static dev.vestnik.testing.Newsroom.START;
import static dev.vestnik.testing.Newsroom.article;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.model.Effect;
import dev.vestnik.model.Finding;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VersionsTest {
    private static final Instant EARLIER = START.minusSeconds(600);
    private static final Instant LATER = START.minusSeconds(300);
    private static final Instant BY_A_FAST_CLOCK = START.plus(Duration.ofHours(3));

    private final Newsroom newsroom = new Newsroom();

    @Test
    void theNewestVersionWinsWhateverTheOrder() {
        newsroom.send(article("1").titled("Новая").updated(LATER));
        newsroom.send(article("1").titled("Старая").updated(EARLIER));
        assertThat(newsroom.feed().titles()).containsExactly("Новая");
    }

    @Test
    void withoutUpdatedAtOrWithEqualOnesTheLaterRecordWins() {
        List.of("Первая", "Вторая", "Первая")
                .forEach(title -> newsroom.send(article("1").titled(title)));
        List.of("Третья", "Четвёртая")
                .forEach(title -> newsroom.send(article("2").titled(title).updated(LATER)));
        assertThat(newsroom.feed().titles()).containsExactly("Первая", "Четвёртая");
    }

    @Test
    void aFastClockDoesNotBlockATakedown() {
        newsroom.send(article("1").updated(BY_A_FAST_CLOCK));
        newsroom.send("desk", "1", null);
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.WITHDRAWN);
    }

    @Test
    void aWithdrawalHoldsAgainstAnOlderVersionThatComesAfterIt() {
        newsroom.send(Event.withdrawal("1").updated(LATER));
        newsroom.send(article("1").updated(EARLIER));
        assertThat(newsroom.feed().items()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(longs = {-300, 10_000})
    void aWithdrawalHoldsAgainstARetryButNotAgainstACorrection(long updatedIn) {
        Event story = article("1").updated(START.plusSeconds(updatedIn));
        newsroom.send(story);
        newsroom.send(Event.withdrawal("1").updated(START.plusSeconds(updatedIn)));
        newsroom.send(story);
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.WITHDRAWN);
        newsroom.send(story.titled("Исправленная"));
        assertThat(newsroom.feed().titles()).containsExactly("Исправленная");
    }

    @Test
    void aWithdrawalHoldsAgainstARetryOfWhatWasTooFarAheadToBeShown() {
        Event story = Event.article("1", START.plus(Duration.ofDays(8))).updated(START.plus(Duration.ofDays(8)));
        newsroom.send(story);
        newsroom.send("desk", "1", null);
        newsroom.pass(Duration.ofDays(2));
        newsroom.send(story);
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.WITHDRAWN);
    }

    @Test
    void withdrawalsHoldInAnUnknownCharsetPastALimitAndBehindAnEventThatIs() {
        List.of("1", "2", "3").forEach(id -> newsroom.send(article(id)));
        String deep = "'extra':" + "[".repeat(150) + "]".repeat(150);
        newsroom.send(
                "desk",
                null,
                Event.withdrawal("1").titled("Снято").toString().getBytes(Charset.forName("windows-1251")));
        List<Change> changes = newsroom.send(
                "desk",
                List.of(article("4").with(deep), Event.withdrawal("2").with(deep), Event.withdrawal("3"))
                        .toString());
        assertThat(changes).extracting(Effect::of).containsExactly(Effect.REJECTED, Effect.WITHDRAWN, Effect.WITHDRAWN);
        assertThat(newsroom.feed().items()).isEmpty();
    }

    @Test
    void aStoryWithoutUpdatedAtCanBePublishedAgainAsItWas() {
        newsroom.send(article("1"));
        newsroom.send(Event.withdrawal("1"));
        newsroom.send(article("1"));
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.EXPORTED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'status':'withdrawn'",
                "'status':'Draft'",
                "'status':'withdrawn','updatedAt':'вчера','title':7,'tags':{},'type':'x'"
            })
    void aWithdrawalIsNeverRefusedForItsContent(String members) {
        newsroom.send(article("1"));
        assertThat(newsroom.send(article("1").with(members)).findings()).isEmpty();
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.WITHDRAWN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'status':'review'                              | rejected status-unknown
            'status':false                                 | rejected status-unknown
            'status':''                                    | rejected status-unknown
            'publishedAt':'2026-09-16T00:00:00Z'           | rejected date-too-far
            'publishedAt':'2026-09-16T00:00:00Z','title':7 | rejected date-too-far
            'publishedAt':'2026-08-01T00:00:00Z','body':'' | warning window
            """)
    void aVersionOutOfReachStillHidesTheOneBefore(String members, String finding) {
        newsroom.send(article("1"));
        assertThat(Newsroom.findings(newsroom.send(article("1").with(members)))).containsExactly(finding);
        assertThat(newsroom.feed().items()).isEmpty();
    }

    @Test
    void anEditRejectedForItsContentLeavesTheLastGoodVersionUp() {
        newsroom.send(article("1"));
        assertThat(newsroom.send(article("1").titled("")).rejection()).isPresent();
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1");
    }

    @Test
    void aPostponementHoldsEvenIfItsContentIsRejected() {
        newsroom.send(article("1"));
        newsroom.send(Event.article("1", START.plusSeconds(3600)).titled(""));
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.SCHEDULED);
        newsroom.pass(Duration.ofHours(1));
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1");
    }

    @Test
    void aStoryComesDueAndExpiresWithNoEvent() {
        Instant due = START.plusSeconds(3600);
        newsroom.send(Event.article("1", due));
        for (Map.Entry<Instant, StoryState> step : List.of(
                Map.entry(due.minusMillis(1), StoryState.SCHEDULED),
                Map.entry(due, StoryState.EXPORTED),
                Map.entry(due.plus(Duration.ofDays(8)).minusMillis(1), StoryState.EXPORTED),
                Map.entry(due.plus(Duration.ofDays(8)), StoryState.EXPIRED))) {
            newsroom.clock.set(step.getKey());
            assertThat(newsroom.state("desk", "1")).as("at %s", step.getKey()).isEqualTo(step.getValue());
        }
    }

    @Test
    void aWithdrawalIsForgottenAfterSixteenDaysAlikeByRunningAndNewReplicas() {
        newsroom.send(Event.withdrawal("1"));
        newsroom.pass(Duration.ofDays(12));
        newsroom.send(Event.article("1", newsroom.clock.instant()).updated(EARLIER));
        assertThat(newsroom.feed().items()).isEmpty();
        newsroom.pass(Duration.ofDays(4));

        Newsroom restarted = new Newsroom();
        restarted.clock.set(newsroom.clock.instant());
        restarted.apply(newsroom.journal.subList(1, 2));
        assertThat(newsroom.feed().items()).hasSize(1);
        assertThat(newsroom.bytes("main")).isEqualTo(restarted.bytes("main"));
    }

    @Test
    void aReplayUnderNewRulesReplacesTheResultOfTheEventAndOfItsRepeats() {
        Event event = article("1").with("link", "/n/1");
        newsroom.send(event);
        newsroom.send(event);
        Newsroom moved = new Newsroom(new Setup().set("sources.desk.site", "https://new.example.org"));
        moved.pass(Duration.ofHours(1));
        newsroom.pass(Duration.ofHours(1));
        SourceRecord first = new SourceRecord("1", event.bytes(), START.plusSeconds(1), 0, 0);
        newsroom.apply(List.of(moved.process("desk", first).get(0).change()));
        assertThat(newsroom.feed().ofItems("link")).containsExactly("https://new.example.org/n/1");
    }

    @Test
    void aReplayGivesTheSameLinkInWhateverOrderTheChangesAreRead() {
        Event event = article("1").with("link", "/n/1");
        Newsroom moved = new Newsroom(new Setup().set("sources.desk.site", "https://new.example.org"));
        moved.pass(Duration.ofHours(1));
        List<Change> changes = new ArrayList<>(List.of(
                newsroom.send(event),
                newsroom.send(event),
                moved.process("desk", new SourceRecord("1", event.bytes(), START.plusSeconds(1), 0, 0))
                        .get(0)
                        .change()));
        for (int order = 0; order < 6; order++) {
            Collections.swap(changes, 1, order % 2 * 2);
            Newsroom replica = new Newsroom(new Setup(), moved.clock);
            replica.apply(changes);
            assertThat(replica.feed().ofItems("link")).containsExactly("https://new.example.org/n/1");
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 11:20, EXPORTED", "true, 11:10, WITHDRAWN", "false, 11:20, WITHDRAWN"})
    void aFeedCanPublishAgainWhatItWithdrewItselfUnderANewerDate(boolean isOwn, String updated, StoryState state) {
        Newsroom polled = new Newsroom(new Setup().source("desk", "rss"));
        String feed = """
                <feed><entry><id>1</id><title>Паром</title><link href="/n/1"/><content>Текст.</content>
                <published>2026-09-08T11:00:00Z</published><updated>2026-09-08T%s:00Z</updated>
                <app:control><app:draft>%s</app:draft></app:control></entry></feed>""";
        polled.send("desk", feed.formatted("11:00", "no"));
        polled.send("desk", "1", isOwn ? feed.formatted("11:10", "yes").getBytes(UTF_8) : null);
        polled.send("desk", feed.formatted(isOwn ? updated : "13:00", "no"));
        assertThat(polled.state("desk", "1")).isEqualTo(state);
    }

    @Test
    void aWithdrawalThatCameLastAndLostIsReportedUntilTheSourceSpeaksAgain() {
        newsroom.send(article("1").updated(LATER));
        assertThat(remarks()).isEmpty();
        newsroom.send(Event.withdrawal("1").updated(EARLIER));
        assertThat(remarks()).containsExactly("withdrawal-ignored");
        newsroom.send(article("1").updated(LATER));
        assertThat(remarks()).isEmpty();
    }

    @Test
    void aTombstoneThatLosesToARecordStampedAheadIsReported() {
        SourceRecord ahead = new SourceRecord("1", article("1").bytes(), START.plus(Duration.ofMinutes(50)), 1, 0);
        newsroom.apply(List.of(newsroom.process("desk", ahead).get(0).change()));
        newsroom.send("desk", "1", null);
        assertThat(remarks()).containsExactly("withdrawal-ignored");
    }

    private List<String> remarks() {
        return newsroom
                .renderer("main")
                .feed()
                .remark(newsroom.rendered().exported().get(0))
                .stream()
                .map(Finding::rule)
                .toList();
    }
}
