package dev.vestnik.window;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.model.Article;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.LiveEntry;
import dev.vestnik.model.Page;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Takedown;
import dev.vestnik.window.Placement.Obstacle;
import dev.vestnik.window.history.History;
import dev.vestnik.window.history.QueryTime;
import dev.vestnik.window.history.ResolvedStory;
import dev.vestnik.window.history.TimeSpan;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link History} of an article and of each of its live entries, which may arrive before the article. It also keeps
 * what the feeds need of them, as of the last {@link #refresh}. A feed shows only whether some entry is on air, so most
 * changes to entries leave that as it is.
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

    /** The id of one entry on air, or null. It saves a search through thousands of entries at each change. */
    private @Nullable String entryOnAir;

    private @Nullable ResolvedStory resolved;
    private @Nullable OutboundLinks listing;
    private @Nullable Takedown takedown;
    private Instant nextChange = Instant.MAX;

    StoryWithEntries(ArticleKey key) {
        this.key = key;
    }

    /** Adds a change of the article or of an entry. Returns false if the change is a repeat of an earlier change. */
    boolean add(Change change) {
        revision.incrementAndGet();
        String entryId = change.subject().entryId();
        return (entryId == null ? article : entries.computeIfAbsent(entryId, id -> new History())).add(change);
    }

    /** Works out the story's state, and when the clock will next change it in a feed with any of these windows. */
    void refresh(QueryTime moment, Takedowns takedowns, Set<Duration> windows) {
        article.dropOldText(moment);
        resolved = article.resolved(moment);
        takedown = takedowns.inForce(key, moment);
        if (resolved != null && resolved.content() instanceof Article current) {
            ListedArticle next = new ListedArticle(key, current, current.awaitsEntries() || hasEntryOnAir(moment));
            listing = listing != null && listing.whole().equals(next) ? listing : new OutboundLinks(next);
        } else {
            listing = null;
        }
        if (resolved != null) {
            resolved.noteChanges(moment, windows);
        }
        nextChange = moment.span().until();
    }

    ArticleKey key() {
        return key;
    }

    Instant nextChange() {
        return nextChange;
    }

    @Nullable
    Takedown takedown() {
        return takedown;
    }

    /** Every page that the story has had, and the one by which it is taken down. */
    Set<String> pages() {
        Set<String> own = resolved == null ? Set.of() : resolved.pages();
        return takedown == null
                ? own
                : Stream.concat(own.stream(), Stream.of(Page.identity(takedown.link())))
                        .collect(toSet());
    }

    Set<String> linkedPages() {
        return listing == null ? Set.of() : listing.pages();
    }

    /** The earlier story that this one is an update of; null if there is none. */
    @Nullable
    ArticleKey replaces() {
        return resolved == null || resolved.replaces() == null
                ? null
                : new ArticleKey(key.source(), resolved.replaces());
    }

    @Nullable
    History history(@Nullable String entryId) {
        return entryId == null ? article : entries.get(entryId);
    }

    void forEachHistory(Histories.Visitor visitor, QueryTime moment) {
        visitor.visit(new Subject(key, null), article, moment);
        entries.forEach((id, history) -> visitor.visit(new Subject(key, id), history, moment));
    }

    Set<String> entryIds() {
        return new HashSet<>(entries.keySet());
    }

    /** The article's placement, before other stories are considered. Null if only entries are known. */
    @Nullable
    Placement place(QueryTime moment, Duration window) {
        if (resolved == null) {
            return null;
        }
        Set<Obstacle> obstacles = listing != null && !resolved.isDue(moment)
                ? Set.of(Obstacle.NOT_DUE)
                : resolved.isTooOld(moment, window) ? Set.of(Obstacle.TOO_OLD) : Set.of();
        return new Placement(key, resolved, listing == null ? null : listing.whole(), obstacles, null);
    }

    ListedArticle withoutLinksTo(Predicate<String> isHeldBack) {
        return requireNonNull(listing).without(isHeldBack);
    }

    /** See {@link Window#broadcast}. */
    Optional<Broadcast> broadcast(QueryTime moment, Clock clock) {
        Placement placed = place(moment, Horizon.WINDOW);
        if (placed == null || placed.listing() == null || !placed.isLive()) {
            return Optional.empty();
        }
        List<Map.Entry<String, LiveEntry>> onAir = new ArrayList<>();
        entries.forEach((id, history) -> {
            LiveEntry entry = onAir(history, moment);
            if (entry != null) {
                onAir.add(Map.entry(id, entry));
            }
        });
        moment.noteChangeAt(nextChange);
        TimeSpan span = moment.span();
        long seen = revision.get();
        return Optional.of(new Broadcast(
                placed.listing().article(),
                onAir.stream().sorted(NEWEST_FIRST).map(Map.Entry::getValue).toList(),
                () -> revision.get() == seen && span.includesNow(clock)));
    }

    /** Frees the forgotten entries. Returns true if nothing is remembered any more, not even a restoration. */
    boolean dropForgotten(QueryTime moment) {
        entries.values().removeIf(history -> history.isForgotten(moment));
        return takedown == null && nextChange.equals(Instant.MAX) && article.isForgotten(moment) && entries.isEmpty();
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
