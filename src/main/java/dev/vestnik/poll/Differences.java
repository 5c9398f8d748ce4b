package dev.vestnik.poll;

import static java.util.Objects.requireNonNull;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Change;
import dev.vestnik.article.Verdict;
import dev.vestnik.clean.date.Dates;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.pipeline.Source;
import dev.vestnik.source.Decoder;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Status;
import dev.vestnik.window.Placement;
import dev.vestnik.window.StoryState;
import dev.vestnik.window.Window;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Publishes what a site shows and the window lacks. It compares with the window as it was when the round began, so that
 * it cannot undo a webhook that comes meanwhile.
 *
 * <pre>
 * round 1   the site shows story 7, which the window lacks   published
 * round 2   the site says that 7 is gone                     withdrawn as missing
 * round 3   the site shows 7 as it was                       published, as a version no older than that withdrawal
 * </pre>
 */
final class Differences {
    /** What the window has not shown by then is sent again, in case it was lost or may now be scheduled. */
    private static final Duration RESEND = Duration.ofMinutes(10);

    private record Sent(String state, Instant at) {}

    private final Source source;
    private final Window window;
    private final Outbox outbox;
    private final Clock clock;
    private final boolean isFeed;
    private final Map<String, Sent> sent = new HashMap<>();
    private Map<String, Placement> held = Map.of();
    private Instant began;

    Differences(Source source, Window window, Outbox outbox, Clock clock) {
        this.source = source;
        this.window = window;
        this.outbox = outbox;
        this.clock = clock;
        this.isFeed = source.decoder().isPolled();
        this.began = clock.instant();
    }

    /** Begins a round, and returns its time. */
    Instant begin() {
        began = clock.instant();
        held = window.articles(source.name());
        sent.entrySet().removeIf(last -> !held.containsKey(last.getKey()) && isDue(last.getValue()));
        return began;
    }

    /** The stories that are in a feed or will be, by id, with their dates. */
    Map<String, Instant> live() {
        Map<String, Instant> dates = new HashMap<>();
        held.forEach((id, story) -> {
            if (story.listing() != null && story.state() != StoryState.EXPIRED) {
                dates.put(id, story.listing().article().publishedAt());
            }
        });
        return dates;
    }

    /** Whether the story is unknown, was withdrawn as missing, or waits to come within reach, and is worth sending now. */
    boolean awaits(String id) {
        Placement story = held.get(id);
        Change decision = decision(id);
        if (story == null || (decision != null && isTooFar(decision))) {
            return isDue(sent.get(id));
        }
        return decision != null && decision.isMissing() && story.resolved().refusal() == null;
    }

    /** Whether the version in force was last changed at this time, which is in UTC if it has no zone. */
    boolean hasVersion(String id, String updatedAt) {
        Change decision = decision(id);
        try {
            return decision != null
                    && decision.version().at().equals(new Dates(source.style()).read(updatedAt, ZoneOffset.UTC));
        } catch (Dates.Invalid e) {
            return false;
        }
    }

    /** Publishes one event of a story, unless the window has it or has passed it over. */
    void offer(String id, Decoder.Decoded event) throws SiteFault, InterruptedException {
        Draft draft = event.draft();
        String fingerprint = draft.fingerprint(!isFeed);
        Placement story = held.get(id);
        Change decision = decision(id);
        boolean withdraws = draft.envelope().status() != Status.PUBLISHED;
        // A feed can publish again under a new date what it has withdrawn itself.
        boolean isRedated = isFeed && story != null && story.resolved().isWithdrawn();
        String state = fingerprint
                + draft.envelope().status()
                + (isRedated ? draft.envelope().updatedAt() : "");
        Sent last = sent.get(id);
        boolean wasSent =
                last != null && last.state().equals(state) && (!isDue(last) || window.knows(key(id), fingerprint));
        if (!awaits(id) && (wasSent || (!isRedated && isNewest(story, fingerprint, withdraws)))) {
            return;
        }
        // What anyone else has withdrawn comes back only as a newer version by its own date.
        boolean outranks = decision != null
                && (decision.isMissing() || !requireNonNull(story).resolved().isWithdrawn())
                && window.knows(key(id), Change.MISSING);
        outbox.publish(
                event.original().get(),
                decision != null && outranks ? decision.version().at() : null);
        sent.put(id, new Sent(state, began));
    }

    /** Publishes a payload that cannot be compared story by story. */
    void publish(byte[] payload) throws SiteFault, InterruptedException {
        outbox.publish(payload, null);
    }

    void withdraw(Collection<String> ids) throws SiteFault, InterruptedException {
        Map<String, Instant> missing = new HashMap<>();
        for (String id : ids) {
            Instant inForce = requireNonNull(decision(id)).version().at();
            missing.put(id, inForce.isAfter(began) ? inForce : began);
        }
        if (!missing.isEmpty()) {
            outbox.withdraw(missing);
        }
    }

    private static boolean isNewest(@Nullable Placement story, String fingerprint, boolean withdraws) {
        if (story == null) {
            return false;
        }
        ResolvedStory resolved = story.resolved();
        Change newest = resolved.refusal() == null ? resolved.decision() : resolved.refusal();
        return newest != null
                && newest.fingerprint().equals(fingerprint)
                && withdraws
                        == (newest.verdict() instanceof Verdict.Hidden hidden
                                && hidden.reason().isWithdrawal());
    }

    private static boolean isTooFar(Change change) {
        return change.verdict() instanceof Verdict.Hidden hidden && hidden.reason() == Verdict.Reason.TOO_FAR_AHEAD;
    }

    private boolean isDue(@Nullable Sent last) {
        return last == null || !began.isBefore(last.at().plus(RESEND));
    }

    private @Nullable Change decision(String id) {
        Placement story = held.get(id);
        return story == null ? null : story.resolved().decision();
    }

    private ArticleKey key(String id) {
        return new ArticleKey(source.name(), id);
    }
}
