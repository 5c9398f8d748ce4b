package dev.vestnik.window.history;

import dev.vestnik.model.Article;
import dev.vestnik.model.Change;
import dev.vestnik.model.Change.Correction;
import dev.vestnik.model.Content;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.Verdict;
import dev.vestnik.window.history.Recleaned.Kind;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares what cleaning an event again gives with what one story's {@link History} has of that event. */
public final class CleaningComparison {
    private final RetainedVersions decisions;
    private final RetainedVersions refusals;
    private final TraceStore traces;
    private final Corrections corrections;
    private final Instant lastCleaned;
    private final QueryTime moment;

    CleaningComparison(
            RetainedVersions decisions,
            RetainedVersions refusals,
            TraceStore traces,
            Corrections corrections,
            Instant lastCleaned,
            QueryTime moment) {
        this.lastCleaned = lastCleaned;
        this.decisions = decisions;
        this.refusals = refusals;
        this.traces = traces;
        this.corrections = corrections;
        this.moment = moment;
    }

    /**
     * Returns what to write, or empty if the window has the same outcome.
     *
     * @param known null if the window has nothing of this event for this subject
     */
    public Optional<Recleaned> of(Change fresh, @Nullable KnownEvent known) {
        ChangeTrace trace = new ChangeTrace(fresh);
        if (known == null) {
            return isSkippedRepeat(trace)
                    ? Optional.empty()
                    : write(fresh, Correction.REPLACES, hides(fresh) ? Kind.HIDES : Kind.SHOWS);
        }
        if (fresh.correction() == Correction.CANCELS) {
            return write(fresh, Correction.CANCELS, kindOfUndoing(known));
        }
        if (known.traces().stream().allMatch(trace::isLike)) {
            Change kept = kept(trace).orElse(null);
            if (kept == null) {
                return fresh.subject().isKnown() && mayDecide(trace)
                        ? write(fresh, null, Kind.SHOWS)
                        : Optional.empty();
            }
            if (isSameOutcome(History.withoutOldText(kept, moment), History.withoutOldText(fresh, moment))) {
                return Optional.empty();
            }
            if (Objects.equals(dateOf(kept), dateOf(fresh))) {
                return write(fresh, null, Kind.REWORDS);
            }
        }
        boolean isNoOlder =
                known.traces().stream().noneMatch(old -> old.version().isAfter(fresh.version()));
        if (hides(fresh) && isNoOlder) {
            return write(fresh, Correction.REPLACES, Kind.HIDES);
        }
        return write(fresh, Correction.REPLACES, isOutrankedRefusal(known) ? Kind.UNHIDES : kindOfUndoing(known));
    }

    /** Whether the event is in force again, since a newer one was cancelled, but its content was dropped meanwhile. */
    public boolean lacksContent(KnownEvent known) {
        return known.traces().stream().anyMatch(trace -> kept(trace).isEmpty() && mayDecide(trace));
    }

    private Optional<Change> kept(ChangeTrace trace) {
        return (trace.key().isRefusal() ? refusals : decisions).of(trace.version());
    }

    /** Dates the change after the story's earlier cleanings, so that it wins even if another replica's clock was ahead. */
    private Optional<Recleaned> write(Change fresh, @Nullable Correction correction, Kind kind) {
        Instant at = fresh.cleanedAt().isAfter(lastCleaned) ? fresh.cleanedAt() : lastCleaned.plusMillis(1);
        return Optional.of(new Recleaned(fresh.recleaned(at, correction), kind));
    }

    /** Whether the window has an earlier repeat of the same day and a later one, so that this one alters nothing. */
    private boolean isSkippedRepeat(ChangeTrace trace) {
        return traces.repeatsOf(trace).anyMatch(later -> later.covers(trace))
                && traces.repeatsOf(trace)
                        .anyMatch(first -> first.lastDay().equals(trace.lastDay())
                                && !first.version().isAfter(trace.version()));
    }

    /** Whether corrections have left this version in a place to decide the story, now or once a newer one is forgotten. */
    private boolean mayDecide(ChangeTrace trace) {
        return !corrections.isEmpty()
                && traces.standing(moment).stream()
                        .noneMatch(newer -> newer.version().isAfter(trace.version())
                                && !newer.forgottenAt().isBefore(trace.forgottenAt())
                                && (trace.key().isRefusal() || !newer.key().isRefusal()));
    }

    /** Of several rejected versions that are now accepted, the newest goes first, so that no outdated text shows meanwhile. */
    private boolean isOutrankedRefusal(KnownEvent known) {
        Change newest = refusals.newest();
        return known.subject().isKnown()
                && newest != null
                && known.traces().stream()
                        .allMatch(
                                old -> old.key().isRefusal() && newest.version().isAfter(old.version()));
    }

    private Kind kindOfUndoing(KnownEvent known) {
        boolean hid = known.traces().stream()
                .anyMatch(old -> old.key().hiddenFor() != null
                        || isAhead(old.key().embargo())
                        || decisions.of(old.version()).filter(this::hides).isPresent());
        return hid ? Kind.UNHIDES : Kind.SHOWS;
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
