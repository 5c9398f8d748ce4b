package dev.vestnik.platform.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.platform.kafka.SourcePartition.CommitState;
import java.util.List;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcePartitionTest {
    private static final Uuid JOURNAL = Uuid.randomUuid();
    private static final Uuid SOURCE = Uuid.randomUuid();

    /** The source holds the offsets 0 to 9. The journal ends at 8, and its commits need it from 4. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
               | none          | 0 | NO_COMMIT       | true
             5 | own           | 4 | VALID           | false
             5 | building      | 0 | VALID           | true
            10 | building      | 0 | VALID           | false
             5 | own           | 5 | TRIMMED_JOURNAL | true
             5 | other-journal | 0 | OTHER_JOURNAL   | true
             5 | other-source  | 0 | OTHER_SOURCE    | true
             5 | none          | 0 | VALID           | false
             5 | foreign       | 0 | VALID           | false
             5 | none          | 8 | EMPTY_JOURNAL   | true
            11 | none          | 0 | OTHER_SOURCE    | true
            """)
    void aCommitHoldsOnlyForTheTopicsThatItWasMadeFor(
            Long offset, String metadata, long journalStart, CommitState commitState, boolean isMissing) {
        SourcePartition partition = new SourcePartition(
                new TopicPartition("desk", 0),
                SOURCE,
                new SourcePartition.Extent(0, 10, 10),
                offset == null ? null : commit(offset, metadata));
        JournalState journal = new JournalState(JOURNAL, List.of(journalStart), List.of(8L), List.of(journalStart));
        assertThat(partition.commitState(journal)).isEqualTo(commitState);
        assertThat(partition.isMissingFrom(journal)).isEqualTo(isMissing);
    }

    private static OffsetAndMetadata commit(long offset, String kind) {
        return switch (kind) {
            case "none" -> new OffsetAndMetadata(offset);
            case "foreign" -> new OffsetAndMetadata(offset, "journal=x by another tool");
            default ->
                new CommitMetadata(
                                kind.equals("other-journal") ? Uuid.randomUuid() : JOURNAL,
                                List.of(4L),
                                kind.equals("other-source") ? Uuid.randomUuid() : SOURCE,
                                offset,
                                kind.equals("building") ? 10 : 0,
                                "",
                                "")
                        .at(offset);
        };
    }
}
