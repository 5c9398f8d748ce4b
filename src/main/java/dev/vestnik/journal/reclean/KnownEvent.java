package dev.vestnik.journal.reclean;

import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Origin;
import dev.vestnik.model.Page;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Version;
import dev.vestnik.window.history.ChangeSummary;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A source's event as the window has it, to compare with what cleaning it again gives.
 *
 * @param summaries its results that are not cancelled. They differ if it was delivered twice, under different settings.
 * @param decidesStory whether it is the newest event of an article that is neither withdrawn nor too old for the feeds
 */
record KnownEvent(Subject subject, List<ChangeSummary> summaries, boolean decidesStory) {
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
        return summaries.get(0).version();
    }

    Origin origin() {
        return version().origin();
    }

    Instant cleanedAt() {
        return summaries.get(0).cleanedAt();
    }

    /** The pages that the event itself links to. */
    Set<String> pages() {
        return summaries.stream()
                .filter(summary -> !summary.key().fingerprint().equals(Change.INHERITED))
                .flatMap(summary -> Stream.ofNullable(summary.key().link()))
                .map(Page::identity)
                .collect(Collectors.toSet());
    }

    boolean isInherited() {
        return summaries.stream()
                .allMatch(summary -> summary.key().fingerprint().equals(Change.INHERITED));
    }

    boolean isWithdrawal() {
        return subject.isKnown()
                && summaries.stream().allMatch(summary -> summary.key().isWithdrawal());
    }

    boolean isRejectedFor(Finding cause) {
        return summaries.stream()
                .anyMatch(summary ->
                        summary.key().cause() != null && summary.key().cause().equals(cause.message()));
    }
}
