package dev.vestnik.window;

import static java.util.Objects.requireNonNull;

import dev.vestnik.article.Article;
import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Change;
import dev.vestnik.article.Effect;
import dev.vestnik.article.Horizon;
import dev.vestnik.article.LiveEntry;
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
import org.jspecify.annotations.Nullable;

/** An article's history with those of its live entries, which may arrive first. */
final class Story {
    /** Entries of one time go by id, and ids that are numbers by their value. */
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

    /** An entry that was on air when last asked. While it stays so, no other entry can change the main feed. */
    private @Nullable String witness;

    private @Nullable Listing listing;
    private @Nullable OutboundLinks links;

    Story(ArticleKey key) {
        this.key = key;
    }

    /** Returns whether the change says something new. */
    boolean add(Change change, Moment moment) {
        revision.incrementAndGet();
        String entryId = change.subject().entryId();
        if (entryId != null) {
            return entries.computeIfAbsent(entryId, id -> new History()).add(change);
        }
        boolean isNew = article.add(change);
        article.shed(moment);
        return isNew;
    }

    /** Whether a change of the article, or of this entry, may alter a main feed and not only the broadcast. */
    boolean altersMainFeed(@Nullable String entryId) {
        return entryId == null
                || listing == null
                || (!listing.article().awaitsEntries() && (witness == null || witness.equals(entryId)));
    }

    @Nullable
    History history(@Nullable String entryId) {
        return entryId == null ? article : entries.get(entryId);
    }

    long revision() {
        return revision.get();
    }

    void tally(Moment moment, Map<Effect, Long> events) {
        article.tally(moment, events);
        entries.values().forEach(entry -> entry.tally(moment, events));
    }

    Set<String> entryIds() {
        return new HashSet<>(entries.keySet());
    }

    /** Null if only entries are known. */
    @Nullable
    Placement place(Moment moment, Duration window) {
        Standing standing = article.standing(moment);
        if (standing == null) {
            return null;
        }
        if (standing.content() instanceof Article current) {
            boolean isBroadcast = current.awaitsEntries() || hasEntryOnAir(moment);
            if (listing == null
                    || listing.isBroadcast() != isBroadcast
                    || !listing.article().equals(current)) {
                listing = new Listing(key, current, isBroadcast);
                links = null;
            }
        } else {
            listing = null;
            links = null;
        }
        return new Placement(key, standing.state(moment, window), standing, listing, null);
    }

    /** The placement that was just made, without its links to these pages. */
    Placement withoutLinksTo(Set<String> pages, Placement placed) {
        if (links == null) {
            links = new OutboundLinks(requireNonNull(listing));
        }
        return new Placement(key, placed.state(), placed.standing(), links.without(pages), null);
    }

    List<LiveEntry> entriesOnAir(Moment moment) {
        List<Map.Entry<String, LiveEntry>> onAir = new ArrayList<>();
        entries.forEach((id, history) -> {
            LiveEntry entry = onAir(history, moment);
            if (entry != null) {
                onAir.add(Map.entry(id, entry));
            }
        });
        return onAir.stream().sorted(NEWEST_FIRST).map(Map.Entry::getValue).toList();
    }

    /** Frees what is forgotten or will not be shown again, and returns whether nothing is left. */
    boolean sweep(Moment moment) {
        article.shed(moment);
        entries.values().removeIf(history -> history.standing(moment) == null);
        return place(moment, Horizon.WINDOW) == null && entries.isEmpty();
    }

    private boolean hasEntryOnAir(Moment moment) {
        if (witness != null && onAir(entries.get(witness), moment) != null) {
            return true;
        }
        witness = entries.isEmpty()
                ? null
                : entries.keySet().stream()
                        .filter(id -> onAir(entries.get(id), moment) != null)
                        .findFirst()
                        .orElse(null);
        return witness != null;
    }

    private static @Nullable LiveEntry onAir(@Nullable History history, Moment moment) {
        Standing standing = history == null ? null : history.standing(moment);
        return standing != null
                        && standing.state(moment, null) == State.EXPORTED
                        && standing.content() instanceof LiveEntry entry
                ? entry
                : null;
    }
}
