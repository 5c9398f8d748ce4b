package dev.vestnik.window.history;

import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.Change;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Tells whether a story's newest version only repeats content from before a withdrawal. */
record RetryCheck(List<ChangeSummary> uncancelled, List<ChangeSummary> all, Corrections corrections, QueryTime moment) {
    /** The oldest remembered version that has the content of {@code newest}. */
    Version firstSaid(Change newest) {
        return sameContent(newest)
                .filter(summary -> !summary.key().isWithdrawal() && !moment.isOver(summary.lastDay()))
                .map(ChangeSummary::version)
                .reduce(newest.version(), BinaryOperator.minBy(naturalOrder()));
    }

    boolean isRetry(Change newest, Version firstSaid) {
        ChangeSummary withdrawal = ChangeSummary.newestOf(uncancelled, RepeatKey::forbidsRetries);
        return newest.verdict() instanceof Verdict.Published published
                && published.repeatIsRetry()
                && withdrawal != null
                && withdrawal.version().isAfter(firstSaid)
                && !new ChangeSummary(newest).isDatedAfter(withdrawal);
    }

    /**
     * An event and its retry must still match while only one of the two has been cleaned again. That may have cancelled
     * the event, or changed its fingerprint, as {@code link-template} does. So cancelled summaries count here.
     */
    private Stream<ChangeSummary> sameContent(Change newest) {
        String content = newest.fingerprint();
        List<ChangeSummary> same = new ArrayList<>();
        Set<String> former = new HashSet<>();
        for (ChangeSummary cancelled : all.stream().filter(corrections::cancels).toList()) {
            ChangeSummary replacement = corrections.replacementOf(cancelled);
            if (replacement != null && has(replacement, content)) {
                former.add(cancelled.key().fingerprint());
            } else if (has(cancelled, content) && corrections.isCorrectedAfter(cancelled, newest.cleanedAt())) {
                same.add(requireNonNullElse(replacement, cancelled));
            }
        }
        return Stream.concat(
                same.stream(),
                uncancelled.stream()
                        .filter(summary -> has(summary, content)
                                || former.contains(summary.key().fingerprint())));
    }

    private static boolean has(ChangeSummary summary, String content) {
        String own = summary.key().fingerprint();
        return own.equals(content) || content.startsWith(own + Change.MORE_CONTENT);
    }
}
