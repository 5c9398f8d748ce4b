package dev.vestnik.journal.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.journal.JournalFormat;
import dev.vestnik.journal.OwnRecords;
import dev.vestnik.journal.RuleStamps;
import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.Outcome;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.kafka.Topics;
import dev.vestnik.support.Digest;
import dev.vestnik.support.Excerpt;
import dev.vestnik.window.Window;
import dev.vestnik.window.history.ChangeSummary;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Writes each outcome to the journal and, if it is a rejection, to the rejected topic. Not thread-safe. */
public final class JournalWriter implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(JournalWriter.class);

    /** If Kafka calls a record of at most this size too large, the topic is misconfigured, so the send is retried. */
    private static final int SMALL_RECORD = 16 * 1024;

    private static final Finding OVER_QUOTA = Limit.ENTRIES.finding();
    private static final Finding TOO_LARGE = Limit.JOURNAL_BYTES.finding();

    private final Map<String, String> sourceNames;
    private final RuleStamps stamps;
    private final Topics topics;
    private final Window window;
    private final OwnRecords own;
    private final Clock clock;
    private final RetryingProducer producer;
    private final IntakeMetrics metrics;
    private final RepeatFilter repeats;
    private final EntryQuota quota;

    public JournalWriter(
            Map<String, Source> sources,
            RuleStamps stamps,
            Topics topics,
            Window window,
            OwnRecords own,
            Clock clock,
            MeterRegistry registry,
            RetryingProducer.Producers producers) {
        this.metrics = new IntakeMetrics(registry, sources.keySet());
        this.sourceNames = sources.values().stream().collect(toMap(Source::topic, Source::name));
        this.stamps = stamps;
        this.topics = topics;
        this.window = window;
        this.own = own;
        this.clock = clock;
        this.producer = new RetryingProducer(producers);
        this.quota = new EntryQuota(window);
        this.repeats = new RepeatFilter(window, this::writeUnreported);
    }

    /**
     * Sends an outcome, unless it is a repeat that can be deferred.
     *
     * @param isReread whether its record was committed before, and is read again only to find the repeats that were deferred
     */
    public void write(ConsumerRecord<byte[], byte[]> record, Outcome outcome, boolean isReread) {
        if (isReread) {
            restore(withinQuota(outcome));
        } else {
            write(record, withinQuota(outcome));
        }
    }

    /** Sends an outcome, even if it is a repeat. */
    public void writeAlways(ConsumerRecord<byte[], byte[]> source, Outcome outcome) {
        if (journal(outcome.change(), refused -> report(source, new Outcome(refused, outcome.original())))) {
            report(source, outcome);
        }
    }

    /** Sends a change that is no event's outcome, and so is not reported. */
    public void writeUnreported(Change change) {
        journal(change, refused -> {});
    }

    /**
     * Whether this writer, and not the pipeline, refused the change's event, and would again. Whether a live entry is over
     * its broadcast's limit is decided once, when it comes.
     */
    public static boolean refusesAgain(Change change, Predicate<Finding> wasRefusedFor) {
        return wasRefusedFor.test(OVER_QUOTA)
                || (wasRefusedFor.test(TOO_LARGE)
                        && !JournalFormat.withinLimit(change).equals(change));
    }

    /** Returns once Kafka has all that was sent, however many retries that takes. */
    public void awaitAcknowledgements() {
        producer.awaitAcknowledgements();
    }

    /** Writes the deferred repeats that {@link RepeatFilter#review} releases, and waits until Kafka has them. */
    public void writeDueRepeats() {
        repeats.review(clock.instant());
        producer.awaitAcknowledgements();
    }

    /** Writes every deferred repeat, and waits until Kafka has them. */
    public void writeAllRepeats() {
        repeats.review(Instant.MAX);
        producer.awaitAcknowledgements();
    }

    /** The lowest source offset of the partition's deferred repeats, if any. Its next consumer must re-read from there. */
    public OptionalLong firstDeferred(TopicPartition partition) {
        return repeats.firstDeferred(requireNonNull(sourceNames.get(partition.topic())), partition.partition());
    }

    @Override
    public void close() {
        producer.close();
    }

    private Outcome withinQuota(Outcome outcome) {
        return quota.admits(outcome.change())
                ? outcome
                : new Outcome(outcome.change().refused(OVER_QUOTA), outcome.original());
    }

    private void restore(Outcome outcome) {
        Change change = outcome.change();
        if (!window.read(change.subject(), (history, moment) -> history.covers(new ChangeSummary(change)))
                && admits(outcome)) {
            writeUnreported(change);
        }
    }

    private void write(ConsumerRecord<byte[], byte[]> source, Outcome outcome) {
        if (!admits(outcome)) {
            metrics.countRepeat(outcome.change());
        } else {
            writeAlways(source, outcome);
        }
    }

    /**
     * Whether the outcome must be written now, and not deferred as a repeat by the {@link RepeatFilter}. Rejected events
     * without an id or a link are repeats only if their bytes are equal.
     */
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
     * Sends a change to the journal. If the change is too large, a refusal of the change is sent instead.
     *
     * @param whenRefused receives the refusal, either during this call or later, when the broker rejects the record
     * @return false if the change was refused during this call
     */
    private boolean journal(Change change, Consumer<Change> whenRefused) {
        Consumer<Finding> refuse = cause -> {
            Change refused = change.refused(cause);
            journal(refused, whenRefused);
            whenRefused.accept(refused);
        };
        JournalFormat.Stored stored = new JournalFormat.Stored(
                JournalFormat.VERSION,
                change,
                null,
                stamps.of(change.subject().article().source()));
        byte[] value;
        try {
            value = JournalFormat.write(stored);
        } catch (Limit.Exceeded e) {
            refuse.accept(e.finding());
            return false;
        }
        own.add(value, stored);
        boolean isRefusable = value.length > SMALL_RECORD && change.content() != null;
        producer.send(
                new ProducerRecord<>(
                        topics.journal(), JournalFormat.key(change.subject().article()), value),
                refusal -> {
                    boolean isRefused = isRefusable && refusal instanceof RecordTooLargeException;
                    if (isRefused) {
                        refuse.accept(
                                Rule.EVENT_TOO_LARGE.finding("too-large-for-journal", value.length, topics.journal()));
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

    private boolean sendRejected(@Nullable ProducerRecord<byte[], byte[]> copy) {
        if (copy != null) {
            producer.send(copy, refusal -> sendRejected(RejectedCopy.instead(copy, refusal)));
        }
        return copy != null;
    }
}
