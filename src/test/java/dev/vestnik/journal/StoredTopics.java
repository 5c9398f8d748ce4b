package dev.vestnik.journal;

import static dev.vestnik.testing.Broker.answer;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.platform.kafka.Cluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** The topics of a running service's embedded broker, where each has one partition. */
final class StoredTopics implements AutoCloseable {
    static final String JOURNAL = "news.journal";

    final Admin admin;
    private final Cluster cluster;
    private final Producer<byte[], byte[]> producer;

    StoredTopics(String address) {
        cluster = new Cluster(Map.of("bootstrap.servers", address));
        admin = cluster.admin();
        producer = cluster.producer(1024);
    }

    void send(String source, String value) {
        answer(producer.send(new ProducerRecord<>("news." + source, value.getBytes(UTF_8))));
    }

    /** The topics' ids, by name. */
    Map<String, String> ids() {
        Map<String, String> ids = new TreeMap<>();
        answer(admin.listTopics().listings())
                .forEach(topic -> ids.put(topic.name(), topic.topicId().toString()));
        return ids;
    }

    long end(String topic) {
        TopicPartition partition = new TopicPartition(topic, 0);
        return answer(admin.listOffsets(Map.of(partition, OffsetSpec.latest())).partitionResult(partition))
                .offset();
    }

    /** The consumer group's commits, by topic. */
    Map<String, OffsetAndMetadata> commits() {
        Map<String, OffsetAndMetadata> commits = new TreeMap<>();
        answer(admin.listConsumerGroupOffsets(JOURNAL).partitionsToOffsetAndMetadata())
                .forEach((partition, commit) -> commits.put(partition.topic(), commit));
        return commits;
    }

    /** Each record's key, a tab and its value. */
    List<String> records(String topic) {
        TopicPartition partition = new TopicPartition(topic, 0);
        long end = end(topic);
        List<String> records = new ArrayList<>();
        Consumer<byte[], byte[]> consumer = cluster.reader(IsolationLevel.READ_UNCOMMITTED);
        consumer.assign(List.of(partition));
        while (consumer.position(partition) < end) {
            consumer.poll(Duration.ofMillis(100))
                    .forEach(record -> records.add(text(record.key()) + "\t" + text(record.value())));
        }
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        return records;
    }

    private static String text(byte[] bytes) {
        return bytes == null ? "" : new String(bytes, UTF_8);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
    }
}
