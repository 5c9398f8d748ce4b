package dev.vestnik.journal.reclean;

import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Origin;
import dev.vestnik.model.Page;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Version;
import dev.vestnik.window.history.ChangeTrace;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A source's event as the window has it, to compare with what cleaning it again gives.
 *
 * @param traces its results that are not cancelled. They differ if it was delivered twice, under different settings.
 * @param decidesStory whether it is the newest event of an article that is neither withdrawn nor too old for the feeds
 */
record KnownEvent(Subject subject, List<ChangeTrace> traces, boolean decidesStory) {
    /** Names one event's result for one subject. */
    record Id(Subject subject, Origin origin) {
        static Id of(Change change) {
            return new Id(change.subject(), change.version().origin());
        }
    }

    Id id() {
        return new Id(subject, origin());
    }

    Version version() {
        return traces.get(0).version();
    }

    Origin origin() {
        return version().origin();
    }

    Instant cleanedAt() {
        return traces.get(0).cleanedAt();
    }

    /** The pages that the event itself links to. */
    Set<String> pages() {
        return traces.stream()
                .filter(trace -> !trace.key().fingerprint().equals(Change.INHERITED))
                .flatMap(trace -> Stream.ofNullable(trace.key().link()))
                .map(Page::identity)
                .collect(Collectors.toSet());
    }

    boolean isInherited() {
        return traces.stream().allMatch(trace -> trace.key().fingerprint().equals(Change.INHERITED));
    }

    boolean isWithdrawal() {
        return subject.isKnown()
                && traces.stream().allMatch(trace -> trace.key().isWithdrawal());
    }

    boolean isRejectedFor(Finding cause) {
        return traces.stream()
                .anyMatch(trace ->
                        trace.key().cause() != null && trace.key().cause().equals(cause.message()));
    }
}
