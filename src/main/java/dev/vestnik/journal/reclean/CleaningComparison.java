package dev.vestnik.journal.reclean;

import dev.vestnik.journal.reclean.RecleaningState.Stage;
import dev.vestnik.model.Article;
import dev.vestnik.model.Change;
import dev.vestnik.model.Change.Correction;
import dev.vestnik.model.Content;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.Verdict;
import dev.vestnik.window.history.ChangeSummary;
import dev.vestnik.window.history.History;
import dev.vestnik.window.history.QueryTime;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares what cleaning an event again gives with what one story's {@link History} has of that event. */
public record CleaningComparison(History history, QueryTime moment) {
    /** A change to write to the journal, and the first stage that may write it. */
    record Difference(Change change, Stage stage) {}

    /**
     * Returns what to write, or empty if the window has the same outcome.
     *
     * @param known null if the window has nothing of this event for this subject
     */
    Optional<Difference> of(Change fresh, @Nullable KnownEvent known) {
        if (moment.isOver(fresh.forgottenAt())) {
            return Optional.empty();
        }
        ChangeSummary summary = new ChangeSummary(fresh);
        if (known == null) {
            return isSkippedRepeat(summary)
                    ? Optional.empty()
                    : write(fresh, Correction.REPLACES, hides(fresh) ? Stage.HIDING : Stage.SHOWING);
        }
        if (fresh.correction() == Correction.CANCELS) {
            return write(fresh, Correction.CANCELS, stageOfUndoing(known));
        }
        if (known.summaries().stream().allMatch(summary::isLike)) {
            Change kept = history.kept(summary).orElse(null);
            if (kept == null) {
                return fresh.subject().isKnown() && mayDecide(summary)
                        ? write(fresh, null, Stage.SHOWING)
                        : Optional.empty();
            }
            if (isSameOutcome(History.withoutOldText(kept, moment), History.withoutOldText(fresh, moment))) {
                return Optional.empty();
            }
            if (Objects.equals(dateOf(kept), dateOf(fresh))) {
                return write(fresh, null, Stage.HIDING);
            }
        }
        boolean isNoOlder =
                known.summaries().stream().noneMatch(old -> old.version().isAfter(fresh.version()));
        if (hides(fresh) && isNoOlder) {
            return write(fresh, Correction.REPLACES, Stage.HIDING);
        }
        return write(fresh, Correction.REPLACES, isOutrankedRefusal(known) ? Stage.UNHIDING : stageOfUndoing(known));
    }

    /** Whether the event is in force again, since a newer one was cancelled, but its content was dropped meanwhile. */
    boolean lacksContent(KnownEvent known) {
        return known.summaries().stream()
                .anyMatch(summary -> history.kept(summary).isEmpty() && mayDecide(summary));
    }

    /** Dates the change after the story's earlier cleanings, so that it wins even if another replica's clock was ahead. */
    private Optional<Difference> write(Change fresh, @Nullable Correction correction, Stage stage) {
        Instant lastCleaned = history.lastCleaned();
        Instant at = fresh.cleanedAt().isAfter(lastCleaned) ? fresh.cleanedAt() : lastCleaned.plusMillis(1);
        return Optional.of(new Difference(fresh.recleaned(at, correction), stage));
    }

    /** Whether the window has an earlier repeat of the same day and a later one, so that this one alters nothing. */
    private boolean isSkippedRepeat(ChangeSummary summary) {
        return history.repeatsOf(summary).anyMatch(later -> later.covers(summary))
                && history.repeatsOf(summary)
                        .anyMatch(first -> first.lastDay().equals(summary.lastDay())
                                && !first.version().isAfter(summary.version()));
    }

    /** Whether corrections have left this version in a place to decide the story, now or once a newer one is forgotten. */
    private boolean mayDecide(ChangeSummary summary) {
        return history.hasCorrections()
                && history.uncancelled(moment).stream()
                        .noneMatch(newer -> newer.version().isAfter(summary.version())
                                && !newer.forgottenAt().isBefore(summary.forgottenAt())
                                && (summary.key().isRefusal() || !newer.key().isRefusal()));
    }

    /** Of several rejected versions that are now accepted, the newest goes first, so that no outdated text shows meanwhile. */
    private boolean isOutrankedRefusal(KnownEvent known) {
        Change newest = history.newestRefusal();
        return known.subject().isKnown()
                && newest != null
                && known.summaries().stream()
                        .allMatch(
                                old -> old.key().isRefusal() && newest.version().isAfter(old.version()));
    }

    private Stage stageOfUndoing(KnownEvent known) {
        boolean hid = known.summaries().stream()
                .anyMatch(old -> old.key().hiddenFor() != null
                        || isAhead(old.key().embargo())
                        || history.kept(old).filter(this::hides).isPresent());
        return hid ? Stage.UNHIDING : Stage.SHOWING;
    }

    private boolean hides(Change change) {
        return change.verdict() instanceof Verdict.Hidden
                || (change.content() instanceof Article article
                        && moment.isOver(article.publishedAt().plus(Horizon.WINDOW)))
                || isAhead(change.verdict() instanceof Verdict.Refused refused ? refused.embargo() : dateOf(change));
    }

    private boolean isAhead(@Nullable Instant time) {
        return time != null && !moment.isDue(time);
    }

    private static @Nullable Instant dateOf(Change change) {
        Content content = change.content();
        return content == null ? null : content.publishedAt();
    }

    /** Findings are compared in English, which is all that earlier releases stored of them. */
    private static boolean isSameOutcome(Change one, Change other) {
        return one.verdict().equals(other.verdict())
                && (one.findings().equals(other.findings()) || inEnglish(one).equals(inEnglish(other)));
    }

    private static List<String> inEnglish(Change change) {
        return change.findings().stream().map(Finding::toString).toList();
    }
}
