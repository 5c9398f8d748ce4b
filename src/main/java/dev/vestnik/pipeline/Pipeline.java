package dev.vestnik.pipeline;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Decoder;
import dev.vestnik.source.Decoder.Decoded;
import dev.vestnik.source.Draft;
import java.time.Clock;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns one source's Kafka records into outcomes: one for each event, however malformed the record is. */
public final class Pipeline {
    private static final System.Logger LOG = System.getLogger(Pipeline.class.getName());

    private final SourceFormat format;
    private final Function<SourceFormat, Pipeline> inFormat;
    private final Map<SourceFormat, Pipeline> ofFormerFormats = new EnumMap<>(SourceFormat.class);
    private final Decoder decoder;
    private final DraftEvaluator evaluator;

    private Pipeline(Source source, Clock clock, boolean heedsHorizon) {
        this.format = source.format();
        this.inFormat = other -> new Pipeline(source.in(other), clock, heedsHorizon);
        this.decoder = source.decoder();
        this.evaluator = new DraftEvaluator(source, decoder.isFeed(), clock, heedsHorizon);
    }

    public static Pipeline of(Source source, Clock clock) {
        return new Pipeline(source, clock, true);
    }

    /** A pipeline for previews, which accepts a story whatever its date of publication. */
    public static Pipeline timeless(Source source, Clock clock) {
        return new Pipeline(source, clock, false);
    }

    /** Passes on each event's outcome before reading the next event, so that memory holds one event, not thousands. */
    public void process(SourceRecord record, Consumer<Outcome> outcomes) {
        byte[] value = record.value();
        if (record.seenAt() != null && (value == null ? keyOf(record) != null : record.note() != null)) {
            outcomes.accept(new Outcome(
                    evaluator.withoutEvent(record, keyOf(record), record.seenAt()),
                    () -> requireNonNullElse(value, new byte[0])));
            return;
        }
        if (value == null) {
            String id = keyOf(record);
            Draft draft = id == null
                    ? Draft.unreadable(null, Rule.EVENT_MALFORMED.finding("record-empty"))
                    : Draft.withdrawal(id);
            outcomes.accept(outcome(new Decoded(draft, () -> new byte[0]), record, 0));
            return;
        }
        SourceFormat written = format.of(value, record.seenAt() != null);
        (written == format ? this : ofFormerFormats.computeIfAbsent(written, inFormat)).decode(record, value, outcomes);
    }

    private void decode(SourceRecord record, byte[] value, Consumer<Outcome> outcomes) {
        AtomicInteger events = new AtomicInteger();
        AtomicBoolean handingOn = new AtomicBoolean();
        try {
            Limit.RECORD_BYTES.enforce(value.length);
            decoder.decode(value, event -> {
                Limit.EVENTS.enforce(events.get() + 1L);
                Outcome outcome = outcome(event, record, events.getAndIncrement());
                handingOn.set(true);
                outcomes.accept(outcome);
                handingOn.set(false);
            });
        } catch (RuntimeException | StackOverflowError e) {
            if (handingOn.get()) {
                throw e; // The receiver's failure is not the record's.
            }
            outcomes.accept(outcome(new Decoded(Draft.unreadable(null, cause(e)), () -> value), record, events.get()));
        }
    }

    private Outcome outcome(Decoded event, SourceRecord record, int index) {
        Draft draft = event.draft();
        // The key can stand in for the first event's id only: the record's other events are about other articles.
        String key = decoder.isFeed() || index > 0 ? null : keyOf(record);
        try {
            return new Outcome(evaluator.evaluate(draft, key, record.origin(index), record.seenAt()), event.original());
        } catch (RuntimeException | StackOverflowError e) {
            return new Outcome(
                    evaluator.evaluate(draft.flawed(cause(e)), key, record.origin(index), record.seenAt()),
                    event.original());
        }
    }

    private static @Nullable String keyOf(SourceRecord record) {
        return record.key() == null || record.key().isBlank()
                ? null
                : record.key().strip();
    }

    private static Finding cause(Throwable failure) {
        if (failure instanceof Limit.Exceeded exceeded) {
            return exceeded.finding();
        }
        LOG.log(System.Logger.Level.ERROR, "An event broke the pipeline and is rejected", failure);
        return Rule.EVENT_UNPROCESSABLE.finding("internal-fault", failure);
    }
}
