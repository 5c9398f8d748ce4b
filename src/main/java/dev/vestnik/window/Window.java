package dev.vestnik.window;

import static java.util.Comparator.naturalOrder;
import static java.util.function.BinaryOperator.maxBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.check.deep.Visitor;
import dev.vestnik.model.Article;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.Effect;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Takedown;
import dev.vestnik.window.history.History;
import dev.vestnik.window.history.QueryTime;
import dev.vestnik.window.history.ResolvedStory;
import dev.vestnik.window.history.TimeSpan;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds all stories in memory, and keeps each feed's {@link FeedStories} up to date. A change, or the passing of a story's
 * date, costs only the stories that it can alter. Thread-safe, but it locks: not for event loops.
 */
public final class Window implements Histories {
    private final Clock clock;
    private final boolean isTimeless;
    private final StoryIndex stories = new StoryIndex();
    private final RecentRejections rejections = new RecentRejections();
    private final Takedowns takedowns = new Takedowns();
    private final SetMultimap<String, FeedStories> feedsBySource = new SetMultimap<>();

    /** How long the feeds show a story. Each of these ends is a change of the story. */
    private final Set<Duration> feedWindows = new HashSet<>(Set.of(Horizon.WINDOW));

    /** By source: the changes of events that have no id, and the timestamp of the latest event that was not a repeat. */
    private final Map<String, History> unnamed = new HashMap<>();

    private final Map<String, Instant> lastEvents = new ConcurrentHashMap<>();

    /** From the last update until a story next changes by the clock alone. */
    private volatile TimeSpan upToDate = new TimeSpan(Instant.MIN, Instant.MAX);

    private Window(Clock clock, boolean isTimeless) {
        this.clock = clock;
        this.isTimeless = isTimeless;
    }

    public static Window of(Clock clock) {
        return new Window(clock, false);
    }

    /** A window for previews, which shows scheduled stories at once and never expires or forgets a story. */
    public static Window timeless(Clock clock) {
        return new Window(clock, true);
    }

    /** Begins to keep a feed's stories up to date, for as long as the window lasts. */
    public synchronized FeedStories addFeed(FeedScope scope, Predicate<Article> isTakenByOutlet) {
        FeedStories feed = new FeedStories(scope, isTakenByOutlet, this::isUpToDate);
        feedWindows.add(scope.window());
        scope.sources().forEach(source -> feedsBySource.set(source, feed, true));
        update(allStories());
        return feed;
    }

    public synchronized void apply(List<Change> changes) {
        QueryTime moment = moment();
        Set<StoryWithEntries> changed = new HashSet<>();
        for (Change change : changes) {
            if (moment.isOver(change.forgottenAt())) {
                continue;
            }
            ArticleKey key = change.subject().article();
            rejections.add(change);
            boolean isNew;
            if (change.subject().isKnown()) {
                StoryWithEntries story = stories.findOrAdd(key);
                changed.add(story);
                isNew = story.add(change);
            } else {
                isNew = unnamed.computeIfAbsent(key.source(), any -> new History())
                        .add(change);
            }
            if (isNew) {
                lastEvents.merge(key.source(), change.version().origin().timestamp(), maxBy(naturalOrder()));
            }
        }
        update(changed);
    }

    public synchronized void apply(Takedown takedown) {
        takedowns.add(takedown);
        update(Set.of(stories.findOrAdd(takedown.story())));
    }

    /** Updates the feeds for what has come due, expired or been forgotten. It takes the lock only if something has. */
    public void followClock() {
        if (!isUpToDate()) {
            update(Set.of());
        }
    }

    /** Frees the stories and entries that are forgotten, a source at a time. It does not change what any feed shows. */
    public void sweep() {
        for (String source : sourceNames()) {
            synchronized (this) {
                QueryTime moment = update(Set.of());
                stories.dropForgotten(source, moment);
                unnamed.computeIfPresent(source, (name, history) -> history.isForgotten(moment) ? null : history);
            }
        }
    }

    /**
     * The article with its entries on air; empty unless it has content that is due and not too old. Takedowns,
     * duplicates and a feed's filters are ignored here: {@link FeedStories} says whether a feed lists the article.
     */
    public synchronized Optional<Broadcast> broadcast(ArticleKey key) {
        QueryTime moment = update(Set.of());
        return Optional.ofNullable(stories.find(key)).flatMap(story -> story.broadcast(moment, clock));
    }

    /** The ids of an article's entries, shown or not. */
    public synchronized Set<String> entryIds(ArticleKey key) {
        StoryWithEntries story = stories.find(key);
        return story == null ? new HashSet<>() : story.entryIds();
    }

    /**
     * The placement of each of a source's stories, computed from that source's changes and the longest window only.
     * Takedowns, duplicate links and every feed's category filters and size cap are ignored.
     */
    public synchronized List<Placement> stories(String source) {
        ReplacedStories placer = new ReplacedStories(stories, update(Set.of()), Horizon.WINDOW);
        return stories.ofSource(source).stream()
                .map(placer::place)
                .filter(Objects::nonNull)
                .toList();
    }

    public Map<String, Placement> articles(String source) {
        return stories(source).stream().collect(toMap(story -> story.key().id(), story -> story));
    }

    /** The current state of the article or entry; null if none of its changes is remembered. */
    public synchronized @Nullable ResolvedStory resolved(Subject subject) {
        return history(subject).resolved(moment());
    }

    public boolean knows(Subject subject, String fingerprint, boolean withdraws) {
        return read(subject, (history, moment) -> history.knows(fingerprint, withdraws, moment));
    }

    public boolean hasNewerThan(Subject subject, Instant updatedAt, String fingerprint) {
        return read(subject, (history, moment) -> history.hasNewerThan(updatedAt, fingerprint, moment));
    }

    public SourceActivity activity(String source) {
        Map<Effect, Long> events = new EnumMap<>(Effect.class);
        forEach(source, (subject, history, moment) -> history.tally(moment, events));
        return new SourceActivity(events, lastEvent(source).orElse(null));
    }

    /** Every takedown and restoration that is remembered, newest first. */
    public synchronized List<Takedown> takedownLog() {
        return takedowns.newestFirst(moment());
    }

    public synchronized List<Takedown> takedownsInForce() {
        return takedowns.inForce(moment());
    }

    @Override
    public synchronized List<Takedown> takedownsOf(@Nullable ArticleKey story, Set<String> pages) {
        update(Set.of());
        return Stream.concat(
                        Stream.ofNullable(story == null ? null : stories.find(story)),
                        pages.stream().flatMap(page -> stories.takenDownAt(page).stream()))
                .flatMap(down -> Stream.ofNullable(down.takedown()))
                .distinct()
                .sorted(Takedowns.NEWEST_FIRST)
                .toList();
    }

    @Override
    public synchronized <T> T read(Subject subject, BiFunction<History, QueryTime, T> reader) {
        return reader.apply(history(subject), moment());
    }

    @Override
    public synchronized void forEach(String source, Visitor visitor) {
        QueryTime moment = moment();
        Subject withoutId = new Subject(new ArticleKey(source, ""), null);
        visitor.visit(withoutId, history(withoutId), moment);
        stories.ofSource(source).forEach(story -> story.forEachHistory(visitor, moment));
    }

    @Override
    public synchronized Set<String> sourceNames() {
        return Stream.concat(stories.sources().stream(), unnamed.keySet().stream())
                .collect(toSet());
    }

    @Override
    public Optional<Instant> lastEvent(String source) {
        return Optional.ofNullable(lastEvents.get(source))
                .filter(time -> time.plus(Horizon.RETENTION).isAfter(clock.instant()));
    }

    @Override
    public synchronized List<Change> rejections() {
        return rejections.newestFirst(moment()).stream()
                .filter(change -> !history(change.subject()).cancels(change))
                .toList();
    }

    private boolean isUpToDate() {
        return upToDate.includesNow(clock);
    }

    /** Refreshes these stories and those whose time has come, and places anew what that affects. Returns the time used. */
    private synchronized QueryTime update(Set<StoryWithEntries> changed) {
        QueryTime moment = moment();
        Instant now = moment.span().from();
        boolean isClockSetBack = now.isBefore(upToDate.from());
        Set<StoryWithEntries> due = isClockSetBack ? allStories() : new HashSet<>(changed);
        due.addAll(stories.changingBy(now));
        Map<FeedStories, List<StoryWithEntries>> byFeed = new HashMap<>();
        for (StoryWithEntries story :
                stories.refresh(due, story -> story.refresh(new QueryTime(now, isTimeless), takedowns, feedWindows))) {
            for (FeedStories feed : feedsBySource.get(story.key().source())) {
                byFeed.computeIfAbsent(feed, any -> new ArrayList<>()).add(story);
            }
        }
        byFeed.forEach((feed, affected) -> feed.update(affected, stories, moment));
        upToDate = new TimeSpan(now, stories.nextChange());
        return new QueryTime(now, isTimeless);
    }

    private Set<StoryWithEntries> allStories() {
        return stories.sources().stream()
                .flatMap(source -> stories.ofSource(source).stream())
                .collect(toCollection(HashSet::new));
    }

    private QueryTime moment() {
        return new QueryTime(clock.instant(), isTimeless);
    }

    private History history(Subject subject) {
        StoryWithEntries story = stories.find(subject.article());
        History known = !subject.isKnown()
                ? unnamed.get(subject.article().source())
                : story == null ? null : story.history(subject.entryId());
        return known == null ? new History() : known;
    }
}
