package dev.vestnik.kafka;

import static java.util.stream.Collectors.toMap;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Asks the cluster how far the topics reach, which also shows whether it can be reached at all. */
public final class ClusterWatch implements AutoCloseable {
    /** The offset of a partition's first record, and the one after its last. */
    private record Extent(long start, long end) {}

    private static final Logger LOG = Logger.getLogger(ClusterWatch.class);

    private final Cluster cluster;
    private final Topics topics;
    private final String group;
    private final Clock clock;
    private volatile Map<TopicPartition, Extent> extents = Map.of();
    private volatile Map<TopicPartition, Long> committed = Map.of();
    private volatile Map<String, String> notes = Map.of();
    private volatile Instant reachedAt;
    private volatile @Nullable Admin admin;

    public ClusterWatch(Cluster cluster, Topics topics, String group, Clock clock) {
        this.cluster = cluster;
        this.topics = topics;
        this.group = group;
        this.clock = clock;
        this.reachedAt = clock.instant();
    }

    /** Blocks until Kafka answers or times out. A failure leaves the last answers standing. */
    public void look() {
        try {
            Admin client = admin == null ? cluster.admin() : admin;
            admin = client;
            Map<TopicPartition, Long> positions = new HashMap<>();
            Map<String, String> words = new HashMap<>();
            KafkaCalls.of(client.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                    .forEach((partition, at) -> {
                        positions.put(partition, at == null ? 0 : at.offset());
                        if (at != null && partition.partition() == 0) {
                            CommitMetadata.of(at).ifPresent(metadata -> words.put(partition.topic(), metadata.note()));
                        }
                    });
            notes = words;
            reachedAt = clock.instant();
            List<String> existing = existing(client);
            Map<TopicPartition, Long> starts = KafkaCalls.offsets(client, existing, OffsetSpec.earliest());
            extents = KafkaCalls.endOffsets(client, existing).entrySet().stream()
                    .collect(toMap(
                            Map.Entry::getKey,
                            end -> new Extent(starts.getOrDefault(end.getKey(), 0L), end.getValue())));
            committed = positions;
        } catch (KafkaException e) {
            LOG.debugf("Cannot read the offsets: %s", KafkaCalls.why(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Since the last answer, or since the start if there has been none. */
    public Duration silence() {
        return Duration.between(reachedAt, clock.instant());
    }

    /** The {@linkplain CommitMetadata#note word} that was left with the topic's first partition; empty if none. */
    public String note(String topic) {
        return notes.getOrDefault(topic, "");
    }

    /** A source topic's records that no replica has committed. */
    public long sourceLag(String topic) {
        return lag(topic, committed);
    }

    /** The records of a topic that lie beyond these positions. */
    public long lag(String topic, Map<TopicPartition, Long> positions) {
        return extents.entrySet().stream()
                .filter(partition -> partition.getKey().topic().equals(topic))
                .mapToLong(partition -> Math.max(
                        0,
                        partition.getValue().end()
                                - Math.max(
                                        partition.getValue().start(), positions.getOrDefault(partition.getKey(), 0L))))
                .sum();
    }

    @Override
    public void close() {
        Optional.ofNullable(admin).ifPresent(client -> client.close(Duration.ZERO));
    }

    private List<String> existing(Admin client) throws InterruptedException {
        List<String> all = Stream.concat(Stream.of(topics.journal()), topics.sources().stream())
                .toList();
        return KafkaCalls.existing(client, all).stream()
                .map(TopicDescription::name)
                .toList();
    }
}
