package dev.vestnik.journal.write;

import dev.vestnik.model.Change;
import dev.vestnik.model.Effect;
import dev.vestnik.model.Finding;
import dev.vestnik.pipeline.RuleCatalog;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Counts the outcomes of the events that this replica consumes. Label values are only source names and rule ids. */
final class IntakeMetrics {
    private final MeterRegistry registry;
    private final Map<String, Counter> counters = new HashMap<>();

    /** Registers the counters of every source and rule at 0, so that the first event shows as an increase. */
    IntakeMetrics(MeterRegistry registry, Set<String> sources) {
        this.registry = registry;
        for (String source : sources) {
            Stream.of(Effect.values()).forEach(effect -> events(source, effect.label()));
        }
        RuleCatalog.ALL.forEach(rule -> findings(rule.id(), rule.level()));
    }

    /** Counts an outcome. A withdrawal too old for the journal has no effect, so it is not counted as a withdrawal. */
    void count(Change change) {
        Effect effect = Effect.of(change);
        boolean isVoid = effect == Effect.WITHDRAWN && !change.forgottenAt().isAfter(change.cleanedAt());
        events(change.subject().article().source(), (isVoid ? Effect.EXPIRED : effect).label())
                .increment();
        change.findings()
                .forEach(finding -> findings(finding.rule(), finding.level()).increment());
    }

    void countRepeat(Change change) {
        events(change.subject().article().source(), "unchanged").increment();
    }

    private Counter events(String source, String outcome) {
        return counters.computeIfAbsent(
                source + "/" + outcome,
                key -> Counter.builder("vestnik.events")
                        .description("Events that this replica has processed")
                        .tags("source", source, "outcome", outcome)
                        .register(registry));
    }

    private Counter findings(String rule, Finding.Level level) {
        return counters.computeIfAbsent(
                rule + " " + level,
                key -> Counter.builder("vestnik.findings")
                        .description("Findings in the events that this replica has processed")
                        .tags("rule", rule, "level", level.label())
                        .register(registry));
    }
}
