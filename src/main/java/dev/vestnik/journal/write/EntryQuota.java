package dev.vestnik.journal.write;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.support.LruMap;
import dev.vestnik.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;

/**
 * Limits each broadcast to {@link Limit#ENTRIES} live entries. It counts the entries in the window plus those that it
 * has admitted itself, because the window lags behind this consumer's writes.
 */
final class EntryQuota {
    private static final int MOST_BROADCASTS = 200;

    /** A broadcast's entries are counted again from the window after this long, since the window forgets old ones. */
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
