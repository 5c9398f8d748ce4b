package dev.vestnik.journal.intake;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;

/**
 * Holds each broadcast to {@link Limit#ENTRIES}. It adds this consumer's own writes to what the window, which lags,
 * knows.
 */
final class EntryQuota {
    private static final int MOST_BROADCASTS = 200;

    /** The window forgets old entries, so its count is taken anew from time to time. */
    private static final Duration RECOUNT = Duration.ofHours(1);

    private record Count(Set<String> ids, Instant takenAt) {}

    private final Window window;
    private final Map<ArticleKey, Count> counts = new LruMap<>(MOST_BROADCASTS);

    EntryQuota(Window window) {
        this.window = window;
    }

    boolean admits(Change change) {
        String id = change.subject().entryId();
        if (id == null || change.content() == null) {
            return true;
        }
        ArticleKey article = change.subject().article();
        Count count = counts.get(article);
        if (count == null || change.cleanedAt().isAfter(count.takenAt().plus(RECOUNT))) {
            count = new Count(window.entryIds(article), change.cleanedAt());
            counts.put(article, count);
        }
        return count.ids().contains(id)
                || (count.ids().size() < Limit.ENTRIES.most() && count.ids().add(id));
    }
}
