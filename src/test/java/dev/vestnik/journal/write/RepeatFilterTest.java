package dev.vestnik.journal.write;

import static dev.vestnik.testing.Newsroom.START;
import static dev.vestnik.testing.Newsroom.article;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.journal.reclean.SimulatedGroup;
import dev.vestnik.model.Effect;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Setup;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Partition 0 belongs to one replica, and partition 1 to the other. */
class RepeatFilterTest {
    private final SimulatedGroup group = new SimulatedGroup(
            new Setup().source("blog", "wordpress").source("atom", "rss").set("feeds.main.sources", "desk,blog,atom"));

    private List<Boolean> written(Event... events) {
        return Stream.of(events)
                .map(event -> {
                    int before = group.journal.size();
                    group.publish(0, event);
                    return group.journal.size() > before;
                })
                .toList();
    }

    private double events(String outcome) {
        return group.metrics
                .counter("vestnik.events", "source", "desk", "outcome", outcome)
                .count();
    }

    @Test
    void onlyAnUnchangedRepeatOfTheLastWriteIsSkipped() {
        Event a = article("1");
        assertThat(written(a, a, a.titled("Другая"), a, a.updated(START)))
                .containsExactly(true, false, true, true, true);
    }

    @Test
    void aRepeatedWithdrawalIsSkippedUntilTheStoryHasComeBack() {
        Event out = Event.withdrawal("1");
        assertThat(written(article("1"), out, out, article("1"), out)).containsExactly(true, true, false, true, true);
        assertThat(group.feed().items()).isEmpty();
    }

    @Test
    void aRepeatIsWrittenOnceItsOutcomeDiffers() {
        Event farAhead = Event.article("1", START.plus(Duration.ofDays(7)).plusSeconds(600));
        assertThat(written(farAhead, farAhead)).containsExactly(true, false);
        group.pass(Duration.ofHours(1));
        assertThat(written(farAhead)).containsExactly(true);
    }

    @Test
    void aStoryComesBackAfterATombstoneInAnotherReplicasPartition() {
        group.publish(0, article("1"));
        group.publish(1, "1", null);
        assertThat(group.feed().items()).isEmpty();
        group.publish(0, article("1"));
        assertThat(group.feed().titles()).containsExactly("Новость 1");
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, false", "0, true", "1, true"})
    void aRepeatOutranksAWithdrawalDatedBeforeItWhoeverCrashes(int partition, boolean crashes) {
        group.publish(0, article("1"));
        group.publish(0, article("1"));
        if (crashes) {
            group.crash(0, any -> 1);
        }
        group.publish(partition, Event.withdrawal("1").updated(START.plusMillis(1500)));
        assertThat(group.feed().titles()).containsExactly("Новость 1");
        group.replay(new Setup().source("blog", "wordpress").source("atom", "rss"));
        group.settle();
        assertThat(group.feed().titles()).containsExactly("Новость 1");
    }

    @Test
    void aHeldWithdrawalIsWrittenBeforeTheStaleVersionThatItOutranks() {
        group.publish(0, "1", null);
        group.publish(0, "1", null);
        group.publish(0, article("1").updated(START.plusMillis(1500)));
        assertThat(group.journal)
                .extracting(record -> Effect.of(SimulatedGroup.read(record)))
                .containsExactly(Effect.WITHDRAWN, Effect.WITHDRAWN, Effect.ACCEPTED);
    }

    @Test
    void aRejectionIsCopiedOnceAlsoAcrossACrashButOtherBytesAreNoRepeat() {
        written(article("1").titled(""), article("1").titled(""));
        Stream.of("{oops, one", "{oops, one", "{oops, two")
                .forEach(text -> group.publish(0, "2", text.getBytes(UTF_8)));
        group.crash(0, any -> 0);
        group.settle();
        assertThat(group.rejected)
                .extracting(copy -> new String(copy.key(), UTF_8))
                .containsExactly("1", "2", "2");
    }

    @Test
    void aTombstoneStampedInSecondsTakesEffect() {
        group.pass(Duration.ofMillis(700));
        group.publish(0, article("1"));
        group.send("desk", 0, "1", null, group.clock.instant().getEpochSecond());
        group.settle();
        assertThat(group.feed().items()).isEmpty();
    }

    @Test
    void aTombstoneTooOldToBeRememberedIsNotCountedAsAWithdrawal() {
        group.send("desk", 0, "1", null, 1);
        group.settle();
        assertThat(List.of(events("withdrawn"), events("expired"))).containsExactly(0.0, 1.0);
    }

    @Test
    void aFeedThatListsAnEntryWithItsDeletionAndRedatesAnotherAddsNothing() {
        for (int poll = 0; poll < 20; poll++) {
            group.pass(Duration.ofMinutes(1));
            String entry = "<entry><id>%s</id><title>Паром</title><link href='/n/%<s'/><published>" + START
                    + "</published><updated>%s</updated><content>Текст.</content></entry>";
            String feed = "<feed>" + entry.formatted("1", START) + entry.formatted("2", group.clock.instant())
                    + "<at:deleted-entry ref='1' when='" + START.plusSeconds(1) + "'/></feed>";
            group.send("atom", 0, "feed", feed.getBytes(UTF_8));
            group.settle();
        }
        assertThat(group.feed().ofItems("link")).containsExactly(Event.link("2"));
        assertThat(group.journal).hasSize(3);
    }
}
