package dev.vestnik.connector.poll.pages;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.Differences;
import dev.vestnik.connector.poll.pages.PageFetcher.Failed;
import dev.vestnik.connector.poll.pages.PageFetcher.Gone;
import dev.vestnik.connector.poll.pages.WatchedStory.Reason;
import dev.vestnik.model.Finding;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The readings that have failed in this round. A page that fails may be the story's trouble or the site's, so nothing is
 * concluded from it until another story's page, a witness, has read well.
 */
final class Doubts {
    private static final int ROUNDS_TO_WITHDRAW = 2;

    /** An error on the page of a story that is up is reported from this many failures on. */
    private static final int FAILURES_TO_REPORT = 3;

    /** After so many failures running, the round goes on only if a page that should be well is. */
    private static final int MOST_DOUBTS = 5;

    private static final int MOST_WITNESSES = 2;

    /** A failed reading, which counts once another page has read well. */
    private record Doubt(WatchedStory story, Finding reason, SiteFault fault, boolean isGone, boolean isLasting) {}

    /** Reads a story's page, and tells these doubts how that went. */
    interface PageReader {
        void read(WatchedStory story, Instant now) throws SiteFault, InterruptedException;
    }

    private final WatchList stories;
    private final StoryPublisher publisher;
    private final Differences differences;
    private final PageFetcher fetcher;
    private final Duration every;
    private final List<Doubt> doubts = new ArrayList<>();

    /** Whether the pages have failed and none has read well since. Each round then tries one, even if none is due. */
    private boolean arePagesFailing;

    Doubts(WatchList stories, StoryPublisher publisher, Differences differences, PageFetcher fetcher, Duration every) {
        this.stories = stories;
        this.publisher = publisher;
        this.differences = differences;
        this.fetcher = fetcher;
        this.every = every;
    }

    void beginRound() {
        doubts.clear();
    }

    boolean isEmpty() {
        return doubts.isEmpty();
    }

    boolean areTooMany() {
        return doubts.size() >= MOST_DOUBTS;
    }

    void add(WatchedStory story, Gone gone, Instant now) {
        add(new Doubt(story, gone.reason(), gone.fault(), true, false), now);
    }

    void add(WatchedStory story, Failed failed, Instant now) {
        add(new Doubt(story, failed.reason(), failed.fault(), false, failed.isLasting()), now);
    }

    /** Notes that a request for a page met a fault of the whole site. */
    void siteFailed() {
        arePagesFailing = true;
    }

    /** Ends an outage, if there was one, and has the pages that failed in it read again. */
    void pageReadWell() {
        if (arePagesFailing) {
            stories.retryFailed();
        }
        arePagesFailing = false;
    }

    /** Settles the doubts by reading a page that should be well. If none is, the fault is the site's, and is thrown. */
    void askWitnesses(PageReader reader, Instant now) throws SiteFault, InterruptedException {
        if (doubts.isEmpty() && !arePagesFailing) {
            return;
        }
        Set<WatchedStory> doubted = doubts.stream().map(Doubt::story).collect(toSet());
        for (WatchedStory witness : stories.healthiest()
                .filter(story -> !doubted.contains(story)
                        && fetcher.addressOf(story.item.link()).isPresent())
                .limit(MOST_WITNESSES)
                .toList()) {
            reader.read(witness, now);
            if (doubts.isEmpty()) {
                return;
            }
        }
        for (Doubt doubt : doubts) {
            if (doubt.isLasting() && !doubt.story().isTooOld(now)) {
                publisher.report(doubt.story(), doubt.reason());
            }
        }
        arePagesFailing = !doubts.isEmpty();
        if (arePagesFailing) {
            throw doubts.get(0).fault();
        }
    }

    /** Takes each failure for its story's own. Call it once another page has read well. */
    void settle(Instant now) throws SiteFault, InterruptedException {
        List<Doubt> settled = List.copyOf(doubts);
        doubts.clear();
        for (Doubt doubt : settled) {
            WatchedStory story = doubt.story();
            ResolvedStory held = differences.resolved(story.item.id());
            boolean isUp = held != null && held.content() != null;
            if (story.isTooOld(now) || stories.isWithdrawnByOthers(story.item.id())) {
                story.goneRounds += doubt.isGone() ? 1 : 0;
            } else if (doubt.isGone() && ++story.goneRounds < ROUNDS_TO_WITHDRAW) {
                story.readNow(Reason.EACH_ROUND);
            } else if (doubt.isGone()) {
                publisher.withdraw(story, doubt.reason(), now);
                story.readLater(now, 1);
            } else if (!story.item.hasWholeText()
                    && (doubt.isLasting() || !isUp || story.failures >= FAILURES_TO_REPORT)) {
                publisher.report(story, doubt.reason());
            }
        }
    }

    private void add(Doubt doubt, Instant now) {
        doubts.add(doubt);
        doubt.story().goneRounds = doubt.isGone() ? doubt.story().goneRounds : 0;
        doubt.story().retry(now, every, doubt.isLasting(), doubt.fault().kind() == SiteFault.Cause.TOO_SLOW);
    }
}
