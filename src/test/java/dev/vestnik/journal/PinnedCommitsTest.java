package dev.vestnik.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.connector.poll.PollStatus;
import dev.vestnik.journal.reclean.RecleaningState;
import dev.vestnik.platform.kafka.CommitMetadata;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The metadata that the releases have committed with their offsets, read by today's code. The first committed none. */
class PinnedCommitsTest {
    private static final PinnedRelease SECOND = new PinnedRelease("2-5042bb8");
    private static final PinnedRelease THIRD = new PinnedRelease("3-97803d1");

    private static CommitMetadata parsed(String metadata) {
        return CommitMetadata.of(new OffsetAndMetadata(0, metadata)).orElseThrow();
    }

    /** The release's last commit that has this text. */
    private static CommitMetadata commit(PinnedRelease release, String text) {
        return parsed(release.lines("commits.txt").stream()
                .filter(line -> line.contains(text))
                .reduce((earlier, later) -> later)
                .orElseThrow());
    }

    private static Instant at(long millis) {
        return Instant.ofEpochMilli(millis);
    }

    @ParameterizedTest
    @MethodSource("dev.vestnik.journal.PinnedRelease#all")
    void eachCommitNamesItsTopicsAndIsWrittenBackTheSame(PinnedRelease release) {
        for (String line : release.lines("commits.txt")) {
            CommitMetadata commit = parsed(line);
            assertThat(commit.at(0).metadata()).isEqualTo(line);
            assertThat(release.topics())
                    .filteredOn(topic -> topic.id().equals(commit.journal().toString()))
                    .extracting(PinnedRelease.Topic::name)
                    .containsExactly(StoredTopics.JOURNAL);
            assertThat(release.topics())
                    .extracting(PinnedRelease.Topic::id)
                    .contains(commit.source().toString());
            if (line.contains(" note=")) {
                assertThat(PollStatus.decode(commit.note()).map(PollStatus::encode))
                        .hasValue(commit.note());
            }
            if (line.contains(" recleaning=")) {
                assertThat(RecleaningState.decode(commit.recleaning()).map(RecleaningState::encode))
                        .hasValue(commit.recleaning());
            }
        }
    }

    /** The topic has 26 records, and the one at offset 11 is a held repeat. */
    @Test
    void aCommitSaysWhereToReadAgain() {
        Uuid journal = Uuid.fromString("Te1Zaa7uRqCwg_QXVnbL9Q");
        Uuid desk = Uuid.fromString("EkjYuWR8ReubVTJQdbu-UQ");
        assertThat(commit(SECOND, "source=" + desk))
                .isEqualTo(new CommitMetadata(journal, List.of(0L), desk, 11, 5, "", ""));
    }

    @Test
    void aCommitSaysHowTheLastPollWent() {
        String failure = "http://127.0.0.1:45229/site/broken answered 500";
        assertThat(PollStatus.decode(commit(SECOND, "server-error").note()))
                .hasValue(new PollStatus(at(1798166520673L), null, "server-error", failure, false));
        assertThat(PollStatus.decode(commit(SECOND, "note=1798166524424").note()))
                .hasValue(new PollStatus(at(1798166524424L), at(1798166524424L), "", "", false));
        assertThat(PollStatus.decode(commit(THIRD, ",,,1 ").note()))
                .hasValue(new PollStatus(at(1798166425412L), at(1798166425412L), "", "", true));
    }

    @Test
    void aCommitSaysHowFarCleaningAgainHasGot() {
        RecleaningState state =
                RecleaningState.decode(commit(THIRD, "UNHIDING").recleaning()).orElseThrow();
        assertThat(state.owner().rules()).isEqualTo("102895bc0a78");
        assertThat(state.owner().member()).isEqualTo("edc22cdbded4");
        assertThat(state.owner().startedAt()).isEqualTo(at(1798166418507L));
        assertThat(state.stage()).isEqualTo(RecleaningState.Stage.UNHIDING);
        assertThat(state.following()).isEqualTo(RecleaningState.Stage.DONE);
        assertThat(List.of(state.next(), state.changed(), state.tooOld())).containsExactly(0L, 6L, 0L);
        assertThat(List.of(state.seen().otherRules(), state.seen().corrections()))
                .containsExactly(38L, 0L);
        assertThat(state.at()).isEqualTo(at(1798166421924L));
    }
}
