package dev.vestnik.window;

import dev.vestnik.article.Article;
import dev.vestnik.article.Change;
import dev.vestnik.article.Effect;
import dev.vestnik.article.Horizon;
import dev.vestnik.article.Verdict;
import dev.vestnik.article.Version;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one article or live entry. It gives the same answer for the same changes in any order. Only the
 * versions that may yet be shown are kept whole.
 *
 * <pre>
 * 09:00  published, updatedAt 08:59   shown
 * 09:05  withdrawn                    out
 * 09:06  the first event again        still out: it is a retry, whatever its version
 * </pre>
 */
final class History {
    /** A record that is stamped further ahead of its cleaning than this has a wrong timestamp. */
    private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(1);

    private final Contenders decisions = new Contenders();
    private final Contenders refusals = new Contenders();
    private final Traces traces = new Traces();

    /** When time alone next changes what is remembered. */
    private Instant nextExpiry = Instant.MAX;

    private @Nullable Standing standing;

    /** Returns whether the change says something new. */
    boolean add(Change change) {
        (change.verdict() instanceof Verdict.Refused ? refusals : decisions).add(change);
        standing = null;
        return traces.add(change);
    }

    /** Null once every change is forgotten. The same object is returned for as long as nothing changes. */
    @Nullable
    Standing standing(Moment moment) {
        if (standing == null || moment.isOver(nextExpiry)) {
            decisions.forget(moment);
            refusals.forget(moment);
            traces.forget(moment);
            List<Trace> remembered = traces.all();
            nextExpiry = remembered.stream()
                    .map(trace -> moment.isOver(trace.lastDay()) ? trace.forgottenAt() : trace.lastDay())
                    .reduce(Instant.MAX, BinaryOperator.minBy(Comparator.naturalOrder()));
            standing = remembered.isEmpty() ? null : resolve(remembered, moment);
            moment.noteChangeAt(nextExpiry);
        }
        return standing;
    }

    boolean covers(Trace trace) {
        return traces.covers(trace);
    }

    /** Whether a repeat that is not in the journal would change the answer. */
    boolean needs(Trace first, Trace repeat, Moment moment) {
        Standing current = standing(moment);
        Instant overruled = current == null ? null : current.ignoredWithdrawal();
        return traces.all().stream().anyMatch(trace -> trace.separates(first, repeat))
                || (overruled != null
                        && !repeat.gist().isWithdrawal()
                        && !first.sent().isAfter(overruled)
                        && repeat.sent().isAfter(overruled));
    }

    void tally(Moment moment, Map<Effect, Long> events) {
        if (standing(moment) != null) {
            traces.tally(events);
        }
    }

    /** Lets go of the text of articles that no feed will show again. The extra day allows for a clock set back. */
    void shed(Moment moment) {
        decisions.replaceAll(change -> {
            if (change.verdict() instanceof Verdict.Published published
                    && published.content() instanceof Article article
                    && !article.body().isEmpty()
                    && moment.isOver(article.publishedAt().plus(Horizon.WINDOW).plus(1, ChronoUnit.DAYS))) {
                standing = null;
                return change.with(
                        new Verdict.Published(article.summary(), published.repeatIsRetry()), change.findings());
            }
            return change;
        });
    }

    private Standing resolve(List<Trace> remembered, Moment moment) {
        Change newest = decisions.newest();
        Change refusal = refusals.newest();
        Instant embargo = null;
        Set<String> links = new HashSet<>();
        for (Trace trace : remembered) {
            Instant named = trace.gist().embargo();
            if (named != null && isNewer(trace.version(), newest) && (embargo == null || named.isAfter(embargo))) {
                embargo = named;
            }
            if (trace.gist().link() != null) {
                links.add(trace.gist().link());
            }
        }
        Standing.Decision decision = newest == null ? null : decide(newest, remembered, moment);
        return new Standing(
                decision, refusal != null && isNewer(refusal.version(), newest) ? refusal : null, embargo, links);
    }

    private Standing.Decision decide(Change newest, List<Trace> remembered, Moment moment) {
        if (remembered.size() == 1 || !(newest.verdict() instanceof Verdict.Published published)) {
            return new Standing.Decision(newest, newest.version(), false, null);
        }
        String content = newest.fingerprint();
        Version firstSaid = remembered.stream()
                .filter(trace -> !trace.gist().isWithdrawal()
                        && trace.gist().fingerprint().equals(content)
                        && !moment.isOver(trace.lastDay()))
                .map(Trace::version)
                .reduce(newest.version(), BinaryOperator.minBy(Comparator.naturalOrder()));
        Trace withdrawal = newestOf(remembered, Gist::isWithdrawal);
        boolean isRetry = published.repeatIsRetry()
                && withdrawal != null
                && withdrawal.version().isAfter(firstSaid)
                && !new Trace(newest).isDatedAfter(withdrawal);
        // A replay skips an event's repeats, so its new result must reach the repeats that were journaled before.
        Trace interruption = newestOf(remembered, gist -> !gist.isRefusal() && !gist.publishes(content));
        Change shown = decisions.lastCleaning(newest, interruption == null ? null : interruption.version());
        return new Standing.Decision(shown, firstSaid, isRetry, isRetry ? null : withdrawalAfter(newest, remembered));
    }

    /** When the last withdrawal was sent, if that was after this change came. */
    private static @Nullable Instant withdrawalAfter(Change change, List<Trace> remembered) {
        Instant sent = change.version().origin().timestamp();
        Instant came = sent.isAfter(change.cleanedAt().plus(CLOCK_TOLERANCE)) ? change.cleanedAt() : sent;
        return remembered.stream()
                .filter(trace -> trace.gist().isWithdrawal() && trace.sent().isAfter(came))
                .map(Trace::sent)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    private static @Nullable Trace newestOf(List<Trace> traces, Predicate<Gist> kind) {
        return traces.stream()
                .filter(trace -> kind.test(trace.gist()))
                .max(Trace.OLDEST_FIRST)
                .orElse(null);
    }

    private static boolean isNewer(Version version, @Nullable Change than) {
        return than == null || version.isAfter(than.version());
    }
}
