package dev.vestnik.connector.poll.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Version;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.pipeline.Source;
import dev.vestnik.source.Decoder;
import dev.vestnik.window.Placement;
import dev.vestnik.window.StoryState;
import dev.vestnik.window.Window;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Publishes what a site shows and the window lacks. It compares with the window as it was when the round began, so that
 * it cannot undo a webhook that comes meanwhile.
 *
 * <pre>
 * round 1   the site shows story 7, which the window lacks   NEW: published
 * round 2   the site says that 7 is gone                     withdrawn as missing
 * round 3   the site shows 7 as it was                       RETURNED: this may be an old copy, so nothing is sent
 * round 4   and again                                        published, as a version no older than that withdrawal
 * </pre>
 */
public final class Reconciler {
    /**
     * The consecutive rounds in which a {@link Comparison#RETURNED} withdrawal must be seen before it is sent. Other
     * events may need more rounds, since showing a withdrawn story is worse than delaying one.
     */
    private static final int ROUNDS_TO_WITHDRAW_AGAIN = 2;

    private record Sighting(Subject subject, String key) {}

    private final Source source;
    private final Decoder decoder;
    private final Window window;
    private final Outbox outbox;
    private final Clock clock;
    private final Map<Subject, SentEvent> sent = new HashMap<>();
    private Map<String, Placement> articles = Map.of();
    private Instant began;

    /** For each {@link Comparison#RETURNED} event of the last round, the consecutive rounds in which it was seen. */
    private Map<Sighting, Integer> lastSightings = Map.of();

    private Map<Sighting, Integer> sightings = new HashMap<>();

    public Reconciler(Source source, Window window, Outbox outbox, Clock clock) {
        this.source = source;
        this.decoder = source.decoder();
        this.window = window;
        this.outbox = outbox;
        this.clock = clock;
        this.began = clock.instant();
    }

    /** Starts a round: copies the source's stories from the window to compare with, and returns the present time. */
    public Instant begin() {
        began = clock.instant();
        articles = window.articles(source.name());
        sent.entrySet()
                .removeIf(last -> !articles.containsKey(last.getKey().article().id())
                        && !last.getValue().isRecent(began));
        lastSightings = sightings;
        sightings = new HashMap<>();
        return began;
    }

    /** The stories that are in a feed or will be, by id. */
    public Map<String, ResolvedStory> live() {
        return articles.values().stream()
                .filter(story -> story.listing() != null && story.state() != StoryState.EXPIRED)
                .collect(toMap(story -> story.key().id(), Placement::resolved));
    }

    /**
     * The stories to withdraw if the site no longer has them: the {@link #live} ones, and those that were rejected within
     * the window's days, since a change of settings may yet bring these out.
     */
    public Map<String, ResolvedStory> withdrawable() {
        Map<String, ResolvedStory> stories = new HashMap<>(live());
        articles.forEach((id, story) -> {
            Change refusal = story.resolved().refusal();
            if (story.listing() == null
                    && refusal != null
                    && !refusal.isSetAside()
                    && refusal.version()
                            .origin()
                            .timestamp()
                            .plus(Horizon.WINDOW)
                            .isAfter(began)) {
                stories.put(id, story.resolved());
            }
        });
        return stories;
    }

    /** The change that decides the story's state, ignoring refusals; null if the window has no such change. */
    public @Nullable Change decision(String id) {
        return known(id).decision();
    }

    /** The story as the window had it when the round began; null if the window lacked it. */
    public @Nullable ResolvedStory resolved(String id) {
        return known(id).resolved();
    }

    /** The ids of all the source's stories that the window had when the round began, in whatever state. */
    public Set<String> ids() {
        return articles.keySet();
    }

    /** The dates of the story's live entries that are not withdrawn, by the entries' ids. */
    public Map<String, Instant> entries(String id) {
        ArticleKey key = new ArticleKey(source.name(), id);
        Map<String, Instant> dates = new HashMap<>();
        for (String entryId : window.entryIds(key)) {
            ResolvedStory entry = window.resolved(new Subject(key, entryId));
            Optional.ofNullable(entry)
                    .map(ResolvedStory::content)
                    .ifPresent(content -> dates.put(entryId, content.publishedAt()));
        }
        return dates;
    }

    /** The ids of a story's live entries, withdrawn ones too. */
    public Set<String> entryIds(String id) {
        return Set.copyOf(window.entryIds(new ArticleKey(source.name(), id)));
    }

    public Comparison compare(PolledEvent event, ReplyAge age) {
        return story(event.subject()).compare(event, age, decoder.isFeed());
    }

    /**
     * Publishes the event if it is new, or has been {@code RETURNED} in {@code roundsToReturn} consecutive rounds.
     *
     * @return {@link Comparison#RETURNED} only while the event has not yet been seen in enough rounds to be published
     * @throws SiteFault of the cause {@code TOO_LARGE} if the topic cannot take it
     */
    public Comparison offer(PolledEvent event, ReplyAge age, int roundsToReturn)
            throws SiteFault, InterruptedException {
        return offer(event, age, roundsToReturn, event.state());
    }

    /**
     * Offers the event as {@link #offer(PolledEvent, ReplyAge, int)} does, but counts the rounds by the key: a story's
     * events with the same key count as one, even if they differ. A round counts once, however often it offers one.
     */
    public Comparison offer(PolledEvent event, ReplyAge age, int roundsToReturn, String key)
            throws SiteFault, InterruptedException {
        Comparison comparison = compare(event, age);
        if (comparison == Comparison.RETURNED) {
            Sighting sighting = new Sighting(event.subject(), key);
            int rounds = lastSightings.getOrDefault(sighting, 0) + 1;
            sightings.put(sighting, rounds);
            comparison = rounds < (event.withdraws() ? ROUNDS_TO_WITHDRAW_AGAIN : roundsToReturn)
                    ? comparison
                    : Comparison.NEW;
        }
        if (comparison == Comparison.NEW) {
            publish(event, age);
        }
        return comparison;
    }

    /** Sends an event that has no story id, so that the pipeline rejects it and records why. */
    public void publishUnnamed(PolledEvent event) throws SiteFault, InterruptedException {
        send(event.payload(), Instant.EPOCH);
    }

    /**
     * Sends a record with the story's id and no value, unless one was just sent. That withdraws the story until any
     * later version comes, even one with unchanged content. The note, if given, replaces the default finding.
     */
    public void withdraw(String id, ReplyAge age, @Nullable PollNote note) throws SiteFault, InterruptedException {
        KnownStory story = known(id);
        Version over = story.version();
        if (!story.isOnItsWay(Change.MISSING)) {
            outbox.send(id, null, over != null && over.at().isAfter(began) ? over.at() : began, note);
            Instant updatedAt = story.last() == null ? null : story.last().updatedAt();
            sent.put(story.subject(), SentEvent.of(story, Change.MISSING, updatedAt, age));
        }
    }

    /**
     * Reports a finding on the story, unless the story already has that finding. The record is dated like the story's
     * current version, so that the next real version clears the finding. With an empty id it concerns no story.
     */
    public void report(String id, PollNote note) throws SiteFault, InterruptedException {
        ResolvedStory story = known(id).resolved();
        Change refusal = story == null ? null : story.refusal();
        Change decision = decision(id);
        if (refusal == null || !refusal.findings().contains(note.finding())) {
            outbox.send(
                    id.isEmpty() ? null : id,
                    ("Vestnik: " + note.finding().message()).getBytes(UTF_8),
                    decision == null ? Instant.EPOCH : decision.version().at(),
                    note);
        }
    }

    private void publish(PolledEvent event, ReplyAge age) throws SiteFault, InterruptedException {
        KnownStory story = story(event.subject());
        try {
            send(event.payload(), story.outrankingTime());
        } catch (SiteFault e) {
            // A withdrawal must take effect even if its text is too large for the topic.
            Change decision = story.decision();
            if (!e.isSiteWide()
                    && event.withdraws()
                    && event.subject().entryId() == null
                    && decision != null
                    && !decision.isWithdrawal()) {
                withdraw(event.id(), age, null);
            }
            throw e;
        }
        sent.put(event.subject(), SentEvent.of(story, event.state(), event.updatedAt(), age));
    }

    private void send(byte[] payload, Instant seenAt) throws SiteFault, InterruptedException {
        List<Decoder.Part> parts = new ArrayList<>();
        decoder.split(payload, parts::add);
        for (Decoder.Part part : parts) {
            outbox.send(part.key(), part.value(), seenAt, null);
        }
    }

    private KnownStory story(Subject subject) {
        Placement article = articles.get(subject.article().id());
        ResolvedStory resolved =
                subject.entryId() != null ? window.resolved(subject) : article == null ? null : article.resolved();
        return new KnownStory(window, subject, resolved, sent.get(subject), began);
    }

    public KnownStory known(String id) {
        return story(new Subject(new ArticleKey(source.name(), id), null));
    }
}
