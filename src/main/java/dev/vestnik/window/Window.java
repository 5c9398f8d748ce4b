package dev.vestnik.window;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Change;
import dev.vestnik.article.Horizon;
import dev.vestnik.article.LiveEntry;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** The rolling window over all sources. It is safe for any threads, but its methods take a lock: none is for an event loop. */
public final class Window {
    private static final class Shelf {
        /** In order of arrival, which is nearly by date, and so is cheap to sort. */
        final Map<String, Story> stories = new LinkedHashMap<>();

        final AtomicLong revision = new AtomicLong();
    }

    private final Clock clock;
    private final boolean isTimeless;
    private final Map<String, Shelf> shelves = new HashMap<>();

    private Window(Clock clock, boolean isTimeless) {
        this.clock = clock;
        this.isTimeless = isTimeless;
    }

    public static Window of(Clock clock) {
        return new Window(clock, false);
    }

    /** A window in which nothing waits for its time and nothing expires. */
    public static Window timeless(Clock clock) {
        return new Window(clock, true);
    }

    public synchronized void apply(List<Change> changes) {
        Moment moment = moment();
        for (Change change : changes) {
            if (change.subject().isKnown() && !moment.isOver(change.forgottenAt())) {
                ArticleKey key = change.subject().article();
                Shelf shelf = shelf(key.source());
                if (shelf.stories
                        .computeIfAbsent(key.id(), id -> new Story(key))
                        .add(change, moment)) {
                    shelf.revision.incrementAndGet();
                }
            }
        }
    }

    public synchronized Lineup lineup(Scope scope) {
        Moment moment = moment();
        List<Shelf> sources = scope.sources().stream().map(this::shelf).toList();
        List<Placement> stories = new ArrayList<>();
        for (Shelf shelf : sources) {
            for (Story story : shelf.stories.values()) {
                Placement placement = story.place(moment, scope.window());
                if (placement != null) {
                    stories.add(placement);
                }
            }
        }
        return Arbiter.decide(stories, scope, moment, () -> moment.validity(() -> revisionOf(sources), clock));
    }

    /** Empty unless the article is live. Whether a feed lists it is for {@link #lineup} to say. */
    public synchronized Optional<Broadcast> broadcast(ArticleKey key) {
        Moment moment = moment();
        Story story = shelf(key.source()).stories.get(key.id());
        Placement placement = story == null ? null : story.place(moment, Horizon.WINDOW);
        if (story == null || placement == null || placement.listing() == null || placement.state() != State.EXPORTED) {
            return Optional.empty();
        }
        List<LiveEntry> entries = story.entriesOnAir(moment);
        return Optional.of(
                new Broadcast(placement.listing().article(), entries, moment.validity(story::revision, clock)));
    }

    /** The ids of an article's entries, shown or not. */
    public synchronized Set<String> entryIds(ArticleKey key) {
        Story story = shelf(key.source()).stories.get(key.id());
        return story == null ? new HashSet<>() : story.entryIds();
    }

    /** Frees memory, and changes no answer. */
    public synchronized void sweep() {
        Moment moment = moment();
        shelves.values().forEach(shelf -> shelf.stories.values().removeIf(story -> story.sweep(moment)));
    }

    private Shelf shelf(String source) {
        return shelves.computeIfAbsent(source, name -> new Shelf());
    }

    private Moment moment() {
        return new Moment(clock.instant(), isTimeless);
    }

    private static long revisionOf(List<Shelf> sources) {
        long sum = 0;
        for (Shelf shelf : sources) {
            sum += shelf.revision.get();
        }
        return sum;
    }
}
