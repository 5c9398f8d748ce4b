package dev.vestnik.journal.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.journal.reclean.SimulatedGroup;
import dev.vestnik.model.Change;
import dev.vestnik.model.Origin;
import dev.vestnik.model.Version;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.StoryState;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A producer that sends the same posts again and again, for as long as the journal remembers. */
class QuietPollsTest {
    private static final int DAYS = 16;
    private static final int MINUTES_A_DAY = 24 * 60;

    /** {@link QuietPollsSoak} polls every minute. */
    int minutesBetweenPolls() {
        return 20;
    }

    /** The post 0 is rejected for its date, and those after 25 are drafts. */
    private static Event post(int id) {
        return Event.of("'modified_gmt':'2026-09-08T11:30:00','content':'Текст.'")
                .with("id", id)
                .with("status", id > 25 ? "draft" : "publish")
                .with("date_gmt", id == 0 ? "вчера" : "2026-09-08T11:00:00")
                .with("title", "Паром " + id)
                .with("link", Event.link("" + id));
    }

    private static long usedHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @Test
    void memoryAndTopicsFollowWhatChangesAndNotHowOftenItIsSaid() {
        SimulatedGroup group = new SimulatedGroup(new Setup().source("desk", "wordpress"));
        byte[] poll = IntStream.rangeClosed(0, 50)
                .mapToObj(QuietPollsTest::post)
                .toList()
                .toString()
                .getBytes(UTF_8);
        group.publish(0, null, poll);
        assertThat(group.feed().items()).hasSize(25);
        long heap = usedHeap();
        for (int day = 0; day < DAYS; day++) {
            int journaled = group.journal.size();
            int rejected = group.rejected.size();
            for (int minute = 0; minute < MINUTES_A_DAY; minute += minutesBetweenPolls()) {
                group.pass(Duration.ofMinutes(minutesBetweenPolls()).minusSeconds(1));
                group.publish(0, null, poll);
            }
            // Each post once a day, and on the day when the stories expire once more, with their last repeats.
            assertThat(group.journal.size() - journaled).as("on day %s", day).isBetween(51, 102);
            assertThat(group.rejected.size() - rejected).as("on day %s", day).isBetween(1, 2);
            group.trimSources();
        }
        long grown = usedHeap() - heap;
        System.out.printf(
                "%d journal records, %d rejected, %d bytes more heap%n",
                group.journal.size(), group.rejected.size(), grown);
        assertThat(grown).isLessThan(10_000_000);
    }

    /** Earlier releases journaled every repeat of a withdrawal. */
    @Test
    void aJournalFullOfRepeatsLoadsInLittleMemory() {
        Newsroom newsroom = new Newsroom();
        Change draft = newsroom.send(Event.withdrawal("1"));
        long heap = usedHeap();
        for (int offset = 0; offset < 200_000; offset++) {
            Instant sent = Newsroom.START.plusSeconds(offset);
            newsroom.window.apply(List.of(new Change(
                    draft.subject(),
                    Version.of(null, new Origin(sent, 0, offset, 0)),
                    draft.fingerprint(),
                    sent,
                    draft.verdict(),
                    List.of(),
                    null,
                    null,
                    null,
                    null)));
        }
        assertThat(usedHeap() - heap).isLessThan(1_000_000);
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.WITHDRAWN);
    }
}
