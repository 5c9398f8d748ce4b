package dev.vestnik.journal.intake;

import dev.vestnik.journal.ClusterWatch;
import dev.vestnik.journal.reclean.OwnPartitions;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The source partitions that the consumer group has assigned to this replica. A partition's records are ignored until
 * {@link OffsetCommitter} has chosen the offset to start from and given the partition a {@link PartitionProgress}.
 */
@Singleton
@Default
@Identifier(AssignedPartitions.NAME)
public final class AssignedPartitions implements KafkaConsumerRebalanceListener, OwnPartitions {
    static final String NAME = "source-assignment";

    private static final Logger LOG = Logger.getLogger(AssignedPartitions.class);

    private final Map<TopicPartition, PartitionProgress> progress = new ConcurrentHashMap<>();

    /**
     * Maps a batch's first record in each partition to that partition's progress at the time of the poll. It is kept
     * because a seek may replace the partition's progress while the batch waits.
     */
    private final Map<ConsumerRecord<byte[], byte[]>, PartitionProgress> batches =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final ClusterWatch watch;
    private volatile @Nullable Long changedAt;

    AssignedPartitions(ClusterWatch watch) {
        this.watch = watch;
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        changedAt = System.nanoTime();
        watch.lookNow();
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        changedAt = System.nanoTime();
        partitions.forEach(progress::remove);
    }

    /** Whether the last rebalance was before {@code time}, a {@link System#nanoTime}. False before any rebalance. */
    boolean isUnchangedSince(long time) {
        Long last = changedAt;
        return last != null && last - time < 0;
    }

    @Override
    public Map<TopicPartition, PartitionProgress> progress() {
        return Collections.unmodifiableMap(progress);
    }

    /** Moves the consumer, and starts the partition's progress anew. Call it on the polling thread. */
    void seek(Consumer<?, ?> consumer, TopicPartition partition, PartitionProgress start) {
        consumer.seek(partition, start.position());
        progress.put(partition, start);
    }

    /** Advances each partition's progress by the offsets that the poll fetched. Call it on the polling thread. */
    void polled(ConsumerRecords<byte[], byte[]> polled) {
        polled.nextOffsets().forEach((partition, next) -> {
            PartitionProgress current = progress.get(partition);
            if (current == null) {
                return;
            }
            List<ConsumerRecord<byte[], byte[]>> records = polled.records(partition);
            long first = records.isEmpty() ? next.offset() : records.get(0).offset();
            if (first < current.position()) {
                LOG.warnf(
                        "The source partition=%s no longer reaches offset=%s, and is read from offset=%s",
                        partition, current.position(), first);
                current = current.restartedAt(first);
                progress.put(partition, current);
            }
            current.fetched(first, next.offset());
            if (!records.isEmpty()) {
                batches.put(records.get(0), current);
            }
        });
    }

    /** The progress that each partition had when the batch was polled. Ask once for each batch. */
    Map<TopicPartition, PartitionProgress> progressOf(ConsumerRecords<byte[], byte[]> batch) {
        Map<TopicPartition, PartitionProgress> found = new LinkedHashMap<>();
        for (TopicPartition partition : batch.partitions()) {
            batch.records(partition).stream()
                    .findFirst()
                    .map(batches::remove)
                    .ifPresent(then -> found.put(partition, then));
        }
        return found;
    }
}
