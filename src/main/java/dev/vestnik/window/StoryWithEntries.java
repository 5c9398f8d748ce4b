package dev.vestnik.window;

import static java.util.Objects.requireNonNull;

import dev.vestnik.model.Article;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.Effect;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.LiveEntry;
import dev.vestnik.model.Subject;
import dev.vestnik.window.history.History;
import dev.vestnik.window.history.QueryTime;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The {@link History} of an article and of each of its live entries, which may arrive before the article. The main feed
 * shows only whether some entry is on air, so most changes to entries do not rebuild the main feed.
 *
 * <pre>
 * entry 1 comes          the article becomes a broadcast, and entry 1 is noted as on air
 * entry 2 comes          only the sub-feed changes
 * entry 1 is withdrawn   the main feed is looked at again, and entry 2 is noted
 * </pre>
 */
final class StoryWithEntries {
    /** Orders entries newest first, and those with the same time by id. Numeric ids compare by their value. */
    private static final Comparator<Map.Entry<String, LiveEntry>> NEWEST_FIRST =
            Comparator.<Map.Entry<String, LiveEntry>, Instant>comparing(
                            entry -> entry.getValue().publishedAt())
                    .thenComparingInt(entry -> entry.getKey().length())
                    .thenComparing(Map.Entry::getKey)
                    .reversed();

    private final ArticleKey key;
    private final History article = new History();
    private final Map<String, History> entries = new LinkedHashMap<>();
    private final AtomicLong revision = new AtomicLong();

    /** The id of one entry on air, or null. While it is set, changes to other entries alter only the sub-feed. */
    private @Nullable String entryOnAir;

    private @Nullable ListedArticle listing;
    private @Nullable OutboundLinks links;

    StoryWithEntries(ArticleKey key) {
        this.key = key;
    }

    /** Adds a change of the article or of an entry. Returns false if the change is a repeat of an earlier change. */
    boolean add(Change change, QueryTime moment) {
        revision.incrementAndGet();
        String entryId = change.subject().entryId();
        if (entryId != null) {
            return entries.computeIfAbsent(entryId, id -> new History()).add(change);
        }
        boolean isNew = article.add(change);
        article.dropOldText(moment);
        return isNew;
    }

    /** Whether a change to this entry (to the article, if null) may alter a main feed, and not only the sub-feed. */
    boolean altersMainFeed(@Nullable String entryId) {
        return entryId == null
                || listing == null
                || (!listing.article().awaitsEntries() && (entryOnAir == null || entryOnAir.equals(entryId)));
    }

    @Nullable
    History history(@Nullable String entryId) {
        return entryId == null ? article : entries.get(entryId);
    }

    long revision() {
        return revision.get();
    }

    void tally(QueryTime moment, Map<Effect, Long> events) {
        article.tally(moment, events);
        entries.values().forEach(entry -> entry.tally(moment, events));
    }

    /** Gives the article's history, and each entry's. */
    void forEachHistory(BiConsumer<Subject, History> action) {
        action.accept(new Subject(key, null), article);
        entries.forEach((id, history) -> action.accept(new Subject(key, id), history));
    }

    Set<String> entryIds() {
        return new HashSet<>(entries.keySet());
    }

    /** The article's placement at this moment, before other stories are considered. Null if only entries are known. */
    @Nullable
    Placement place(QueryTime moment, Duration window) {
        ResolvedStory resolved = article.resolved(moment);
        if (resolved == null) {
            return null;
        }
        if (resolved.content() instanceof Article current) {
            boolean isBroadcast = current.awaitsEntries() || hasEntryOnAir(moment);
            if (listing == null
                    || listing.isBroadcast() != isBroadcast
                    || !listing.article().equals(current)) {
                listing = new ListedArticle(key, current, isBroadcast);
                links = null;
            }
        } else {
            listing = null;
            links = null;
        }
        Set<Placement.Obstacle> obstacles = listing != null && !resolved.isDue(moment)
                ? Set.of(Placement.Obstacle.NOT_DUE)
                : resolved.isTooOld(moment, window) ? Set.of(Placement.Obstacle.TOO_OLD) : Set.of();
        return new Placement(key, resolved, listing, obstacles, null);
    }

    /** Removes the article's links to these pages. {@code placed} must be the latest result of {@link #place}. */
    Placement withoutLinksTo(Set<String> pages, Placement placed) {
        if (links == null) {
            links = new OutboundLinks(requireNonNull(listing));
        }
        return placed.showing(links.without(pages));
    }

    List<LiveEntry> entriesOnAir(QueryTime moment) {
        List<Map.Entry<String, LiveEntry>> onAir = new ArrayList<>();
        entries.forEach((id, history) -> {
            LiveEntry entry = onAir(history, moment);
            if (entry != null) {
                onAir.add(Map.entry(id, entry));
            }
        });
        return onAir.stream().sorted(NEWEST_FIRST).map(Map.Entry::getValue).toList();
    }

    /** Frees forgotten changes and an expired article's text. Returns true if no change is remembered any more. */
    boolean sweep(QueryTime moment) {
        article.dropOldText(moment);
        entries.values().removeIf(history -> history.isForgotten(moment));
        return place(moment, Horizon.WINDOW) == null && article.isForgotten(moment) && entries.isEmpty();
    }

    private boolean hasEntryOnAir(QueryTime moment) {
        if (entryOnAir != null && onAir(entries.get(entryOnAir), moment) != null) {
            return true;
        }
        entryOnAir = entries.isEmpty()
                ? null
                : entries.keySet().stream()
                        .filter(id -> onAir(entries.get(id), moment) != null)
                        .findFirst()
                        .orElse(null);
        return entryOnAir != null;
    }

    private static @Nullable LiveEntry onAir(@Nullable History history, QueryTime moment) {
        ResolvedStory resolved = history == null ? null : history.resolved(moment);
        return resolved != null && resolved.isDue(moment) && resolved.content() instanceof LiveEntry entry
                ? entry
                : null;
    }
}
