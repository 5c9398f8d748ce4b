package dev.vestnik.journal.intake;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.platform.kafka.CommitMetadata;
import dev.vestnik.platform.kafka.JournalState;
import java.util.List;
import java.util.OptionalLong;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

class PartitionProgressTest {
    private static final JournalState JOURNAL =
            new JournalState(Uuid.randomUuid(), List.of(0L), List.of(9L), List.of(0L));
    private static final OptionalLong NONE = OptionalLong.empty();

    private static PartitionProgress reading(long from, long committed) {
        return new PartitionProgress(Uuid.randomUuid(), from, committed, 0);
    }

    private static void assertCommits(PartitionProgress progress, long offset, long reread) {
        OffsetAndMetadata commit = progress.commit(JOURNAL);
        assertThat(List.of(
                        commit.offset(), CommitMetadata.of(commit).orElseThrow().reread()))
                .containsExactly(offset, reread);
    }

    @Test
    void aMarkerIsCommittedOnlyOnceTheBatchesBeforeItAreRecorded() {
        PartitionProgress progress = reading(0, 0);
        progress.fetched(0, 3);
        progress.fetched(3, 5);
        progress.fetched(6, 6);
        assertCommits(progress, 0, 0);
        progress.recorded(3, NONE);
        assertCommits(progress, 3, 3);
        progress.recorded(5, NONE);
        assertCommits(progress, 6, 6);
    }

    @Test
    void aCrashWhileReadingAgainLeavesTheRestToTheNextReader() {
        PartitionProgress progress = reading(10, 50);
        assertCommits(progress, 50, 10);
        progress.fetched(10, 20);
        progress.recorded(20, NONE);
        assertCommits(progress, 50, 20);
        progress.fetched(20, 60);
        progress.recorded(60, OptionalLong.of(35));
        assertCommits(progress, 60, 35);
        progress.defers(NONE);
        assertCommits(progress, 60, 60);
        assertThat(List.of(progress.isReread(49), progress.isReread(50))).containsExactly(true, false);
    }

    @Test
    void onlyRecordsThatNobodyReadCountAsTrimmedAndOnlyOnce() {
        PartitionProgress progress = reading(10, 50);
        assertThat(progress.trimmedTo(40, System.nanoTime())).isZero();
        assertThat(progress.trimmedTo(57, System.nanoTime())).isEqualTo(7);
        progress.fetched(57, 60);
        assertThat(progress.trimmedTo(57, System.nanoTime())).isZero();
        assertCommits(progress, 57, 57);
    }

    @Test
    void aTrimThatTheConsumerJumpedOverIsCountedThoughTheFirstAnswerWasOlder() {
        PartitionProgress progress = reading(5, 5);
        long before = System.nanoTime();
        progress.fetched(20, 30);
        assertThat(progress.trimmedTo(0, before)).isZero();
        assertThat(progress.trimmedTo(20, System.nanoTime())).isEqualTo(15);
    }

    @Test
    void aStartBeyondTheCommittedOffsetIsATrim() {
        assertThat(reading(5, 2).trimmedTo(5, System.nanoTime())).isEqualTo(3);
    }

    @Test
    void aGapThatRetentionReachesLaterIsNoLoss() {
        PartitionProgress progress = reading(5, 5);
        progress.fetched(20, 30);
        assertThat(progress.trimmedTo(0, System.nanoTime() + 1)).isZero();
        assertThat(progress.trimmedTo(30, System.nanoTime())).isZero();
    }
}
