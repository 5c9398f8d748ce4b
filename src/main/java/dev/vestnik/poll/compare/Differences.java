package dev.vestnik.poll.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Change;
import dev.vestnik.article.Subject;
import dev.vestnik.article.Verdict;
import dev.vestnik.article.Version;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.fetch.SiteFault.Cause;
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
import java.util.Objects;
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
public final class Differences {
    /** A withdrawal that the site had lifted and now repeats is believed sooner than text is. */
    private static final int ROUNDS_TO_WITHDRAW_AGAIN = 2;

    private record Sighting(Subject subject, String state) {}

    private final Source source;
    private final Decoder decoder;
    private final Window window;
    private final Outbox outbox;
    private final Clock clock;
    private final SentLog sent = new SentLog();
    private Map<String, Placement> held = Map.of();
    private Instant began;

    /** For how many rounds running each returned event has been shown: up to the last round, and in this one. */
    private Map<Sighting, Integer> lastSightings = Map.of();

    private Map<Sighting, Integer> sightings = new HashMap<>();

    public Differences(Source source, Window window, Outbox outbox, Clock clock) {
        this.source = source;
        this.decoder = source.decoder();
        this.window = window;
        this.outbox = outbox;
        this.clock = clock;
        this.began = clock.instant();
    }

    /** Begins a round, and returns its time. */
    public Instant begin() {
        began = clock.instant();
        held = window.articles(source.name());
        sent.retain(held.keySet(), began);
        lastSightings = sightings;
        sightings = new HashMap<>();
        return began;
    }

    /** The stories that are in a feed or will be, by id. */
    public Map<String, ResolvedStory> live() {
        return held.values().stream()
                .filter(story -> story.listing() != null && story.state() != StoryState.EXPIRED)
                .collect(toMap(story -> story.key().id(), Placement::resolved));
    }

    /** The story's version in force. */
    public @Nullable Change decision(String id) {
        return decision(story(article(id)));
    }

    /** Whether the window lacks the story for a reason that sending it again may mend, and it is time to try. */
    public boolean awaits(String id) {
        ResolvedStory story = story(article(id));
        Change decision = decision(story);
        if (story == null || isTooFar(decision)) {
            SentLog.Sent last = sent.last(article(id));
            return last == null || !last.isRecent(began);
        }
        return newest(story) == null || isMissing(story);
    }

    /** Whether the story's last word is the note that it is set aside. */
    public boolean isSetAside(String id) {
        return hasNote(story(article(id)));
    }

    public Novelty compare(PolledEvent event, CopyAge copy) {
        ResolvedStory story = story(event.subject());
        Change newest = newest(story);
        SentLog.Sent last = sent.last(event.subject());
        // A feed can publish again under a new date what it has withdrawn itself.
        boolean isRedated = decoder.isPolled() && story != null && story.isWithdrawn() && event.updatedAt() != null;
        boolean wasSent = last != null
                && last.state().equals(event.state())
                && (!isRedated || Objects.equals(last.updatedAt(), event.updatedAt()));
        boolean isUnderWay = wasSent && requireNonNull(last).isRecent(began);
        if (isOlder(event, last)) {
            return Novelty.OLDER;
        }
        if (story != null && isMissing(story)) {
            Version missing = requireNonNull(newest).version();
            boolean isEditedSince =
                    event.updatedAt() != null && event.updatedAt().isAfter(missing.at());
            return isUnderWay && missing.equals(requireNonNull(last).over())
                    ? Novelty.KNOWN
                    : isEditedSince || event.withdraws() ? Novelty.NEW : returned(missing, last, copy);
        }
        if (newest != null
                && newest.fingerprint().equals(event.fingerprint())
                && (wasSent || (!isRedated && newest.isWithdrawal() == event.withdraws()))) {
            boolean isWorthRepeating = isTooFar(newest)
                    ? !isUnderWay
                    : hasNote(story) && !requireNonNull(story).isWithdrawn();
            return isWorthRepeating ? Novelty.NEW : Novelty.KNOWN;
        }
        if (isUnderWay) {
            return Novelty.KNOWN;
        }
        boolean wasHad = window.knows(event.subject(), event.fingerprint(), event.withdraws());
        if (isRedated || !(wasHad || (last != null && last.earlier().contains(event.state())))) {
            return Novelty.NEW;
        }
        boolean isReplacedByOthers = wasHad && newest != null && !event.withdraws() && !isFromPoller(newest, last);
        return isReplacedByOthers ? Novelty.KNOWN : returned(newest == null ? null : newest.version(), last, copy);
    }

    /**
     * Publishes the event if it is new, or has returned in so many rounds running.
     *
     * @return {@link Novelty#RETURNED} only while it is not yet believed
     * @throws SiteFault of the cause {@code TOO_LARGE} if the topic cannot take it
     */
    public Novelty offer(PolledEvent event, CopyAge copy, int roundsToReturn) throws SiteFault, InterruptedException {
        Novelty novelty = compare(event, copy);
        if (novelty == Novelty.RETURNED) {
            Sighting sighting = new Sighting(event.subject(), event.state());
            int rounds = lastSightings.getOrDefault(sighting, 0) + 1;
            sightings.put(sighting, rounds);
            novelty = rounds < (event.withdraws() ? ROUNDS_TO_WITHDRAW_AGAIN : roundsToReturn) ? novelty : Novelty.NEW;
        }
        if (novelty == Novelty.NEW) {
            publish(event, copy);
        }
        return novelty;
    }

    /** Publishes an event that names no story, so that it is rejected with its cause. */
    public void publishUnnamed(PolledEvent event) throws SiteFault, InterruptedException {
        send(event.payload(), Instant.EPOCH);
    }

    /** Withdraws a story for as long as the site does not show it. The note says why, if there is more to say. */
    public void withdraw(String id, CopyAge copy, @Nullable PollNote note) throws SiteFault, InterruptedException {
        Change decision = decision(id);
        Version over = decision == null ? null : decision.version();
        SentLog.Sent last = sent.last(article(id));
        boolean isUnderWay = last != null
                && last.state().equals(Change.MISSING)
                && last.isRecent(began)
                && Objects.equals(last.over(), over);
        if (!isUnderWay) {
            outbox.send(id, null, over != null && over.at().isAfter(began) ? over.at() : began, note);
            sent.add(article(id), Change.MISSING, last == null ? null : last.updatedAt(), over, copy, began);
        }
    }

    /** Leaves a note on the story, just above its version in force, so that the next real version clears it. */
    public void report(String id, PollNote note) throws SiteFault, InterruptedException {
        ResolvedStory story = story(article(id));
        Change refusal = story == null ? null : story.refusal();
        Change decision = decision(story);
        if (refusal == null || !refusal.findings().contains(note.finding())) {
            outbox.send(
                    id.isEmpty() ? null : id,
                    ("Vestnik: " + note.finding().message()).getBytes(UTF_8),
                    decision == null ? Instant.EPOCH : decision.version().at(),
                    note);
        }
    }

    private void publish(PolledEvent event, CopyAge copy) throws SiteFault, InterruptedException {
        ResolvedStory story = story(event.subject());
        Change decision = decision(story);
        // What anyone else has withdrawn comes back only as a newer version by its own date.
        boolean outranks = story != null
                && decision != null
                && (decision.isMissing()
                        || (!story.isWithdrawn()
                                && (hasNote(story) || window.knows(event.subject(), Change.MISSING, true))));
        try {
            send(event.payload(), outranks ? requireNonNull(decision).version().at() : Instant.EPOCH);
        } catch (SiteFault e) {
            if (e.kind() != Cause.TOO_LARGE
                    || !event.withdraws()
                    || event.subject().entryId() != null) {
                throw e;
            }
            // A withdrawal needs none of its text.
            if (decision == null || !decision.isWithdrawal()) {
                withdraw(event.id(), copy, null);
            }
            return;
        }
        sent.add(
                event.subject(),
                event.state(),
                event.updatedAt(),
                decision == null ? null : decision.version(),
                copy,
                began);
    }

    private void send(byte[] payload, Instant seenAt) throws SiteFault, InterruptedException {
        List<Decoder.Part> parts = new ArrayList<>();
        decoder.split(payload, parts::add);
        for (Decoder.Part part : parts) {
            outbox.send(part.key(), part.value(), seenAt, null);
        }
    }

    private boolean isOlder(PolledEvent event, SentLog.@Nullable Sent last) {
        Instant date = event.updatedAt();
        if (date == null) {
            return false;
        }
        Instant lastDate = last == null ? null : last.updatedAt();
        return window.hasNewerThan(event.subject(), date, event.fingerprint())
                || (lastDate != null
                        && date.isBefore(lastDate)
                        && date.isBefore(requireNonNull(last).at()));
    }

    /** A copy that was made before the story was replaced cannot undo that. */
    private static Novelty returned(@Nullable Version replacement, SentLog.@Nullable Sent last, CopyAge copy) {
        boolean isFromBefore = (last != null && copy.isBuiltBefore(last.copy()))
                || (replacement != null
                        && copy.servedAt().isBefore(replacement.origin().timestamp()));
        return isFromBefore ? Novelty.OLDER : Novelty.RETURNED;
    }

    /** A replica of an earlier release does not mark what it stores, so this poller's own memory counts too. */
    private static boolean isFromPoller(Change change, SentLog.@Nullable Sent last) {
        return change.said().polled()
                || (last != null
                        && last.state().equals(PolledEvent.state(change.fingerprint(), change.isWithdrawal())));
    }

    /** The last that was said of the story, notes aside. */
    private static @Nullable Change newest(@Nullable ResolvedStory story) {
        return story == null || story.refusal() == null || hasNote(story) ? decision(story) : story.refusal();
    }

    private static boolean isMissing(ResolvedStory story) {
        Change newest = newest(story);
        return newest != null && newest.isMissing();
    }

    private static boolean hasNote(@Nullable ResolvedStory story) {
        return story != null && story.refusal() != null && story.refusal().isSetAside();
    }

    private static boolean isTooFar(@Nullable Change change) {
        return change != null
                && change.verdict() instanceof Verdict.Hidden hidden
                && hidden.reason() == Verdict.Reason.TOO_FAR_AHEAD;
    }

    private static @Nullable Change decision(@Nullable ResolvedStory story) {
        return story == null ? null : story.decision();
    }

    private @Nullable ResolvedStory story(Subject subject) {
        if (subject.entryId() != null) {
            return window.resolved(subject);
        }
        Placement story = held.get(subject.article().id());
        return story == null ? null : story.resolved();
    }

    private Subject article(String id) {
        return new Subject(new ArticleKey(source.name(), id), null);
    }
}
