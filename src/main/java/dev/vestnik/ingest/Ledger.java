package dev.vestnik.ingest;

import dev.vestnik.article.Change;
import dev.vestnik.article.Horizon;
import dev.vestnik.article.Subject;
import dev.vestnik.article.Verdict;
import dev.vestnik.article.Version;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * This consumer's last write for each story, so that one re-sent unchanged does not grow the journal. The window cannot
 * serve for this: it lags, and would swallow the second A of A, B, A. What a ledger says holds only while no other
 * consumer has had the partition, so each generation of the group gets a new one.
 */
final class Ledger {
    /** Forgetting a story costs one needless write. */
    private static final int MOST_STORIES = 50_000;

    /** The same event can come out differently, as when its date is no longer too far ahead. */
    private record Write(
            String fingerprint, @Nullable Instant updatedAt, Class<?> verdict, int findings, Instant sent) {
        static Write of(Change change) {
            Instant sent = change.version().origin().timestamp();
            Instant updatedAt =
                    change.version().at().isBefore(sent) ? change.version().at() : null;
            return new Write(
                    change.fingerprint(),
                    updatedAt,
                    change.verdict().getClass(),
                    change.findings().hashCode(),
                    sent);
        }

        boolean covers(Write next) {
            // An earlier repeat is a version of its own. A much later one renews the write before that is forgotten.
            return fingerprint.equals(next.fingerprint)
                    && Objects.equals(updatedAt, next.updatedAt)
                    && verdict.equals(next.verdict)
                    && findings == next.findings
                    && !next.sent.isBefore(sent)
                    && next.sent.isBefore(sent.plus(Horizon.WINDOW));
        }
    }

    /** A write, and the newest version that it has stood in for. */
    private record Written(Write write, Version newest) {
        /**
         * Without an {@code updatedAt} a repeat is a newer version, of which the journal knows nothing. An older one
         * must not win there.
         */
        boolean supersedes(Change change) {
            boolean hasSkipped =
                    write.updatedAt() == null && newest.origin().timestamp().isAfter(write.sent());
            return hasSkipped
                    && write.verdict().equals(Verdict.Published.class)
                    && change.content() != null
                    && newest.isAfter(change.version());
        }
    }

    private final Map<Subject, Written> lastWrites = new Recent<>(MOST_STORIES);

    /** Whether the change must be written. If so, it counts as written: its batch is not committed before it is. */
    boolean admits(Change change) {
        if (change.verdict() instanceof Verdict.Hidden hidden && hidden.reason().isWithdrawal()) {
            lastWrites.remove(change.subject());
            return true;
        }
        Write write = Write.of(change);
        // Events without an id are told apart by what they say.
        Subject subject = change.subject().isKnown()
                ? change.subject()
                : new Subject(change.subject().article(), write.fingerprint() + write.findings());
        Written last = lastWrites.get(subject);
        if (last != null && last.write().covers(write)) {
            lastWrites.put(
                    subject, new Written(last.write(), Collections.max(List.of(last.newest(), change.version()))));
            return false;
        }
        if (last != null && last.supersedes(change)) {
            return false;
        }
        lastWrites.put(subject, new Written(write, change.version()));
        return true;
    }
}
