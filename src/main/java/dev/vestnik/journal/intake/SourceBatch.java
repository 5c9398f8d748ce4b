package dev.vestnik.journal.intake;

import static java.util.Objects.requireNonNull;

import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.reactive.messaging.Message;

/** The records of one consumer poll. Records of a partition that has no {@link PartitionProgress} yet are ignored. */
record SourceBatch(ConsumerRecords<byte[], byte[]> polled, Map<TopicPartition, PartitionProgress> progress) {
    static SourceBatch of(Message<List<byte[]>> message, AssignedPartitions assignment) {
        @SuppressWarnings("unchecked")
        IncomingKafkaRecordBatchMetadata<byte[], byte[]> metadata =
                message.getMetadata(IncomingKafkaRecordBatchMetadata.class).orElseThrow();
        return new SourceBatch(metadata.getRecords(), assignment.progressOf(metadata.getRecords()));
    }

    List<ConsumerRecord<byte[], byte[]>> records() {
        return progress.keySet().stream()
                .flatMap(partition -> polled.records(partition).stream())
                .toList();
    }

    boolean isReread(ConsumerRecord<byte[], byte[]> record) {
        return progressOf(record).isReread(record.offset());
    }

    PartitionProgress progressOf(ConsumerRecord<byte[], byte[]> record) {
        return requireNonNull(progress.get(new TopicPartition(record.topic(), record.partition())));
    }

    /** Marks the records as written, and returns their partitions. */
    Set<TopicPartition> advance(Function<TopicPartition, OptionalLong> firstDeferred) {
        progress.forEach((partition, made) -> {
            List<ConsumerRecord<byte[], byte[]>> own = polled.records(partition);
            made.recorded(own.get(own.size() - 1).offset() + 1, firstDeferred.apply(partition));
        });
        return progress.keySet();
    }
}
