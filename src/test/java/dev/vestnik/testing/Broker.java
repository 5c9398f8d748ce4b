package dev.vestnik.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.vestnik.app.cli.EmbeddedKafka;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.KafkaCalls;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.header.Header;

/** A real Kafka broker in the test's JVM, with the clients that a test needs. It can be stopped and started again. */
public final class Broker implements AutoCloseable {
    private static final Set<Integer> PORTS_GIVEN = ConcurrentHashMap.newKeySet();
    private static Broker shared;

    static {
        java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.OFF);
    }

    private final Path folder = Workspace.folder("kafka");
    private final int port;
    private final Map<String, String> settings = new HashMap<>(Map.of(
            "auto.create.topics.enable", "false",
            "num.partitions", "2",
            "log.flush.interval.messages", Long.toString(Long.MAX_VALUE),
            "message.max.bytes", "1048588",
            "log.message.timestamp.type", "CreateTime",
            "group.min.session.timeout.ms", "1000"));
    private final Cluster cluster;
    private final Admin admin;
    private final Producer<byte[], byte[]> producer;
    private EmbeddedKafka kafka;

    public Broker() {
        this(freePort(), Map.of());
    }

    public Broker(int port, Map<String, String> overrides) {
        this.port = port;
        settings.putAll(overrides);
        start();
        cluster = new Cluster(Map.of("bootstrap.servers", address(), "retry.backoff.ms", "20"));
        admin = cluster.admin();
        producer = cluster.producer(256 * 1024);
    }

    /** One broker for all tests that leave it running. They keep apart by the prefixes of their topics. */
    public static synchronized Broker shared() {
        if (shared == null) {
            shared = new Broker();
        }
        return shared;
    }

    /**
     * A port below the range that the system gives to outgoing connections, so that it stays free while a server
     * restarts.
     */
    public static int freePort() {
        while (true) {
            // Each of the JVMs that run the tests takes ports of its own remainder.
            int port = 4 * ThreadLocalRandom.current().nextInt(5_000, 8_000) + Workspace.FORK % 4;
            try (ServerSocket socket = new ServerSocket(port)) {
                if (PORTS_GIVEN.add(port)) {
                    return socket.getLocalPort();
                }
            } catch (IOException e) {
                PORTS_GIVEN.add(port);
            }
        }
    }

    public void start() {
        kafka = EmbeddedKafka.start(folder, port, settings);
    }

    public void stop() {
        kafka.close();
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public Cluster cluster() {
        return cluster;
    }

    public Admin admin() {
        return admin;
    }

    public Producer<byte[], byte[]> producer() {
        return producer;
    }

    public void create(String topic, Map<String, String> config) {
        answer(admin.createTopics(List.of(new NewTopic(topic, Optional.empty(), Optional.empty()).configs(config)))
                .all());
        await().ignoreExceptions().until(() -> size(topic) == 0);
    }

    public void delete(String topic) {
        answer(admin.deleteTopics(List.of(topic)).all());
        await().until(() -> !answer(admin.listTopics().names()).contains(topic));
    }

    /** Deletes all of a topic's records, as retention or an operator may. */
    public void trim(String topic) {
        Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
        ends(topic).forEach((partition, end) -> all.put(partition, RecordsToDelete.beforeOffset(end)));
        answer(admin.deleteRecords(all).all());
    }

    public Map<TopicPartition, OffsetAndMetadata> committed(String group) {
        return answer(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
    }

    /** Commits for a group once it has no members. */
    public void commit(String group, Map<TopicPartition, OffsetAndMetadata> offsets) {
        await().ignoreExceptions()
                .untilAsserted(() ->
                        answer(admin.alterConsumerGroupOffsets(group, offsets).all()));
    }

    public void alter(String topic, String key, String value) {
        answer(admin.incrementalAlterConfigs(Map.of(
                        resource(topic),
                        List.of(new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET))))
                .all());
        await().until(() -> value.equals(setting(topic, key)));
    }

    public String setting(String topic, String key) {
        return answer(admin.describeConfigs(List.of(resource(topic))).all())
                .get(resource(topic))
                .get(key)
                .value();
    }

    public RecordMetadata send(String topic, Event event) {
        return send(topic, event.key(), event.bytes());
    }

    public RecordMetadata send(String topic, String key, byte[] value) {
        return answer(producer.send(new ProducerRecord<>(topic, key == null ? null : key.getBytes(UTF_8), value)));
    }

    public long size(String topic) {
        return ends(topic).values().stream().mapToLong(Long::longValue).sum();
    }

    /** How many of a topic's records the group has not committed. */
    public long lag(String group, String topic) {
        Map<TopicPartition, OffsetAndMetadata> committed = committed(group);
        return ends(topic).entrySet().stream()
                .mapToLong(end -> end.getValue()
                        - (committed.get(end.getKey()) == null
                                ? 0
                                : committed.get(end.getKey()).offset()))
                .sum();
    }

    public List<ConsumerRecord<byte[], byte[]>> read(String topic) {
        Map<TopicPartition, Long> ends = ends(topic);
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        Consumer<byte[], byte[]> consumer = cluster.reader(IsolationLevel.READ_UNCOMMITTED);
        consumer.assign(ends.keySet());
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            consumer.poll(Duration.ofMillis(100)).forEach(records::add);
        }
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        return records;
    }

    /** Null if the record has no such header. */
    public static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? null : new String(header.value(), UTF_8);
    }

    public static <T> T answer(Future<T> future) {
        try {
            return KafkaCalls.of(future);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
        stop();
    }

    private Map<TopicPartition, Long> ends(String topic) {
        try {
            return KafkaCalls.endOffsets(admin, List.of(topic));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }
}
