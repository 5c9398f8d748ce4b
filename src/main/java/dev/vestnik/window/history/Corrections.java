package dev.vestnik.window.history;

import static java.util.Comparator.comparing;

import dev.vestnik.model.Change;
import dev.vestnik.model.Origin;
import dev.vestnik.model.Version;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Knows which changes of one story are cancelled, because their event was cleaned again with another result. The answer
 * does not depend on whether a change arrives before or after its {@linkplain Change.Correction correction}.
 *
 * <pre>
 * offset 7, cleaned 09:00   refused: no link    cancelled
 * offset 7, cleaned 12:00   published           a correction: it cancels what was cleaned before 12:00
 * </pre>
 */
public final class Corrections {
    private record Latest(
            Instant at, Instant forgottenAt, @Nullable ChangeSummary replacement) {}

    /** Nearly every story has none, and shares the empty map. */
    private Map<Origin, Latest> byEvent = Map.of();

    void add(Change correction) {
        byEvent = byEvent.isEmpty() ? new HashMap<>(2) : byEvent;
        ChangeSummary replacement =
                correction.correction() == Change.Correction.REPLACES ? new ChangeSummary(correction) : null;
        byEvent.merge(
                correction.version().origin(),
                new Latest(correction.cleanedAt(), correction.forgottenAt(), replacement),
                BinaryOperator.maxBy(comparing(Latest::at)));
    }

    boolean isEmpty() {
        return byEvent.isEmpty();
    }

    boolean cancels(Change change) {
        return cancels(change.version(), change.cleanedAt());
    }

    boolean cancels(ChangeSummary summary) {
        return cancels(summary.version(), summary.cleanedAt());
    }

    /** What the summary's event was corrected to; null if it was not, or if nothing stands in its place. */
    @Nullable
    ChangeSummary replacementOf(ChangeSummary summary) {
        Latest latest = byEvent.get(summary.version().origin());
        return latest == null ? null : latest.replacement();
    }

    /** The summaries of the changes that stand in the place of cancelled ones. */
    Stream<ChangeSummary> replacements() {
        return byEvent.values().stream().flatMap(latest -> Stream.ofNullable(latest.replacement()));
    }

    /** Whether the summary's event was last corrected after this time. */
    boolean isCorrectedAfter(ChangeSummary summary, Instant time) {
        return cancels(summary.version(), time);
    }

    void forget(QueryTime moment) {
        if (!byEvent.isEmpty()) {
            byEvent.values().removeIf(latest -> moment.isOver(latest.forgottenAt()));
        }
    }

    private boolean cancels(Version version, Instant cleanedAt) {
        Latest latest = byEvent.get(version.origin());
        return latest != null && latest.at().isAfter(cleanedAt);
    }
}
