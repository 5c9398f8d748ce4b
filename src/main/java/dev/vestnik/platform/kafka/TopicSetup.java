package dev.vestnik.platform.kafka;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.vestnik.model.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jboss.logging.Logger;

/** Creates the topics that are missing, if it may, and makes sure that the journal will keep what it is given. */
public record TopicSetup(Admin admin, Cluster cluster) {
    /** The journal's settings would lose data. The message has the command that mends them. */
    public static final class UnsafeJournal extends Exception {
        private UnsafeJournal(String message) {
            super(message, null, false, false);
        }
    }

    private static final Logger LOG = Logger.getLogger(TopicSetup.class);
    private static final int LARGEST_BATCH = 256 * 1024;
    private static final long RETENTION_MS = Horizon.RETENTION.toMillis();

    private static final Map<String, String> JOURNAL = new TreeMap<>(Map.of(
            "cleanup.policy", "delete",
            "retention.ms", Long.toString(RETENTION_MS),
            "retention.bytes", "-1",
            "unclean.leader.election.enable", "false"));

    /** Settings of the rejected and source topics. They keep records as long as the journal, to allow its rebuild. */
    private static final Map<String, String> EVENTS = new TreeMap<>(Map.of(
            "max.message.bytes",
            Integer.toString(Cluster.LARGEST_MESSAGE),
            "retention.ms",
            Long.toString(RETENTION_MS)));

    /** A source topic's settings. The broker stamps the records, since timestamps order versions. */
    private static final Map<String, String> SOURCE = with(EVENTS, "message.timestamp.type", "LogAppendTime");

    /**
     * Creates the missing topics and checks the journal's settings. If a topic other than the journal cannot be
     * created, that is only a warning, since it may appear later.
     *
     * @throws KafkaException if the cluster cannot be reached, or the journal is missing and cannot be created
     */
    public void prepare(Topics topics) throws UnsafeJournal, InterruptedException {
        Optional<String> noJournal = ensure(topics.journal(), JOURNAL);
        if (noJournal.isPresent()) {
            throw new KafkaException(noJournal.get());
        }
        inspectJournal(topics.journal());
        ensure(topics.rejected(), EVENTS).ifPresent(LOG::warn);
        for (String topic : topics.sources()) {
            ensureEvents(topic).ifPresent(LOG::warn);
        }
    }

    /** Creates a source's topic if it is missing. If that fails, returns instructions for the operator. */
    public Optional<String> ensureEvents(String topic) throws InterruptedException {
        return ensure(topic, SOURCE);
    }

    /** The least {@code max.message.bytes} among those of the topics that exist and whose settings Vestnik may read. */
    private OptionalInt messageLimit(List<String> topics) throws InterruptedException {
        IntStream.Builder limits = IntStream.builder();
        for (KafkaFuture<Config> config : admin.describeConfigs(topics.stream()
                        .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic))
                        .toList())
                .values()
                .values()) {
            try {
                Stream.ofNullable(KafkaCalls.of(config).get("max.message.bytes"))
                        .forEach(limit -> limits.add(Integer.parseInt(limit.value())));
            } catch (AuthorizationException | UnknownTopicOrPartitionException e) {
                LOG.debug("A topic's limit is not known");
            }
        }
        return limits.build().min();
    }

    /**
     * Returns a {@code batch.size} of at most half the topics' message limit. A producer splits a refused batch into
     * batches of that size, so with a size over the limit it would retry for ever.
     */
    public int batchSize(List<String> topics) throws InterruptedException {
        return Math.min(LARGEST_BATCH, messageLimit(topics).orElse(Integer.MAX_VALUE) / 2);
    }

    private Optional<String> ensure(String topic, Map<String, String> config) throws InterruptedException {
        try {
            if (!exists(topic)) {
                create(topic, config);
            }
            return Optional.empty();
        } catch (TopicExistsException e) {
            return Optional.empty(); // Another replica was quicker.
        } catch (AuthorizationException e) {
            return Optional.of(
                    "The topic %s is missing or hidden, and Vestnik may not create it. Grant access, or run: %s"
                            .formatted(topic, command(topic, config)));
        } catch (RetriableException | AuthenticationException e) {
            throw e;
        } catch (ApiException e) {
            return Optional.of(
                    "The topic %s is missing, and the broker refuses to create it: %s. Create it as the cluster allows, as near as you can to: %s"
                            .formatted(topic, KafkaCalls.why(e), command(topic, config)));
        }
    }

    /** Creates a topic with as many of its settings as the cluster allows. */
    private void create(String topic, Map<String, String> config) throws InterruptedException {
        ApiException first = null;
        for (Map<String, String> kept : choices(config)) {
            try {
                // The numbers of partitions and replicas are the cluster's defaults.
                KafkaCalls.of(admin.createTopics(
                                List.of(new NewTopic(topic, Optional.empty(), Optional.empty()).configs(kept)))
                        .all());
            } catch (AuthorizationException | AuthenticationException e) {
                throw e;
            } catch (PolicyViolationException | InvalidConfigurationException | InvalidRequestException e) {
                first = requireNonNullElse(first, e);
                continue;
            }
            if (first == null) {
                LOG.infof("Created topic=%s", topic);
            } else {
                LOG.warnf(
                        "Created topic=%s without %s, because the broker refused: %s",
                        topic,
                        config.keySet().stream()
                                .filter(key -> !kept.containsKey(key))
                                .toList(),
                        KafkaCalls.why(first));
            }
            return;
        }
        throw requireNonNull(first);
    }

    /**
     * The sets of settings to try when creating a topic: all of them, then ever smaller subsets. The journal's
     * retention is never left out; the defaults of its other settings are safe, and are inspected.
     */
    private static List<Map<String, String>> choices(Map<String, String> config) {
        List<Map<String, String>> choices = new ArrayList<>(List.of(config));
        for (String key : config.keySet()) {
            if (!(config.equals(JOURNAL) && key.equals("retention.ms"))) {
                for (Map<String, String> choice : List.copyOf(choices)) {
                    Map<String, String> fewer = new TreeMap<>(choice);
                    fewer.remove(key);
                    choices.add(fewer);
                }
            }
        }
        choices.sort(comparing(choice -> -choice.size()));
        return choices;
    }

    private String command(String topic, Map<String, String> config) {
        return "kafka-topics.sh --bootstrap-server %s --create --topic %s --config %s"
                .formatted(cluster, topic, pairs(config, " --config "));
    }

    private boolean exists(String topic) throws InterruptedException {
        try {
            KafkaCalls.of(admin.describeTopics(List.of(topic)).allTopicNames());
            return true;
        } catch (UnknownTopicOrPartitionException e) {
            return false;
        }
    }

    private void inspectJournal(String topic) throws UnsafeJournal, InterruptedException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        Config actual;
        try {
            actual = requireNonNull(
                    KafkaCalls.of(admin.describeConfigs(List.of(resource)).all())
                            .get(resource));
        } catch (AuthorizationException e) {
            LOG.warnf(
                    "Vestnik may not read the settings of topic=%s. Make sure that it has %s",
                    topic, pairs(JOURNAL, ", "));
            return;
        }
        Map<String, String> found = new TreeMap<>();
        Map<String, String> wanted = new TreeMap<>();
        JOURNAL.forEach((key, value) -> {
            ConfigEntry entry = actual.get(key);
            if (entry != null && entry.value() != null && losesData(key, entry.value())) {
                found.put(key, entry.value());
                wanted.put(key, value);
            }
        });
        if (!found.isEmpty()) {
            throw new UnsafeJournal(
                    "The journal %s would lose stories or withdrawals with %s. Mend it with: kafka-configs.sh --bootstrap-server %s --alter --entity-type topics --entity-name %s --add-config %s"
                            .formatted(topic, pairs(found, ", "), cluster, topic, pairs(wanted, ",")));
        }
    }

    /** Whether the topic's settings can lose changes. Compaction can: it keeps the last write, not the newest version. */
    private static boolean losesData(String key, String value) {
        return switch (key) {
            case "cleanup.policy" -> value.contains("compact");
            case "retention.ms" -> Long.parseLong(value) >= 0 && Long.parseLong(value) < RETENTION_MS;
            case "retention.bytes" -> Long.parseLong(value) >= 0;
            default -> Boolean.parseBoolean(value);
        };
    }

    private static Map<String, String> with(Map<String, String> config, String key, String value) {
        Map<String, String> more = new TreeMap<>(config);
        more.put(key, value);
        return more;
    }

    private static String pairs(Map<String, String> config, String separator) {
        return config.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(joining(separator));
    }
}
