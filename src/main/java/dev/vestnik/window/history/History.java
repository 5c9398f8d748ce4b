package dev.vestnik.window.history;

import static dev.vestnik.window.history.ChangeSummary.newestOf;

import dev.vestnik.model.Article;
import dev.vestnik.model.Change;
import dev.vestnik.model.Effect;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.Version;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one article or live entry. It gives the same answer for the same changes in any order. Only the
 * versions that may yet be shown are kept whole.
 *
 * <pre>
 * 09:00  published, updatedAt 08:59   shown
 * 09:05  withdrawn, updatedAt 09:05   out: the newest version wins
 * 09:06  an edit, updatedAt 09:02     still out: it came late, and is older than the withdrawal
 * 09:10  an edit, updatedAt 09:10     shown again
 * </pre>
 */
public final class History {
    private final Corrections corrections = new Corrections();
    private final RetainedVersions decisions = new RetainedVersions(corrections);
    private final RetainedVersions refusals = new RetainedVersions(corrections);
    private final SummaryStore summaries = new SummaryStore(corrections);

    /** When {@link #resolved} must be recomputed: the next {@code lastDay} or {@code forgottenAt} of any summary. */
    private Instant nextExpiry = Instant.MAX;

    private @Nullable ResolvedStory resolved;
    private Instant lastCleaned = Instant.MIN;

    /** The newest title that any change had. A withdrawal may have no title, yet editors must find the story. */
    private @Nullable String title;

    private @Nullable Version titledAt;

    /** The newest article that was published. It keeps its text when withdrawn, for a poller to know its page by. */
    private Verdict.@Nullable Published lastPublication;

    private @Nullable Version lastPublished;

    /** Adds a change. Returns false if the change is a repeat of a change that was added before. */
    public boolean add(Change change) {
        resolved = null;
        lastCleaned = change.cleanedAt().isAfter(lastCleaned) ? change.cleanedAt() : lastCleaned;
        if (change.correction() != null) {
            corrections.add(change);
        }
        if (change.correction() == Change.Correction.CANCELS) {
            return false;
        }
        (change.verdict() instanceof Verdict.Refused ? refusals : decisions).add(change);
        if (change.title() != null && (titledAt == null || !titledAt.isAfter(change.version()))) {
            title = change.title();
            titledAt = change.version();
        }
        if (change.verdict() instanceof Verdict.Published published
                && published.content() instanceof Article
                && (lastPublished == null || !lastPublished.isAfter(change.version()))) {
            lastPublication = published;
            lastPublished = change.version();
        }
        return summaries.add(change);
    }

    /** The story's current state, as the same object until it changes; null if every change is forgotten or cancelled. */
    public @Nullable ResolvedStory resolved(QueryTime moment) {
        if (resolved == null || moment.isOver(nextExpiry)) {
            decisions.forget(moment);
            refusals.forget(moment);
            summaries.forget(moment);
            corrections.forget(moment);
            List<ChangeSummary> remembered = summaries.uncancelled(moment);
            nextExpiry = summaries.all().stream()
                    .map(summary -> moment.isOver(summary.lastDay()) ? summary.forgottenAt() : summary.lastDay())
                    .reduce(Instant.MAX, BinaryOperator.minBy(Comparator.naturalOrder()));
            resolved = remembered.isEmpty() ? null : resolve(remembered, moment);
            moment.noteChangeAt(nextExpiry);
        }
        return resolved;
    }

    /** Whether nothing at all is remembered, not even a cancelled change. */
    public boolean isForgotten(QueryTime moment) {
        return resolved(moment) == null && corrections.isEmpty();
    }

    public boolean cancels(Change change) {
        return corrections.cancels(change);
    }

    public boolean hasCorrections() {
        return !corrections.isEmpty();
    }

    /** The summaries that are not cancelled. */
    public List<ChangeSummary> uncancelled(QueryTime moment) {
        return summaries.uncancelled(moment);
    }

    /** Every summary, even a cancelled one. */
    public Stream<ChangeSummary> ever() {
        return Stream.concat(summaries.all().stream(), corrections.replacements());
    }

    /** The whole change of which this is the summary; empty if it is cancelled, or was dropped for a newer version. */
    public Optional<Change> kept(ChangeSummary summary) {
        return (summary.key().isRefusal() ? refusals : decisions).of(summary.version());
    }

    public @Nullable Change newestRefusal() {
        return refusals.newest();
    }

    public Instant lastCleaned() {
        return lastCleaned;
    }

    /** Whether a withdrawal (if {@code withdraws}) or another change (if not) with this fingerprint is remembered. */
    public boolean knows(String fingerprint, boolean withdraws, QueryTime moment) {
        return summaries.uncancelled(moment).stream()
                .map(ChangeSummary::key)
                .anyMatch(key -> key.fingerprint().equals(fingerprint) && key.isWithdrawal() == withdraws);
    }

    /**
     * Whether a polled event with this date and fingerprint is out of date: the source's newest remembered change has a
     * different fingerprint and a later date.
     *
     * <p>That later date may come from a site clock that ran ahead and was then corrected. So if the change reached
     * Kafka no later than {@code updatedAt}, the event is out of date only if its fingerprint was seen before.
     */
    public boolean hasNewerThan(Instant updatedAt, String fingerprint, QueryTime moment) {
        ChangeSummary newest = newestOf(summaries.uncancelled(moment), RepeatKey::isFromSource);
        return newest != null
                && !newest.key().fingerprint().equals(fingerprint)
                && updatedAt.isBefore(newest.ownDate())
                && (updatedAt.isBefore(newest.sent()) || knows(fingerprint, false, moment));
    }

    /** The summaries that say the same as this one, and are not cancelled. */
    public Stream<ChangeSummary> repeatsOf(ChangeSummary summary) {
        return summaries.repeatsOf(summary);
    }

    /** Whether this summary is stored, or a repeat that {@linkplain ChangeSummary#covers covers} it. */
    public boolean covers(ChangeSummary summary) {
        return summaries.repeatsOf(summary).anyMatch(known -> known.covers(summary));
    }

    /**
     * Whether {@code repeat} must be journaled although it says the same as {@code first}, which is in the journal.
     * That is so if a different change {@linkplain ChangeSummary#separates lies between} the two, or if a withdrawal was
     * sent between the two but lost to a newer version ({@link ResolvedStory#ignoredWithdrawal}).
     */
    public boolean needs(ChangeSummary first, ChangeSummary repeat, QueryTime moment) {
        ResolvedStory current = resolved(moment);
        Instant overruled = current == null ? null : current.ignoredWithdrawal();
        return summaries.uncancelled(moment).stream().anyMatch(summary -> summary.separates(first, repeat))
                || (overruled != null
                        && !repeat.key().isWithdrawal()
                        && !first.sent().isAfter(overruled)
                        && repeat.sent().isAfter(overruled));
    }

    public void tally(QueryTime moment, Map<Effect, Long> events) {
        if (resolved(moment) != null) {
            summaries.tally(events);
        }
    }

    /** Frees the text of articles a day after they leave the longest window. That day allows for a clock set back. */
    public void dropOldText(QueryTime moment) {
        decisions.replaceAll(change -> {
            Change kept = withoutOldText(change, moment);
            resolved = kept.content() == change.content() ? resolved : null;
            return kept;
        });
        if (lastPublication != null && hasOldText(lastPublication, moment)) {
            lastPublication = summary(lastPublication);
            resolved = null;
        }
    }

    public static Change withoutOldText(Change change, QueryTime moment) {
        return change.verdict() instanceof Verdict.Published published && hasOldText(published, moment)
                ? change.with(summary(published), change.findings())
                : change;
    }

    private static boolean hasOldText(Verdict.Published published, QueryTime moment) {
        return published.content() instanceof Article article
                && !article.body().isEmpty()
                && moment.isOver(article.publishedAt().plus(Horizon.WINDOW).plus(1, ChronoUnit.DAYS));
    }

    private static Verdict.Published summary(Verdict.Published published) {
        return new Verdict.Published(((Article) published.content()).summary(), published.repeatIsRetry());
    }

    private ResolvedStory resolve(List<ChangeSummary> remembered, QueryTime moment) {
        StoryResolver resolver = new StoryResolver(decisions, refusals, summaries, corrections, remembered, moment);
        Change newest = resolver.newest();
        if (newest != null && lastPublication != null && newest.verdict() instanceof Verdict.Published shown) {
            lastPublication = shown;
        }
        return resolver.resolve(newest, title, lastPublication);
    }
}
