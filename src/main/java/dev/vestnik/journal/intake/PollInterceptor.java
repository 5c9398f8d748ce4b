package dev.vestnik.journal.intake;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Shows {@link AssignedPartitions} each poll as it happens. SmallRye passes batches on only later, and drops a poll that has
 * only moved past transaction markers. Kafka makes the instance, so it is public.
 */
public final class PollInterceptor implements ConsumerInterceptor<byte[], byte[]> {
    static final String ASSIGNMENT = "vestnik.assignment";

    private @Nullable AssignedPartitions assignment;

    @Override
    public void configure(Map<String, ?> settings) {
        assignment = (AssignedPartitions) settings.get(ASSIGNMENT);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
        requireNonNull(assignment).polled(records);
        return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void close() {}
}
