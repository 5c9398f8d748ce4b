package dev.vestnik.journal.intake;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.LogLimit;
import dev.vestnik.platform.kafka.SourcePartition;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.record.TimestampType;
import org.jboss.logging.Logger;

/** Reports faults of a source topic, as opposed to faults of one event. A recurring fault is logged once a minute. */
@Singleton
final class SourceFaults {
    private record Report(String source, Counter counter, LogLimit log) {}

    private static final Logger LOG = Logger.getLogger(SourceFaults.class);

    /** A record stamped further ahead of the clock than this gets a warning. */
    private static final Duration MOST_AHEAD = Duration.ofMinutes(1);

    /** A record stamped before this gets a warning: its producer probably gave seconds for milliseconds. */
    private static final Instant EARLIEST = Instant.parse("2000-01-01T00:00:00Z");

    private final Map<String, Report> trims;
    private final Map<String, Report> timestamps;
    private final Map<String, Uuid> topicIds = new HashMap<>();
    private final Cluster cluster;
    private final Clock clock;

    SourceFaults(Map<String, Source> sources, Cluster cluster, Clock clock, MeterRegistry registry) {
        this.cluster = cluster;
        this.clock = clock;
        this.trims = reports(
                sources, registry, "vestnik.source.trimmed.records", "Source records deleted before they were read");
        this.timestamps = reports(
                sources,
                registry,
                "vestnik.source.wrong.timestamps",
                "Source records whose timestamps are ahead of the clock or absurdly old");
    }

    /** Warns of a recreated topic, detected by its new id. Offsets cannot show that: Kafka drops the old ones. */
    void checkIdentity(SourcePartition partition) {
        String topic = partition.name().topic();
        Uuid before = topicIds.put(topic, partition.topicId());
        if (before != null && !before.equals(partition.topicId())) {
            LOG.warnf("The source topic=%s was deleted and made again. What was unread in it is lost", topic);
        }
    }

    void trimmed(TopicPartition partition, long records) {
        Report report = requireNonNull(trims.get(partition.topic()));
        report.counter().increment((double) records);
        if (records > 0 && report.log().allows()) {
            LOG.errorf(
                    "Up to %s records of source=%s partition=%s were deleted before they were read. Send its recent stories and withdrawals again",
                    records, report.source(), partition);
        }
    }

    /** Warns of a producer's timestamp that is too early or too far ahead. A record without one is no fault. */
    void checkTimestamp(ConsumerRecord<byte[], byte[]> record) {
        if (record.timestampType() != TimestampType.CREATE_TIME || record.timestamp() < 0) {
            return;
        }
        Instant stamped = Instant.ofEpochMilli(record.timestamp());
        boolean isAhead = stamped.isAfter(clock.instant().plus(MOST_AHEAD));
        if (!isAhead && !stamped.isBefore(EARLIEST)) {
            return;
        }
        Report report = requireNonNull(timestamps.get(record.topic()));
        report.counter().increment();
        if (report.log().allows()) {
            LOG.warnf(
                    "Wrong timestamp in source=%s origin=%s: %s %s, so versions and withdrawals may be put in the wrong order. Mend the producer, or run: kafka-configs.sh --bootstrap-server %s --alter --entity-type topics --entity-name %s --add-config message.timestamp.type=LogAppendTime",
                    report.source(),
                    record.topic() + "/" + record.partition() + "/" + record.offset(),
                    stamped,
                    isAhead ? "is ahead of this replica's clock" : "looks like seconds in place of milliseconds",
                    cluster,
                    record.topic());
        }
    }

    /** Makes a report for each source, by topic. Its counter starts at 0, so the first fault shows as an increase. */
    private static Map<String, Report> reports(
            Map<String, Source> sources, MeterRegistry registry, String metric, String description) {
        return sources.values().stream()
                .collect(toMap(
                        Source::topic,
                        source -> new Report(
                                source.name(),
                                Counter.builder(metric)
                                        .description(description)
                                        .tag("source", source.name())
                                        .register(registry),
                                new LogLimit())));
    }
}
