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
record RetryCheck(List<ChangeTrace> standing, List<ChangeTrace> all, Corrections corrections, QueryTime moment) {
    /** The oldest remembered version that has the content of {@code newest}. */
    Version firstSaid(Change newest) {
        return sameContent(newest)
                .filter(trace -> !trace.key().isWithdrawal() && !moment.isOver(trace.lastDay()))
                .map(ChangeTrace::version)
                .reduce(newest.version(), BinaryOperator.minBy(naturalOrder()));
    }

    boolean isRetry(Change newest, Version firstSaid) {
        ChangeTrace withdrawal = ChangeTrace.newestOf(standing, RepeatKey::forbidsRetries);
        return newest.verdict() instanceof Verdict.Published published
                && published.repeatIsRetry()
                && withdrawal != null
                && withdrawal.version().isAfter(firstSaid)
                && !new ChangeTrace(newest).isDatedAfter(withdrawal);
    }

    /**
     * An event and its retry must still match while only one of the two has been cleaned again. That may have cancelled
     * the event, or changed its fingerprint, as {@code link-template} does. So cancelled traces count here.
     */
    private Stream<ChangeTrace> sameContent(Change newest) {
        String content = newest.fingerprint();
        List<ChangeTrace> same = new ArrayList<>();
        Set<String> former = new HashSet<>();
        for (ChangeTrace cancelled : all.stream().filter(corrections::cancels).toList()) {
            ChangeTrace replacement = corrections.replacementOf(cancelled);
            if (replacement != null && has(replacement, content)) {
                former.add(cancelled.key().fingerprint());
            } else if (has(cancelled, content) && corrections.isCorrectedAfter(cancelled, newest.cleanedAt())) {
                same.add(requireNonNullElse(replacement, cancelled));
            }
        }
        return Stream.concat(
                same.stream(),
                standing.stream()
                        .filter(trace -> has(trace, content)
                                || former.contains(trace.key().fingerprint())));
    }

    private static boolean has(ChangeTrace trace, String content) {
        String own = trace.key().fingerprint();
        return own.equals(content) || content.startsWith(own + Change.MORE_CONTENT);
    }
}
