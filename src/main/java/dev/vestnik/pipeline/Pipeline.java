package dev.vestnik.pipeline;

import dev.vestnik.article.Finding;
import dev.vestnik.rules.Limit;
import dev.vestnik.rules.Rule;
import dev.vestnik.source.Decoder;
import dev.vestnik.source.Decoder.Decoded;
import dev.vestnik.source.Draft;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns one source's records into outcomes. Whatever a record holds, each event in it has an outcome, and nothing is thrown. */
public final class Pipeline {
    private static final System.Logger LOG = System.getLogger(Pipeline.class.getName());

    private final Decoder decoder;
    private final Judge judge;

    private Pipeline(Source source, Clock clock, boolean heedsHorizon) {
        this.decoder = source.decoder();
        this.judge = new Judge(source, decoder.isPolled(), clock, heedsHorizon);
    }

    public static Pipeline of(Source source, Clock clock) {
        return new Pipeline(source, clock, true);
    }

    /** A pipeline for which no story is too old or too far ahead. */
    public static Pipeline timeless(Source source, Clock clock) {
        return new Pipeline(source, clock, false);
    }

    public List<Outcome> process(SourceRecord record) {
        byte[] value = record.value();
        if (value == null) {
            String id = keyOf(record);
            Draft draft = id == null
                    ? Draft.unreadable(null, Rule.EVENT_MALFORMED.finding("the record has neither a key nor a value"))
                    : Draft.withdrawal(id);
            return List.of(new Outcome(judge.judge(draft, null, record.origin(0)), () -> new byte[0]));
        }
        List<Outcome> outcomes = new ArrayList<>();
        try {
            Limit.RECORD_BYTES.enforce(value.length);
            decoder.decode(value, event -> {
                Limit.EVENTS.enforce(outcomes.size() + 1L);
                outcomes.add(outcome(event, record, outcomes.size()));
            });
        } catch (RuntimeException | StackOverflowError e) {
            outcomes.add(outcome(new Decoded(Draft.unreadable(null, cause(e)), () -> value), record, outcomes.size()));
        }
        return outcomes;
    }

    private Outcome outcome(Decoded event, SourceRecord record, int index) {
        Draft draft = event.draft();
        // The key speaks only for the first event: the others in a record are about other articles.
        String key = decoder.isPolled() || index > 0 ? null : keyOf(record);
        try {
            return new Outcome(judge.judge(draft, key, record.origin(index)), event.original());
        } catch (RuntimeException | StackOverflowError e) {
            return new Outcome(judge.judge(draft.flawed(cause(e)), key, record.origin(index)), event.original());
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
        return Rule.EVENT_UNPROCESSABLE.finding("a fault in Vestnik, worth reporting with this event: " + failure);
    }
}
