package dev.vestnik.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Newsroom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecentRejectionsTest {
    @Test
    void onlyTheLatestAreKeptAndEveryReplicaKeepsTheSame() {
        Newsroom newsroom = new Newsroom();
        IntStream.range(0, RecentRejections.MOST + 50)
                .forEach(n -> newsroom.send(Newsroom.article("n" + n).titled("")));
        List<Change> journal = new ArrayList<>(newsroom.journal);
        journal.addAll(newsroom.journal);
        Collections.shuffle(journal, new Random(1));
        Newsroom other = new Newsroom();
        other.apply(journal);
        assertThat(other.window.rejections())
                .hasSize(RecentRejections.MOST)
                .isEqualTo(newsroom.window.rejections())
                .startsWith(newsroom.journal.get(RecentRejections.MOST + 49));
        assertThat(other.window.activity("desk")).isEqualTo(newsroom.window.activity("desk"));
        other.pass(Duration.ofDays(17));
        assertThat(other.window.rejections()).isEmpty();
        assertThat(other.window.activity("desk").events()).isEmpty();
    }
}
