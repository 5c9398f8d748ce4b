package dev.vestnik.connector.poll.pages;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.pages.PageAnswer.Failed;
import dev.vestnik.connector.poll.pages.PageAnswer.Gone;
import dev.vestnik.connector.poll.pages.PageAnswer.Read;
import dev.vestnik.connector.poll.pages.PageAnswer.Unreadable;
import dev.vestnik.connector.poll.pages.WatchedStory.Reason;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The readings of this round that have failed, or have shown a text that nothing proves. Either may be the story's own
 * change or the whole site's trouble, so nothing is concluded until another story's page, a witness, has read well.
 */
final class UnconfirmedReadings {
    private static final int ROUNDS_TO_WITHDRAW = 2;

    /** An error on the page of a story that is up is reported from this many failures on. */
    private static final int FAILURES_TO_REPORT = 3;

    /** After so many failures running, the round goes on only if a page that should be well is. */
    private static final int MOST_DOUBTS = 5;

    private static final int MOST_WITNESSES = 2;

    /** What the doubts need of the poller. */
    interface Pages {
        /** Reads a story's page, and tells these doubts how that went. */
        void read(WatchedStory story, Instant now) throws SiteFault, InterruptedException;

        /** Publishes what a page that has read well shows. */
        void accept(WatchedStory story, PageAnswer answer, Instant now) throws SiteFault, InterruptedException;

        /** Publishes a new story from its item alone, if that has the whole text. */
        void acceptItem(WatchedStory story, Instant now) throws SiteFault, InterruptedException;
    }

    private final Pages pages;
    private final WatchList stories;
    private final StoryPublisher publisher;
    private final Reconciler reconciler;
    private final PageFetcher fetcher;
    private final Duration every;
    private final SharedNoticeDetector texts = new SharedNoticeDetector();
    private final Map<WatchedStory, Unreadable> failed = new LinkedHashMap<>();
    private final Map<WatchedStory, Read> unproven = new LinkedHashMap<>();

    /** Whether the pages have failed and none has read well since. Each round then tries one, even if none is due. */
    private boolean arePagesFailing;

    UnconfirmedReadings(
            Pages pages,
            WatchList stories,
            StoryPublisher publisher,
            Reconciler reconciler,
            PageFetcher fetcher,
            Duration every) {
        this.pages = pages;
        this.stories = stories;
        this.publisher = publisher;
        this.reconciler = reconciler;
        this.fetcher = fetcher;
        this.every = every;
    }

    void beginRound() {
        failed.clear();
        unproven.clear();
    }

    boolean isEmpty() {
        return failed.isEmpty() && unproven.isEmpty();
    }

    /** Whether a witness must be read before any other page: many have failed, or one has asked for a pause. */
    boolean areUrgent() {
        return failed.size() + unproven.size() >= MOST_DOUBTS
                || failed.values().stream()
                        .anyMatch(answer -> !answer.fault().pause().isZero());
    }

    /** Takes a page's answer. One that has the story for certain is published, and settles the doubts before it. */
    void take(WatchedStory story, PageAnswer answer, Instant now) throws SiteFault, InterruptedException {
        if (answer instanceof Unreadable unreadable) {
            texts.note(story.item, answer.unprovenText());
            fail(story, unreadable, now);
            if (unreadable instanceof Failed) {
                pages.acceptItem(story, now);
            }
        } else if (answer instanceof Read page && page.isUnproven()) {
            texts.note(story.item, page.unprovenText());
            unproven.put(story, page);
        } else {
            pages.accept(story, answer, now);
            settle(now);
        }
        for (Map.Entry<WatchedStory, Read> reading : List.copyOf(unproven.entrySet())) {
            if (texts.isShared(reading.getKey().item)) {
                fail(reading.getKey(), Gone.forNotice(reading.getValue().unprovenText()), now);
                unproven.remove(reading.getKey());
            }
        }
    }

    /** Notes that a request for a page met a fault of the whole site. */
    void siteFailed() {
        arePagesFailing = true;
    }

    /** Settles the doubts by reading a page that should be well. If none is, the fault is the site's, and is thrown. */
    void askWitnesses(Instant now) throws SiteFault, InterruptedException {
        if (isEmpty() && !arePagesFailing) {
            return;
        }
        Set<WatchedStory> doubted = Stream.concat(failed.keySet().stream(), unproven.keySet().stream())
                .collect(toSet());
        List<WatchedStory> witnesses = stories.healthiest(now)
                .filter(story -> !doubted.contains(story)
                        && fetcher.addressOf(story.item.link()).isPresent())
                .limit(MOST_WITNESSES)
                .toList();
        // Two unproven texts that differ are each other's witnesses.
        for (int i = 0; i < witnesses.size() && unproven.size() < 2; i++) {
            pages.read(witnesses.get(i), now);
            if (isEmpty()) {
                return;
            }
        }
        if (unproven.size() > (witnesses.isEmpty() ? 0 : 1)) {
            settle(now);
        } else if (!failed.isEmpty()) {
            throw outage(now);
        }
    }

    /** Reports what can be reported of pages that all fail, and returns the last one's fault. */
    private SiteFault outage(Instant now) throws SiteFault, InterruptedException {
        arePagesFailing = true;
        for (Map.Entry<WatchedStory, Unreadable> doubt : failed.entrySet()) {
            if (doubt.getValue() instanceof Failed page
                    && page.isLasting()
                    && !doubt.getKey().isTooOld(now)) {
                publisher.report(doubt.getKey(), page.reason());
            } else if (failed.size() > 1) {
                pages.acceptItem(doubt.getKey(), now);
            }
        }
        return List.copyOf(failed.values()).get(failed.size() - 1).fault();
    }

    /** Takes each doubt for its story's own, now that a page has read well. That also ends an outage. */
    private void settle(Instant now) throws SiteFault, InterruptedException {
        if (arePagesFailing) {
            stories.retryFailed();
        }
        arePagesFailing = false;
        Map<WatchedStory, Unreadable> failures = new LinkedHashMap<>(failed);
        Map<WatchedStory, Read> readings = new LinkedHashMap<>(unproven);
        beginRound();
        for (Map.Entry<WatchedStory, Unreadable> failure : failures.entrySet()) {
            settle(failure.getKey(), failure.getValue(), now);
        }
        for (Map.Entry<WatchedStory, Read> reading : readings.entrySet()) {
            pages.accept(reading.getKey(), reading.getValue(), now);
        }
    }

    private void settle(WatchedStory story, Unreadable answer, Instant now) throws SiteFault, InterruptedException {
        ResolvedStory resolved = reconciler.resolved(story.item.id());
        boolean isUp = resolved != null && resolved.content() != null;
        story.goneRounds += answer instanceof Gone ? 1 : 0;
        if (story.isTooOld(now) || stories.isWithdrawnByOthers(story.item.id())) {
            return;
        }
        if (answer instanceof Failed page) {
            if (!story.item.hasWholeText() && (page.isLasting() || !isUp || story.failures >= FAILURES_TO_REPORT)) {
                publisher.report(story, page.reason());
            }
        } else if (story.goneRounds >= ROUNDS_TO_WITHDRAW) {
            publisher.withdraw(story, answer.reason(), now);
            story.readLater(now, 1);
        } else {
            story.readNow(Reason.EACH_ROUND);
            if (!isUp) {
                Finding reason = answer.reason();
                boolean isPlain = reason.rule().equals(Rule.WITHDRAWN.id());
                publisher.report(story, isPlain ? Rule.STORY_UNAVAILABLE.finding(reason.text()) : reason);
            }
        }
    }

    private void fail(WatchedStory story, Unreadable answer, Instant now) {
        failed.remove(story);
        failed.put(story, answer);
        story.goneRounds = answer instanceof Gone ? story.goneRounds : 0;
        story.notBefore = now.plus(answer.fault().pause());
        story.retry(
                now,
                every,
                answer instanceof Failed page && page.isLasting(),
                answer.fault().kind() == SiteFault.Cause.TOO_SLOW);
    }
}
