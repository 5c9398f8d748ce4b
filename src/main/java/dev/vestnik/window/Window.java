package dev.vestnik.window;

import static java.util.stream.Collectors.toMap;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Change;
import dev.vestnik.article.Effect;
import dev.vestnik.article.Horizon;
import dev.vestnik.article.LiveEntry;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rolling window over all sources. It is safe for any threads, but its methods take a lock: none is for an event
 * loop.
 */
public final class Window {
    private static final class Shelf {
        /** In order of arrival, which is nearly by date, and so is cheap to sort. */
        final Map<String, Story> stories = new LinkedHashMap<>();

        /** The events that had no id. */
        final History unnamed = new History();

        final AtomicLong revision = new AtomicLong();
        Instant lastEvent = Instant.MIN;
    }

    private final Clock clock;
    private final boolean isTimeless;
    private final Map<String, Shelf> shelves = new HashMap<>();
    private final Rejections rejections = new Rejections();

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
            if (moment.isOver(change.forgottenAt())) {
                continue;
            }
            ArticleKey key = change.subject().article();
            Shelf shelf = shelf(key.source());
            shelf.lastEvent = Collections.max(
                    List.of(shelf.lastEvent, change.version().origin().timestamp()));
            rejections.add(change);
            if (!change.subject().isKnown()) {
                shelf.unnamed.add(change);
            } else if (shelf.stories
                    .computeIfAbsent(key.id(), id -> new Story(key))
                    .add(change, moment)) {
                shelf.revision.incrementAndGet();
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

    /** A source's stories that have this id, or have ever had the page of this {@linkplain Page#identity identity}. */
    public synchronized Map<ArticleKey, Standing> find(String source, @Nullable String id, @Nullable String page) {
        Moment moment = moment();
        return shelf(source).stories.values().stream()
                .flatMap(story -> Stream.ofNullable(story.place(moment, Horizon.WINDOW)))
                .filter(story -> story.key().id().equals(id)
                        || (page != null && story.standing().pages().contains(page)))
                .collect(toMap(Placement::key, Placement::standing));
    }

    /** The latest few hundred, newest first. */
    public synchronized List<Change> rejections() {
        return rejections.newestFirst(moment());
    }

    public synchronized Activity activity(String source) {
        Moment moment = moment();
        Map<Effect, Long> events = new EnumMap<>(Effect.class);
        shelf(source).unnamed.tally(moment, events);
        shelf(source).stories.values().forEach(story -> story.tally(moment, events));
        return new Activity(events, lastEvent(source).orElse(null));
    }

    /** The timestamp of a source's latest record that is still remembered. */
    public synchronized Optional<Instant> lastEvent(String source) {
        return Optional.of(shelf(source).lastEvent)
                .filter(time -> time.plus(Horizon.RETENTION).isAfter(clock.instant()));
    }

    /** Frees memory, and changes no answer. */
    public synchronized void sweep() {
        Moment moment = moment();
        for (Shelf shelf : shelves.values()) {
            shelf.stories.values().removeIf(story -> story.sweep(moment));
            shelf.unnamed.standing(moment);
        }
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
