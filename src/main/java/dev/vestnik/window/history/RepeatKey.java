package dev.vestnik.window.history;

import dev.vestnik.model.Article;
import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Provenance;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.Verdict.Reason;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a change says, apart from when it was said. Changes of one subject with equal keys repeat each other.
 *
 * @param hiddenFor why the change hides its story; null if it does not
 * @param embargo the future date that a refused change names
 * @param cause the message of its rejection, if it has one
 * @param categories those of a published article; null for anything else, and if the event does not name them
 * @param replaces see {@link Provenance#replaces}
 */
public record RepeatKey(
        String fingerprint,
        @Nullable Reason hiddenFor,
        @Nullable String link,
        @Nullable Instant embargo,
        @Nullable String cause,
        @Nullable Instant movingDate,
        @Nullable List<String> categories,
        @Nullable String replaces) {
    static RepeatKey of(Change change) {
        Verdict verdict = change.verdict();
        return new RepeatKey(
                change.fingerprint(),
                verdict instanceof Verdict.Hidden hidden ? hidden.reason() : null,
                verdict.link(),
                verdict instanceof Verdict.Refused refused ? refused.embargo() : null,
                change.rejection().map(Finding::message).orElse(null),
                change.movingDate(),
                change.content() instanceof Article article && !change.said().categoriesUnsaid()
                        ? article.categories()
                        : null,
                change.said().replaces());
    }

    /** Whether the change is a source's event, and not a poller's note that the story is set aside or missing. */
    boolean isFromSource() {
        return !fingerprint.equals(Change.MISSING) && !fingerprint.startsWith(Change.SET_ASIDE);
    }

    public boolean isWithdrawal() {
        return hiddenFor != null && hiddenFor.isWithdrawal();
    }

    /** Whether a repeat cannot undo this change. True of every withdrawal except a poller's {@link Change#MISSING}. */
    boolean forbidsRetries() {
        return isWithdrawal() && !fingerprint.equals(Change.MISSING);
    }

    public boolean isRefusal() {
        return hiddenFor == null && cause != null;
    }

    boolean publishes(String content) {
        return hiddenFor == null && !isRefusal() && fingerprint.equals(content);
    }
}
