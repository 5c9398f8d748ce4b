package dev.vestnik.platform.kafka;

import dev.vestnik.model.rules.Limit;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Makes Kafka clients. Each gets Vestnik's defaults, then the user's {@code kafka.*} settings over them, then the few
 * settings that the guarantees depend on, which nobody can override.
 */
public final class Cluster {
    /** The largest source record, and room for its key and headers. */
    public static final int LARGEST_MESSAGE = Limit.RECORD_BYTES.most() + 1024 * 1024;

    private final Map<String, String> settings;

    public Cluster(Map<String, String> settings) {
        this.settings = Map.copyOf(settings);
    }

    public Optional<String> address() {
        return Optional.ofNullable(settings.get("bootstrap.servers"));
    }

    public Optional<String> group() {
        return Optional.ofNullable(settings.get("group.id"));
    }

    public Cluster at(String address) {
        Map<String, String> moved = new HashMap<>(settings);
        moved.put("bootstrap.servers", address);
        return new Cluster(moved);
    }

    /** Returns a copy of this cluster with the Kafka setting added, unless the user has already set that key. */
    public Cluster withDefault(String key, String value) {
        Map<String, String> more = new HashMap<>(settings);
        more.putIfAbsent(key, value);
        return new Cluster(more);
    }

    public Admin admin() {
        Map<String, Object> config = merged(Map.of(), Map.of());
        // The admin client insists that these two agree, so a default is set only where it cannot clash.
        if (!settings.containsKey("request.timeout.ms")) {
            config.putIfAbsent("default.api.timeout.ms", "15000");
            config.put("request.timeout.ms", config.get("default.api.timeout.ms"));
        }
        return Admin.create(config);
    }

    public interface AdminTask<T, E extends Exception> {
        T run(Admin admin) throws E, InterruptedException;
    }

    /** Runs a task with a client of its own, and does not wait for calls that the task has left unanswered. */
    public <T, E extends Exception> T withAdmin(AdminTask<T, E> task) throws E, InterruptedException {
        Admin admin = admin();
        try {
            return task.run(admin);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    public Producer<byte[], byte[]> producer(int batchSize) {
        return producer(batchSize, Duration.ZERO);
    }

    public Producer<byte[], byte[]> producer(int batchSize, Duration linger) {
        return new KafkaProducer<>(producerSettings(batchSize, linger));
    }

    /** Validates the settings without connecting, and returns any error. At run time it would be retried for ever. */
    public Optional<String> flaw() {
        try {
            ProducerConfig producer = new ProducerConfig(producerSettings(0, Duration.ZERO));
            if (settings.containsKey("delivery.timeout.ms")
                    && producer.getInt("delivery.timeout.ms")
                            < producer.getLong("linger.ms") + producer.getInt("request.timeout.ms")) {
                return Optional.of("delivery.timeout.ms must be at least linger.ms plus request.timeout.ms");
            }
            ConsumerConfig.configDef().parse(with(memberSettings("any"), "deserializer", ByteArrayDeserializer.class));
            return Optional.empty();
        } catch (ConfigException | NumberFormatException e) {
            return Optional.of(KafkaCalls.why(e));
        }
    }

    private Map<String, Object> producerSettings(int batchSize, Duration linger) {
        Map<String, Object> config =
                merged(Map.of("max.block.ms", "15000"), Map.of("acks", "all", "enable.idempotence", "true"));
        config.putIfAbsent("batch.size", Integer.toString(batchSize));
        config.putIfAbsent("max.request.size", Integer.toString(LARGEST_MESSAGE));
        // The user's time-outs may leave no room for lingering.
        long room = Long.parseLong(settings.getOrDefault("delivery.timeout.ms", "120000"))
                - Long.parseLong(settings.getOrDefault("request.timeout.ms", "30000"));
        config.putIfAbsent("linger.ms", Long.toString(Math.max(0, Math.min(room, linger.toMillis()))));
        config.remove("transactional.id");
        return with(config, "serializer", ByteArraySerializer.class);
    }

    private static Map<String, Object> with(Map<String, Object> config, String role, Class<?> type) {
        config.putAll(Map.of("key." + role, type, "value." + role, type));
        return config;
    }

    /** A consumer that belongs to no group and commits nothing. */
    public Consumer<byte[], byte[]> reader(IsolationLevel isolation) {
        Map<String, Object> config = consumerSettings(Map.of("isolation.level", isolation.toString()));
        config.keySet().removeIf(key -> key.startsWith("group."));
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** The settings of the consumer that the replicas share. Aborted transactions must never be published. */
    public Map<String, Object> memberSettings(String group) {
        Map<String, Object> config = consumerSettings(Map.of("isolation.level", "read_committed", "group.id", group));
        if (!"consumer".equalsIgnoreCase(settings.get("group.protocol"))) {
            // A killed replica's partitions wait this long for another.
            config.putIfAbsent("session.timeout.ms", "10000");
        }
        return config;
    }

    private Map<String, Object> consumerSettings(Map<String, String> fixed) {
        // Fresh metadata is how a consumer learns of a new topic or partition. A small fetch bounds the heap that a
        // backlog takes; a larger record still comes, alone.
        Map<String, Object> config = merged(Map.of("metadata.max.age.ms", "5000", "fetch.max.bytes", "1048576"), fixed);
        config.putAll(Map.of(
                "enable.auto.commit", "false", "auto.offset.reset", "earliest", "allow.auto.create.topics", "false"));
        return config;
    }

    private Map<String, Object> merged(Map<String, String> defaults, Map<String, String> fixed) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.putAll(settings);
        config.keySet().removeIf(key -> key.endsWith("serializer"));
        config.putAll(fixed);
        return config;
    }

    /** The settings hold secrets, so this names only the brokers. */
    @Override
    public String toString() {
        return address().orElse("no brokers");
    }
}
