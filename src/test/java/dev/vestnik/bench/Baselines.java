package dev.vestnik.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.vestnik.platform.kafka.Cluster;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jsoup.Jsoup;

/** The plain Kafka programs that Vestnik is measured against. They get the same client settings that it uses. */
public final class Baselines {
    private static final JsonMapper JSON = new JsonMapper();

    private Baselines() {}

    /** The arguments are the broker, then {@code text FROM TO}, {@code relay FROM TO} or {@code parse TOPIC}. */
    public static void main(String[] arguments) throws Exception {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.OFF);
        Cluster cluster = new Cluster(Map.of("bootstrap.servers", arguments[0]));
        if (arguments[1].equals("parse")) {
            parse(cluster, arguments[2]);
        } else {
            copy(cluster, arguments[2], arguments[3], arguments[1].equals("text"));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The benchmark counts what arrives.
    private static void copy(Cluster cluster, String from, String to, boolean takesText) throws IOException {
        Producer<byte[], byte[]> producer = cluster.producer(256 * 1024, Duration.ofMillis(takesText ? 250 : 0));
        Consumer<byte[], byte[]> consumer = new KafkaConsumer<>(
                cluster.memberSettings(to), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.subscribe(List.of(from));
        while (true) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofSeconds(1));
            for (ConsumerRecord<byte[], byte[]> record : records) {
                byte[] value = takesText
                        ? Jsoup.parse(JSON.readTree(record.value()).get("body").asText())
                                .text()
                                .getBytes(UTF_8)
                        : record.value();
                producer.send(new ProducerRecord<>(to, record.key(), value));
            }
            if (takesText && !records.isEmpty()) {
                producer.flush();
                consumer.commitAsync();
            }
        }
    }

    private static void parse(Cluster cluster, String topic) throws IOException {
        Consumer<byte[], byte[]> consumer = cluster.reader(IsolationLevel.READ_UNCOMMITTED);
        consumer.assign(consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList());
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        long fields = 0;
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                fields += JSON.readTree(record.value()).size();
            }
        }
        System.out.println("done " + fields);
        Runtime.getRuntime().halt(0);
    }
}
