package dev.vestnik.journal;

import static java.util.Objects.requireNonNull;

import dev.vestnik.model.Horizon;
import dev.vestnik.platform.kafka.JournalState;
import dev.vestnik.platform.kafka.KafkaCalls;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Detects that the journal topic was deleted, was recreated, or lost needed records since the previous check. */
final class JournalLossCheck {
    /** Journal records older than this can no longer put a story in a feed. Kafka keeps them one day longer. */
    private static final Duration NEEDED = Horizon.WINDOW.plus(Horizon.SCHEDULE);

    private static final Duration NEEDED_REFRESH = Duration.ofMinutes(10);

    /** The journal counts as deleted after this many misses in a row, as a broker may not yet know a new topic. */
    private static final int ABSENCES_OF_A_DELETED_TOPIC = 3;

    private final String topic;
    private final Clock clock;
    private @Nullable JournalState last;
    private Instant refreshedAt = Instant.MIN;
    private int absences;

    JournalLossCheck(String topic, Clock clock) {
        this.topic = topic;
        this.clock = clock;
    }

    /** Returns the journal's state. A {@link KafkaException} means that the check failed, not that data is lost. */
    JournalState run(Admin admin) throws LostJournal, InterruptedException {
        JournalState before = last;
        TopicDescription description = describe(admin);
        if (before != null && !before.id().equals(description.topicId())) {
            throw new LostJournal(topic, "was deleted and made again");
        }
        List<TopicPartition> partitions = KafkaCalls.partitions(description);
        Instant now = clock.instant();
        List<Long> ends = offsets(admin, partitions, OffsetSpec.latest());
        List<Long> needed = before == null ? List.of() : before.needed();
        boolean isDue = needed.size() != partitions.size() || now.isAfter(refreshedAt.plus(NEEDED_REFRESH));
        if (isDue) {
            List<Long> found = offsets(
                    admin, partitions, OffsetSpec.forTimestamp(now.minus(NEEDED).toEpochMilli()));
            needed = IntStream.range(0, ends.size())
                    .mapToObj(partition -> (found.get(partition) < 0 ? ends : found).get(partition))
                    .toList();
        }
        // The starts come last, so that a deletion cannot move the needed offsets unnoticed.
        List<Long> starts = offsets(admin, partitions, OffsetSpec.earliest());
        JournalState state = new JournalState(description.topicId(), starts, ends, needed);
        if (before != null && !state.keeps(before.needed())) {
            throw new LostJournal(topic, "has lost records that the feeds may need");
        }
        if (isDue) {
            refreshedAt = now;
        }
        last = state;
        return state;
    }

    private TopicDescription describe(Admin admin) throws LostJournal, InterruptedException {
        try {
            TopicDescription description = requireNonNull(
                    KafkaCalls.of(admin.describeTopics(List.of(topic)).allTopicNames())
                            .get(topic));
            absences = 0;
            return description;
        } catch (UnknownTopicOrPartitionException e) {
            if (last != null && ++absences >= ABSENCES_OF_A_DELETED_TOPIC) {
                throw new LostJournal(topic, "was deleted");
            }
            throw e;
        }
    }

    private static List<Long> offsets(Admin admin, List<TopicPartition> partitions, OffsetSpec which)
            throws InterruptedException {
        Map<TopicPartition, Long> offsets =
                KafkaCalls.offsets(admin, partitions, which, IsolationLevel.READ_UNCOMMITTED);
        return partitions.stream()
                .map(partition -> requireNonNull(offsets.get(partition)))
                .toList();
    }
}
