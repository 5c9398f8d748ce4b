package dev.vestnik.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.article.Change;
import dev.vestnik.article.Digest;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Finding;
import dev.vestnik.config.Settings;
import dev.vestnik.journal.JournalFormat;
import dev.vestnik.journal.OwnRecords;
import dev.vestnik.kafka.Topics;
import dev.vestnik.pipeline.Outcome;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.rules.Limit;
import dev.vestnik.rules.Rule;
import dev.vestnik.window.Window;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Header;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs source records through the pipeline, and writes each outcome to the journal and, if rejected, to the rejected
 * topic.
 */
final class JournalWriter implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(JournalWriter.class);

    /** A record this small that the journal refuses for its size shows a fault of the topic, not of the event. */
    private static final int SMALL_RECORD = 16 * 1024;

    /** As milliseconds, these are the weeks after 12 January 1970. As seconds, they are the years from 2001 on. */
    private static final long LEAST_IN_SECONDS = 1_000_000_000L;

    private static final long MOST_IN_SECONDS = 9_999_999_999L;

    private final Cleaners cleaners;
    private final Map<String, String> sourceNames;
    private final Topics topics;
    private final Window window;
    private final OwnRecords own;
    private final Clock clock;
    private final RetryingProducer producer;
    private final IntakeMetrics metrics;
    private final RepeatFilter repeats;
    private final EntryQuota quota;

    JournalWriter(Settings settings, Window window, OwnRecords own, Clock clock, MeterRegistry registry) {
        this(
                settings,
                window,
                own,
                clock,
                registry,
                RetryingProducer.producersFor(
                        settings.cluster(),
                        List.of(settings.topics().journal(), settings.topics().rejected())));
    }

    JournalWriter(
            Settings settings,
            Window window,
            OwnRecords own,
            Clock clock,
            MeterRegistry registry,
            RetryingProducer.Producers producers) {
        this.metrics = new IntakeMetrics(registry, settings.sources().keySet());
        this.cleaners = new Cleaners(settings.sources().values(), clock);
        this.sourceNames = settings.sources().values().stream().collect(toMap(Source::topic, Source::name));
        this.topics = settings.topics();
        this.window = window;
        this.own = own;
        this.clock = clock;
        this.producer = new RetryingProducer(producers);
        this.quota = new EntryQuota(window);
        this.repeats = new RepeatFilter(window, repeat -> journal(repeat, refused -> {}));
    }

    /**
     * Returns once every outcome is acknowledged, or held as a repeat.
     *
     * @param isReread whether a record was committed before, and is read again only for the repeats that were held
     */
    void record(Iterable<ConsumerRecord<byte[], byte[]>> records, Predicate<ConsumerRecord<byte[], byte[]>> isReread) {
        List<Cleaners.Job> jobs = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            boolean isKnown = isReread.test(record);
            jobs.add(new Cleaners.Job(record.topic(), sourceRecord(record), outcome -> {
                if (isKnown) {
                    restore(withinQuota(outcome));
                } else {
                    write(record, withinQuota(outcome));
                }
            }));
        }
        cleaners.run(jobs);
        producer.awaitAcknowledgements();
    }

    /** Writes the held repeats that have come to matter. */
    void review() {
        repeats.review(clock.instant());
        producer.awaitAcknowledgements();
    }

    /** Where a consumer that takes the partition over must begin, to find the repeats that are held. */
    OptionalLong firstHeld(TopicPartition partition) {
        return repeats.firstHeld(requireNonNull(sourceNames.get(partition.topic())), partition.partition());
    }

    @Override
    public void close() {
        cleaners.close();
        producer.close();
    }

    private SourceRecord sourceRecord(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? null : new String(record.key(), UTF_8);
        long millis = record.timestamp() < 0 ? clock.millis() : record.timestamp();
        if (millis >= LEAST_IN_SECONDS && millis <= MOST_IN_SECONDS) {
            // A withdrawal counts from the end of its second, so that it outranks whatever was sent within it.
            millis = millis * 1000 + (record.value() == null ? 999 : 0);
        }
        Instant timestamp = Instant.ofEpochMilli(millis);
        return new SourceRecord(
                key,
                record.value(),
                timestamp,
                record.partition(),
                record.offset(),
                seenAt(record),
                PollNote.decode(header(record, PollNote.HEADER)).orElse(null));
    }

    /** A header that is no time is ignored, which leaves a withdrawal an ordinary one. */
    private static @Nullable Instant seenAt(ConsumerRecord<byte[], byte[]> record) {
        String millis = header(record, SourceRecord.SEEN);
        return millis.isEmpty() || !millis.matches("\\d{1,15}") ? null : Instant.ofEpochMilli(Long.parseLong(millis));
    }

    /** Empty if it is absent. */
    private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    }

    private Outcome withinQuota(Outcome outcome) {
        return quota.admits(outcome.change()) ? outcome : refused(outcome, Limit.ENTRIES.finding());
    }

    private void restore(Outcome outcome) {
        if (!window.covers(outcome.change()) && admits(outcome)) {
            journal(outcome.change(), refused -> {});
        }
    }

    private void write(ConsumerRecord<byte[], byte[]> source, Outcome outcome) {
        if (!admits(outcome)) {
            metrics.countRepeat(outcome.change());
        } else if (journal(outcome.change(), refused -> report(source, new Outcome(refused, outcome.original())))) {
            report(source, outcome);
        }
    }

    /** Rejected events without an id or a link may have nothing else in common, so they must have the same bytes. */
    private boolean admits(Outcome outcome) {
        Change change = outcome.change();
        boolean isUnread = change.rejection().isPresent()
                && (change.verdict().link() == null || !change.subject().isKnown());
        return repeats.admits(
                change,
                isUnread
                        ? new Digest()
                                .add(ByteBuffer.wrap(outcome.original().get()))
                                .hex()
                        : "");
    }

    /**
     * Sends a change to the journal, or in its place its refusal if it is too large.
     *
     * @param whenRefused receives that refusal, now or when the broker answers
     * @return false if it is refused at once
     */
    private boolean journal(Change change, Consumer<Change> whenRefused) {
        Consumer<Finding> refuse = cause -> {
            Change refused = change.refused(cause);
            journal(refused, whenRefused);
            whenRefused.accept(refused);
        };
        byte[] value;
        try {
            value = JournalFormat.write(change);
        } catch (Limit.Exceeded e) {
            refuse.accept(e.finding());
            return false;
        }
        own.add(value, change);
        boolean isRefusable = value.length > SMALL_RECORD && change.content() != null;
        producer.send(
                new ProducerRecord<>(
                        topics.journal(), JournalFormat.key(change.subject().article()), value),
                refusal -> {
                    boolean isRefused = isRefusable && refusal instanceof RecordTooLargeException;
                    if (isRefused) {
                        refuse.accept(tooLarge(value.length));
                    }
                    return isRefused;
                });
        return true;
    }

    private void report(ConsumerRecord<byte[], byte[]> source, Outcome outcome) {
        Change change = outcome.change();
        metrics.count(change);
        change.rejection().ifPresent(cause -> {
            LOG.infof(
                    "Rejected source=%s id=%s rule=%s: %s",
                    change.subject().article().source(),
                    Excerpt.quoted(change.subject().article().id()),
                    cause.rule(),
                    cause.message());
            sendRejected(RejectedCopy.of(topics.rejected(), source, outcome, cause));
        });
    }

    private Finding tooLarge(int bytes) {
        return Rule.EVENT_TOO_LARGE.finding("too-large-for-journal", bytes, topics.journal());
    }

    private boolean sendRejected(@Nullable ProducerRecord<byte[], byte[]> copy) {
        if (copy != null) {
            producer.send(copy, refusal -> sendRejected(RejectedCopy.instead(copy, refusal)));
        }
        return copy != null;
    }

    private static Outcome refused(Outcome outcome, Finding cause) {
        return new Outcome(outcome.change().refused(cause), outcome.original());
    }
}
