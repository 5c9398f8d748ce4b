package dev.vestnik.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.article.Change;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Finding;
import dev.vestnik.config.Settings;
import dev.vestnik.journal.JournalFormat;
import dev.vestnik.kafka.Topics;
import dev.vestnik.pipeline.Outcome;
import dev.vestnik.pipeline.Pipeline;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.rules.Limit;
import dev.vestnik.rules.Rule;
import dev.vestnik.window.Window;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs source records through the pipeline, and writes each outcome to the journal and, if rejected, to the rejected
 * topic.
 */
final class Recorder implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Recorder.class);

    /** A record this small that the journal refuses for its size shows a fault of the topic, not of the event. */
    private static final int SMALL_RECORD = 16 * 1024;

    private final Map<String, Pipeline> pipelines;
    private final Topics topics;
    private final Window window;
    private final Clock clock;
    private final Courier courier;
    private final IntakeMetrics metrics;
    private int generation;
    private Ledger ledger = new Ledger();
    private EntryQuota quota;

    Recorder(Settings settings, Window window, Clock clock, MeterRegistry registry) {
        this.metrics = new IntakeMetrics(registry, settings.sources().keySet());
        this.pipelines = settings.sources().values().stream()
                .collect(toMap(Source::topic, source -> Pipeline.of(source, clock)));
        this.topics = settings.topics();
        this.window = window;
        this.clock = clock;
        this.courier = new Courier(settings.cluster(), List.of(topics.journal(), topics.rejected()));
        this.quota = new EntryQuota(window);
    }

    /**
     * Returns once every outcome is acknowledged.
     *
     * @param polledIn the consumer group's generation when the records were polled
     */
    void record(Iterable<ConsumerRecord<byte[], byte[]>> records, int polledIn) {
        if (polledIn != generation) {
            generation = polledIn;
            ledger = new Ledger();
            quota = new EntryQuota(window);
        }
        for (ConsumerRecord<byte[], byte[]> record : records) {
            Pipeline pipeline = requireNonNull(pipelines.get(record.topic()));
            pipeline.process(sourceRecord(record), outcome -> write(record, withinQuota(outcome)));
        }
        courier.settle();
    }

    @Override
    public void close() {
        courier.close();
    }

    private SourceRecord sourceRecord(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? null : new String(record.key(), UTF_8);
        Instant timestamp = Instant.ofEpochMilli(record.timestamp() < 0 ? clock.millis() : record.timestamp());
        return new SourceRecord(key, record.value(), timestamp, record.partition(), record.offset());
    }

    private Outcome withinQuota(Outcome outcome) {
        return quota.admits(outcome.change()) ? outcome : refused(outcome, Limit.ENTRIES.finding());
    }

    private void write(ConsumerRecord<byte[], byte[]> source, Outcome outcome) {
        Change change = outcome.change();
        boolean isRepeat = !ledger.admits(change);
        if (!isRepeat) {
            byte[] value;
            try {
                value = JournalFormat.write(change);
            } catch (Limit.Exceeded e) {
                write(source, refused(outcome, e.finding()));
                return;
            }
            boolean isRefusable = value.length > SMALL_RECORD && change.content() != null;

            courier.send(new ProducerRecord<>(topics.journal(), JournalFormat.key(change), value), refusal -> {
                boolean isRefused = isRefusable && refusal instanceof RecordTooLargeException;
                if (isRefused) {
                    write(source, refused(outcome, tooLarge(value.length)));
                }
                return isRefused;
            });
            change.rejection()
                    .ifPresent(cause -> LOG.infof(
                            "Rejected source=%s id=%s rule=%s: %s",
                            change.subject().article().source(),
                            Excerpt.quoted(change.subject().article().id()),
                            cause.rule(),
                            cause.message()));
        }
        metrics.count(change, isRepeat);
        Optional<Finding> cause = change.rejection();
        if (cause.isPresent()) {
            sendRejected(RejectedCopy.of(topics.rejected(), source, outcome, cause.get()));
        }
    }

    private Finding tooLarge(int bytes) {
        return Rule.EVENT_TOO_LARGE.finding(
                "the cleaned article has " + bytes + " bytes, more than the max.message.bytes of " + topics.journal());
    }

    private boolean sendRejected(@Nullable ProducerRecord<byte[], byte[]> copy) {
        if (copy != null) {
            courier.send(copy, refusal -> sendRejected(RejectedCopy.instead(copy, refusal)));
        }
        return copy != null;
    }

    private static Outcome refused(Outcome outcome, Finding cause) {
        return new Outcome(outcome.change().refused(cause), outcome.original());
    }
}
