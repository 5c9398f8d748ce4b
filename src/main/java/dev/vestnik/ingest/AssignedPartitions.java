package dev.vestnik.ingest;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * The source partitions that the group has given this replica. One has no {@link PartitionProgress} until {@link OffsetCommitter} has
 * decided where to read it from, and what is polled before that is ignored.
 */
@Singleton
@Identifier(AssignedPartitions.NAME)
final class AssignedPartitions implements KafkaConsumerRebalanceListener {
    static final String NAME = "source-assignment";

    private static final Logger LOG = Logger.getLogger(AssignedPartitions.class);

    private final Map<TopicPartition, PartitionProgress> progress = new ConcurrentHashMap<>();

    /** A batch can wait in a queue across a seek, so its first record says which progress it belongs to. */
    private final Map<ConsumerRecord<byte[], byte[]>, PartitionProgress> batches =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final Semaphore changed = new Semaphore(0);
    private final AtomicLong changes = new AtomicLong();

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        changes.incrementAndGet();
        changed.release();
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        changes.incrementAndGet();
        partitions.forEach(progress::remove);
    }

    /** Grows with every rebalance. */
    long changes() {
        return changes.get();
    }

    /** Waits for a new assignment, or for this long. */
    void awaitChange(Duration longest) throws InterruptedException {
        if (changed.tryAcquire(longest.toMillis(), TimeUnit.MILLISECONDS)) {
            changed.drainPermits();
        }
    }

    Map<TopicPartition, PartitionProgress> progress() {
        return Collections.unmodifiableMap(progress);
    }

    /** For the polling thread. */
    void seek(Consumer<?, ?> consumer, TopicPartition partition, PartitionProgress start) {
        consumer.seek(partition, start.position());
        progress.put(partition, start);
    }

    /** For the polling thread, with the result of every poll that has moved a position. */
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
