package dev.vestnik.window;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.Effect;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.LiveEntry;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Takedown;
import dev.vestnik.model.Verdict;
import dev.vestnik.window.history.ChangeTrace;
import dev.vestnik.window.history.History;
import dev.vestnik.window.history.KnownEvent;
import dev.vestnik.window.history.QueryTime;
import dev.vestnik.window.history.Recleaned;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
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

/** Holds all stories in memory and computes what each feed shows. Thread-safe, but it locks: not for event loops. */
public final class Window {
    private static final class SourceStories {
        /** The stories by id, in order of arrival. That is nearly date order, so sorting them by date is cheap. */
        final Map<String, StoryWithEntries> stories = new LinkedHashMap<>();

        final History unnamed = new History();

        Instant lastEvent = Instant.MIN;

        List<Placement> place(QueryTime moment, Duration window) {
            List<Placement> placed = new ArrayList<>(stories.size());
            for (StoryWithEntries story : stories.values()) {
                Placement placement = story.place(moment, window);
                if (placement != null) {
                    placed.add(placement);
                }
            }
            Updates.markReplaced(placed);
            return placed;
        }
    }

    private final Clock clock;
    private final boolean isTimeless;
    private final Map<String, SourceStories> sources = new HashMap<>();
    private final RecentRejections rejections = new RecentRejections();
    private final Takedowns takedowns = new Takedowns();

    /** Counts the changes that may alter a main feed. All sources share it, as a story may link to another source's. */
    private final AtomicLong revision = new AtomicLong();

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

    public synchronized void apply(List<Change> changes) {
        QueryTime moment = moment();
        for (Change change : changes) {
            if (moment.isOver(change.forgottenAt())) {
                continue;
            }
            ArticleKey key = change.subject().article();
            SourceStories ofSource = ofSource(key.source());
            rejections.add(change);
            boolean isNew;
            if (change.subject().isKnown()) {
                StoryWithEntries story = ofSource.stories.computeIfAbsent(key.id(), id -> new StoryWithEntries(key));
                isNew = story.add(change, moment);
                if (story.altersMainFeed(change.subject().entryId())) {
                    revision.incrementAndGet();
                }
            } else {
                isNew = ofSource.unnamed.add(change);
            }
            Instant sent = change.version().origin().timestamp();
            if (isNew && sent.isAfter(ofSource.lastEvent)) {
                ofSource.lastEvent = sent;
            }
        }
    }

    public synchronized void apply(Takedown takedown) {
        takedowns.add(takedown);
        revision.incrementAndGet();
    }

    public synchronized FeedContents contents(FeedScope scope) {
        QueryTime moment = moment();
        TakedownReach down = reach(moment);
        List<Placement> own = new ArrayList<>();
        scope.sources().forEach(source -> own.addAll(down.mark(ofSource(source).place(moment, scope.window()))));
        LinkDeduplicator deduplicator = new LinkDeduplicator(own, moment);
        Set<String> heldBack = deduplicator.heldBackPages(sources.entrySet().stream()
                .filter(ofSource -> !scope.sources().contains(ofSource.getKey()))
                .map(ofSource -> down.mark(ofSource.getValue().place(moment, scope.window())))
                .toList());
        heldBack.addAll(down.pages());
        return deduplicator.decide(
                scope,
                moment.validity(revision::get, clock),
                placed -> heldBack.isEmpty()
                        ? placed
                        : requireNonNull(story(placed.key())).withoutLinksTo(heldBack, placed));
    }

    /** Whether the window already has this change, or a repeat that {@linkplain ChangeTrace#covers covers} it. */
    public synchronized boolean covers(Change change) {
        History history = history(change.subject());
        return history != null && history.covers(new ChangeTrace(change));
    }

    /** Whether the window has a change that says the same as this one, of whatever version. */
    public synchronized boolean hasRepeatOf(Change change) {
        History history = history(change.subject());
        return history != null && history.hasRepeatOf(new ChangeTrace(change));
    }

    /** Whether {@code repeat}, kept out of the journal so far, must be written after all: see {@link History#needs}. */
    public synchronized boolean needs(Subject subject, ChangeTrace first, ChangeTrace repeat) {
        History history = subject.isKnown() ? history(subject) : null;
        return history != null && history.needs(first, repeat, moment());
    }

    /** Returns the window's own verdict object if it equals the change's. Sharing that object saves memory. */
    public synchronized Optional<Verdict> copyOf(Change change) {
        return Optional.ofNullable(resolved(change.subject()))
                .map(ResolvedStory::decision)
                .map(Change::verdict)
                .filter(change.verdict()::equals);
    }

    /**
     * The article with its entries on air; empty unless it has content that is due and not too old. Takedowns,
     * duplicates and a feed's filters are ignored here: {@link #contents} says whether a feed lists the article.
     */
    public synchronized Optional<Broadcast> broadcast(ArticleKey key) {
        QueryTime moment = moment();
        StoryWithEntries story = story(key);
        Placement placement = story == null ? null : story.place(moment, Horizon.WINDOW);
        if (story == null || placement == null || placement.listing() == null || !placement.isLive()) {
            return Optional.empty();
        }
        List<LiveEntry> entries = story.entriesOnAir(moment);
        return Optional.of(
                new Broadcast(placement.listing().article(), entries, moment.validity(story::revision, clock)));
    }

    /** The ids of an article's entries, shown or not. */
    public synchronized Set<String> entryIds(ArticleKey key) {
        StoryWithEntries story = story(key);
        return story == null ? new HashSet<>() : story.entryIds();
    }

    /**
     * The placement of each of a source's stories, computed from that source's changes and the longest window only.
     * Takedowns, duplicate links and every feed's category filters and size cap are ignored.
     */
    public synchronized List<Placement> stories(String source) {
        return ofSource(source).place(moment(), Horizon.WINDOW);
    }

    public Map<String, Placement> articles(String source) {
        return stories(source).stream().collect(toMap(story -> story.key().id(), story -> story));
    }

    /** Every takedown and restoration that is remembered, newest first. */
    public synchronized List<Takedown> takedownLog() {
        return takedowns.newestFirst(moment());
    }

    public synchronized List<Takedown> takedownsInForce() {
        return takedowns.inForce(moment());
    }

    public synchronized TakedownReach takedownReach() {
        return reach(moment());
    }

    public synchronized boolean knows(Subject subject, String fingerprint, boolean withdraws) {
        History history = history(subject);
        return history != null && history.knows(fingerprint, withdraws, moment());
    }

    public synchronized boolean hasNewerThan(Subject subject, Instant updatedAt, String fingerprint) {
        History history = history(subject);
        return history != null && history.hasNewerThan(updatedAt, fingerprint, moment());
    }

    /** The current state of the article or entry; null if none of its changes is remembered. */
    public synchronized @Nullable ResolvedStory resolved(Subject subject) {
        History history = history(subject);
        return history == null ? null : history.resolved(moment());
    }

    /** The latest few hundred rejected changes, newest first. */
    public synchronized List<Change> rejections() {
        return rejections.newestFirst(moment()).stream()
                .filter(change -> Optional.ofNullable(history(change.subject()))
                        .filter(history -> history.cancels(change))
                        .isEmpty())
                .toList();
    }

    /** The events from one partition of a source's topic that the window has a result of. */
    public synchronized List<KnownEvent> events(String source, int partition) {
        KnownEvents known = new KnownEvents(partition, moment());
        known.add(new Subject(new ArticleKey(source, ""), null), ofSource(source).unnamed);
        ofSource(source).stories.values().forEach(story -> story.forEachHistory(known::add));
        rejections().stream()
                .filter(change -> change.subject().article().source().equals(source))
                .forEach(known::addRejection);
        return known.list();
    }

    /** The events of named stories from one partition, with those that other settings have since cancelled. */
    public synchronized List<KnownEvent> eventsEver(String source, int partition) {
        KnownEvents known = new KnownEvents(partition, moment());
        ofSource(source).stories.values().forEach(story -> story.forEachHistory(known::addEver));
        return known.list();
    }

    /**
     * What keeps a story out when a new name, or a setting such as {@code fields.id}, moves its event to the subject {@code heir}. A record
     * with no value goes on naming the former id, so the heir inherits the withdrawal. If the story is taken down, the
     * heir inherits its link, by which the takedown finds it.
     */
    public synchronized Stream<Change> inheritance(KnownEvent former, Subject heir) {
        QueryTime moment = moment();
        History history = former.subject().isKnown() ? history(former.subject()) : null;
        if (history == null) {
            return Stream.empty();
        }
        return Stream.concat(history.withdrawalsFor(heir, moment), reach(moment).linksFor(heir, former));
    }

    /** See {@link CleaningComparison#lacksContent}. */
    public synchronized boolean lacksContent(KnownEvent known) {
        History history = known.subject().isKnown() ? history(known.subject()) : null;
        return history != null && history.comparison(moment()).lacksContent(known);
    }

    /** See {@link CleaningComparison#of}. */
    public synchronized Optional<Recleaned> compare(Change fresh, @Nullable KnownEvent known) {
        QueryTime moment = moment();
        return moment.isOver(fresh.forgottenAt())
                ? Optional.empty()
                : requireNonNullElseGet(history(fresh.subject()), History::new)
                        .comparison(moment)
                        .of(fresh, known);
    }

    /** The sources that the window knows, including those that have since been renamed or removed. */
    public synchronized Set<String> sourceNames() {
        return Set.copyOf(sources.keySet());
    }

    public synchronized SourceActivity activity(String source) {
        QueryTime moment = moment();
        Map<Effect, Long> events = new EnumMap<>(Effect.class);
        ofSource(source).unnamed.tally(moment, events);
        ofSource(source).stories.values().forEach(story -> story.tally(moment, events));
        return new SourceActivity(events, lastEvent(source).orElse(null));
    }

    /** The timestamp of the source's latest event that was not a repeat; empty after {@link Horizon#RETENTION}. */
    public synchronized Optional<Instant> lastEvent(String source) {
        return Optional.of(ofSource(source).lastEvent)
                .filter(time -> time.plus(Horizon.RETENTION).isAfter(clock.instant()));
    }

    /** Frees forgotten stories and the text of expired ones. It does not change what any feed shows. */
    public synchronized void sweep() {
        QueryTime moment = moment();
        for (SourceStories ofSource : sources.values()) {
            ofSource.stories.values().removeIf(story -> story.sweep(moment));
            ofSource.unnamed.resolved(moment);
        }
    }

    private TakedownReach reach(QueryTime moment) {
        return new TakedownReach(takedowns.inForce(moment), key -> {
            History history = history(new Subject(key, null));
            ResolvedStory resolved = history == null ? null : history.resolved(moment);
            return resolved == null ? Set.of() : resolved.pages();
        });
    }

    private SourceStories ofSource(String source) {
        return sources.computeIfAbsent(source, name -> new SourceStories());
    }

    private QueryTime moment() {
        return new QueryTime(clock.instant(), isTimeless);
    }

    private @Nullable StoryWithEntries story(ArticleKey key) {
        return ofSource(key.source()).stories.get(key.id());
    }

    private @Nullable History history(Subject subject) {
        if (!subject.isKnown()) {
            return ofSource(subject.article().source()).unnamed;
        }
        StoryWithEntries story = story(subject.article());
        return story == null ? null : story.history(subject.entryId());
    }
}
