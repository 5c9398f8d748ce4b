package dev.vestnik.window;

import dev.vestnik.article.Article;
import dev.vestnik.article.Change;
import dev.vestnik.article.Effect;
import dev.vestnik.article.Horizon;
import dev.vestnik.article.Origin;
import dev.vestnik.article.Verdict;
import dev.vestnik.article.Version;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that is known of one article or live entry. Only the versions that may yet be shown are kept whole. */
final class History {
    /** What a change can still matter for once a newer one is known. */
    private record Trace(
            Version version,
            Instant forgottenAt,
            boolean isWithdrawal,
            Effect effect,
            String fingerprint,
            @Nullable String link,
            @Nullable Instant embargo) {}

    private final Contenders decisions = new Contenders();
    private final Contenders refusals = new Contenders();
    private final List<Trace> traces = new ArrayList<>(1);
    private Instant nextForgetting = Instant.MAX;
    private @Nullable Standing standing;

    void add(Change change) {
        Verdict verdict = change.verdict();
        Instant embargo = verdict instanceof Verdict.Refused refused ? refused.embargo() : null;
        traces.add(new Trace(
                change.version(),
                change.forgottenAt(),
                verdict instanceof Verdict.Hidden hidden && hidden.reason().isWithdrawal(),
                Effect.of(change),
                change.fingerprint(),
                verdict.link(),
                embargo));
        if (verdict instanceof Verdict.Published) {
            decisions.replaceAll(held -> recleaned(held, change));
        }
        (verdict instanceof Verdict.Refused ? refusals : decisions).add(change);
        nextForgetting = min(nextForgetting, change.forgottenAt());
        standing = null;
    }

    /** Null once every change is forgotten. The same object is returned for as long as nothing changes. */
    @Nullable
    Standing standing(Moment moment) {
        if (moment.isOver(nextForgetting)) {
            decisions.forget(moment);
            refusals.forget(moment);
            traces.removeIf(trace -> moment.isOver(trace.forgottenAt()));
            nextForgetting = traces.stream().map(Trace::forgottenAt).reduce(Instant.MAX, History::min);
            standing = null;
        }
        if (standing == null && !traces.isEmpty()) {
            standing = resolve();
        }
        return standing;
    }

    /** Adds what each remembered event came to, once however often it was delivered. */
    void tally(Moment moment, Map<Effect, Long> events) {
        Map<Origin, Effect> latest = new HashMap<>();
        traces.stream()
                .filter(trace -> !moment.isOver(trace.forgottenAt()))
                .forEach(trace -> latest.put(trace.version().origin(), trace.effect()));
        latest.values().forEach(effect -> events.merge(effect, 1L, Long::sum));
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

    private Standing resolve() {
        Change decision = decisions.newest();
        Change refusal = refusals.newest();
        Instant embargo = null;
        Set<String> links = new HashSet<>();
        for (Trace trace : traces) {
            if (trace.embargo() != null
                    && isNewer(trace.version(), decision)
                    && (embargo == null || trace.embargo().isAfter(embargo))) {
                embargo = trace.embargo();
            }
            if (trace.link() != null) {
                links.add(trace.link());
            }
        }
        return new Standing(
                decision,
                refusal != null && isNewer(refusal.version(), decision) ? refusal : null,
                decision != null && isRetry(decision),
                embargo,
                links);
    }

    /**
     * Whether the change repeats a version that a withdrawal has since taken out, whether or not that one was ever
     * shown.
     */
    private boolean isRetry(Change change) {
        if (!(change.verdict() instanceof Verdict.Published published) || !published.repeatIsRetry()) {
            return false;
        }
        Version withdrawal = null;
        for (Trace trace : traces) {
            if (trace.isWithdrawal() && (withdrawal == null || trace.version().isAfter(withdrawal))) {
                withdrawal = trace.version();
            }
        }
        for (Trace trace : traces) {
            if (withdrawal != null
                    && withdrawal.isAfter(trace.version())
                    && !trace.isWithdrawal()
                    && trace.fingerprint().equals(change.fingerprint())) {
                return true;
            }
        }
        return false;
    }

    /** A replay skips an event's repeats, so its new result must reach the repeats that were journaled before. */
    private static Change recleaned(Change held, Change replayed) {
        boolean stale = held.verdict() instanceof Verdict.Published
                && held.fingerprint().equals(replayed.fingerprint())
                && replayed.cleanedAt().isAfter(held.cleanedAt());
        return stale ? held.with(replayed.verdict(), replayed.findings()) : held;
    }

    private static boolean isNewer(Version version, @Nullable Change than) {
        return than == null || version.isAfter(than.version());
    }

    private static Instant min(Instant a, Instant b) {
        return a.isBefore(b) ? a : b;
    }
}
