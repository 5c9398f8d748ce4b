package dev.vestnik.platform.kafka;

import static java.util.Objects.requireNonNull;
import static org.apache.kafka.common.IsolationLevel.READ_COMMITTED;
import static org.apache.kafka.common.IsolationLevel.READ_UNCOMMITTED;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * A partition of a source topic, and what the group has committed for it.
 *
 * @param extent its first and last offsets; null while the partition has no leader
 */
public record SourcePartition(
        TopicPartition name,
        Uuid topicId,
        @Nullable Extent extent,
        @Nullable OffsetAndMetadata commit) {
    /** A partition's offsets. {@code stable} is Kafka's last stable offset, beyond which no consumer has read. */
    public record Extent(long start, long stable, long end) {}

    /** Whether the committed offset can be resumed from. If not, the partition is read from its beginning. */
    public enum CommitState {
        VALID("the committed offset holds"),
        NO_COMMIT("nothing is committed"),
        EMPTY_JOURNAL("the journal is empty"),
        OTHER_JOURNAL("its offset was committed for a journal that has since been replaced"),
        TRIMMED_JOURNAL("the journal has lost records since its offset was committed"),
        OTHER_SOURCE("the topic was made again or cut back, and what was unread in it is lost");

        private final String reason;

        CommitState(String reason) {
            this.reason = reason;
        }

        public String reason() {
            return reason;
        }
    }

    /** Reads the offsets and commits of the topics' partitions, skipping topics that are missing or forbidden. */
    public static List<SourcePartition> list(Admin admin, List<String> topics, String group)
            throws InterruptedException {
        List<TopicDescription> existing = KafkaCalls.existing(admin, topics);
        if (existing.isEmpty()) {
            return List.of();
        }
        // Commits come first, so that one beyond the end cannot be an effect of the time between the requests.
        Map<TopicPartition, OffsetAndMetadata> commits =
                KafkaCalls.of(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        List<TopicPartition> online = existing.stream()
                .flatMap(topic -> topic.partitions().stream()
                        .filter(info -> info.leader() != null && !info.leader().isEmpty())
                        .map(info -> new TopicPartition(topic.name(), info.partition())))
                .toList();
        Map<TopicPartition, Long> starts = KafkaCalls.offsets(admin, online, OffsetSpec.earliest(), READ_UNCOMMITTED);
        Map<TopicPartition, Long> stable = KafkaCalls.offsets(admin, online, OffsetSpec.latest(), READ_COMMITTED);
        Map<TopicPartition, Long> ends = KafkaCalls.offsets(admin, online, OffsetSpec.latest(), READ_UNCOMMITTED);
        List<SourcePartition> partitions = new ArrayList<>();
        for (TopicDescription topic : existing) {
            for (TopicPartition name : KafkaCalls.partitions(topic)) {
                Long start = starts.get(name);
                Extent extent = start == null
                        ? null
                        : new Extent(start, requireNonNull(stable.get(name)), requireNonNull(ends.get(name)));
                partitions.add(new SourcePartition(name, topic.topicId(), extent, commits.get(name)));
            }
        }
        return partitions;
    }

    public long lag() {
        return extent == null
                ? 0
                : Math.max(0, extent.end() - Math.max(extent.start(), commit == null ? 0 : commit.offset()));
    }

    public Optional<CommitMetadata> metadata() {
        return Optional.ofNullable(commit).flatMap(CommitMetadata::of);
    }

    /** Whether the commit can be resumed from, or why not. Fetch {@code journal} before calling {@link #list}. */
    public CommitState commitState(JournalState journal) {
        if (commit == null) {
            return CommitState.NO_COMMIT;
        }
        CommitMetadata metadata = metadata().orElse(null);
        if (metadata == null) {
            if (journal.isEmpty()) {
                return CommitState.EMPTY_JOURNAL;
            }
        } else if (!metadata.journal().equals(journal.id())) {
            return CommitState.OTHER_JOURNAL;
        } else if (!journal.keeps(metadata.needed())) {
            return CommitState.TRIMMED_JOURNAL;
        } else if (!metadata.source().equals(topicId)) {
            return CommitState.OTHER_SOURCE;
        }
        return extent != null && commit.offset() > extent.end() ? CommitState.OTHER_SOURCE : CommitState.VALID;
    }

    /**
     * Whether the journal may lack records of this partition, and so is not whole. With a valid commit, that means the
     * offset is below {@link CommitMetadata#until}. Without one, the partition has readable records or has no leader.
     */
    public boolean isMissingFrom(JournalState journal) {
        if (commit != null && commitState(journal) == CommitState.VALID) {
            return commit.offset() < metadata().map(CommitMetadata::until).orElse(0L);
        }
        return extent == null || extent.start() < extent.stable();
    }
}
