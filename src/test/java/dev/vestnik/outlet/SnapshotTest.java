package dev.vestnik.outlet;

import static dev.vestnik.testing.Newsroom.START;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.outlet.snapshot.Snapshot;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.StoryState;
import java.io.ByteArrayInputStream;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    private static Event story(int number, int seed) {
        String text = new Random(seed)
                .ints(600, 0, 3000)
                .mapToObj(word -> "слово" + word)
                .collect(joining(" "));
        return Event.article("n" + number, START.minusSeconds(number)).with("body", text);
    }

    private static Newsroom filled(Setup setup, int stories) {
        Newsroom newsroom = new Newsroom(setup);
        IntStream.range(0, stories).forEach(number -> newsroom.send(story(number, number)));
        return newsroom;
    }

    @Test
    void gzipIsOneMemberThatHoldsThePlainBytes() throws Exception {
        Snapshot snapshot = filled(new Setup(), 100).rendered().snapshot();
        byte[] gzip = snapshot.gzip().copy();
        assertThat(new GZIPInputStream(new ByteArrayInputStream(gzip)).readAllBytes())
                .isEqualTo(snapshot.plain().copy());

        Inflater inflater = new Inflater(true);
        inflater.setInput(gzip, 10, gzip.length - 10);
        assertThat(inflater.inflate(new byte[snapshot.plain().size() + 1]))
                .isEqualTo(snapshot.plain().size());
        assertThat(inflater.getRemaining())
                .as("only the trailer follows the first deflate stream")
                .isEqualTo(8);
    }

    @Test
    void aReplicaThatFollowedEveryEditHasTheBytesOfOneThatStartsNow() {
        Newsroom running = filled(new Setup(), 100);
        Random random = new Random(1);
        for (int edit = 0; edit < 40; edit++) {
            running.rendered();
            int number = random.nextInt(120);
            running.send(edit % 4 == 0 ? Event.withdrawal("n" + number) : story(number, 1000 + edit));
        }
        Newsroom started = new Newsroom();
        started.clock.set(running.clock.instant());
        started.apply(running.journal);
        assertThat(running.rendered().snapshot().digest())
                .isEqualTo(started.rendered().snapshot().digest());
        assertThat(running.rendered().snapshot().gzip().copy())
                .isEqualTo(started.rendered().snapshot().gzip().copy());
    }

    @Test
    void theCapLeavesOutTheOldestStories() {
        int size = filled(new Setup(), 3).bytes("main").length;
        assertThat(filled(new Setup().set("feeds.main.max-size", Integer.toString(size)), 5)
                        .feed()
                        .titles())
                .containsExactly("Новость n0", "Новость n1", "Новость n2");
        Newsroom tighter = filled(new Setup().set("feeds.main.max-size", Integer.toString(size - 1)), 5);
        tighter.send(Event.article("short", START.minusSeconds(60)));
        assertThat(tighter.feed().titles()).containsExactly("Новость n0", "Новость n1");
        assertThat(tighter.state("desk", "n2")).isEqualTo(StoryState.CUT);
    }

    @Test
    void aStoryLargerThanTheCapDoesNotEmptyTheFeed() {
        Newsroom newsroom = filled(new Setup().set("feeds.main.max-size", "3000"), 1);
        newsroom.send(Event.article("short", START.minusSeconds(60)));
        assertThat(newsroom.feed().titles()).containsExactly("Новость short");
    }
}
