package dev.vestnik.connector.poll.pages;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.document.DocumentFetcher;
import dev.vestnik.connector.poll.pages.WatchedStory.Reason;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.Source;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Polls a site through its feed and its pages. A round reads the feed, and then the pages that are due, one at a time,
 * until its time is up. What a failed page means is left to {@link PageChecker}.
 *
 * <pre>
 * round 1   story 7 leaves the feed, so its page is read: 404. Story 8's page reads well.
 * round 2   404 again, and 8 reads well again: 7 is withdrawn
 * later     7 is still read now and then. When two rounds running show it, it is published again.
 * </pre>
 */
public final class PagePoller {
    private final PageSettings settings;
    private final Duration every;
    private final Reconciler reconciler;
    private final Clock clock;
    private final WatchList stories;
    private final FeedListing listing;
    private final StoryPublisher publisher;
    private final PageChecker checker;

    public PagePoller(
            DocumentFetcher feed,
            PageClient client,
            Source source,
            PageSettings settings,
            Duration every,
            Reconciler reconciler,
            Clock clock) {
        this.settings = settings;
        this.every = every;
        this.reconciler = reconciler;
        this.clock = clock;
        this.stories = new WatchList(source, reconciler);
        this.listing = new FeedListing(feed, stories, source, reconciler);
        this.publisher = new StoryPublisher(
                source, reconciler, stories, new CoverChooser(client), listing::askForFreshReply, clock);
        this.checker = new PageChecker(client, stories, publisher, reconciler, every);
    }

    public void round() throws SiteFault, InterruptedException {
        Instant now = reconciler.begin();
        checker.beginRound();
        SiteFault feedFault = null;
        try {
            listing.read(now);
        } catch (SiteFault e) {
            // Without the feed the pages still tell of corrections and deletions. It may even be on another host.
            if (e.kind() != SiteFault.Cause.UNREACHABLE) {
                e.throwIfSiteWide();
            }
            feedFault = e;
        }
        stories.reconcile(now);
        for (WatchedStory story : stories.redated(now)) {
            publisher.withdraw(story, Rule.WITHDRAWN.finding("page-redated", story.date()), now);
        }
        try {
            readDue(now);
        } catch (SiteFault e) {
            throw feedFault == null || !e.pause().isZero() ? e : feedFault;
        }
        if (feedFault != null) {
            throw feedFault;
        }
    }

    /** Whether the selector finds no text on most pages; empty until a page has been read with it. */
    public Optional<Boolean> isSelectorBroken() {
        return settings.selector() == null ? Optional.of(false) : publisher.isSelectorBroken();
    }

    private void readDue(Instant now) throws SiteFault, InterruptedException {
        Instant deadline = clock.instant().plus(every);
        boolean hasReread = false;
        for (WatchedStory story : stories.due(now)) {
            // The rest waits for the next round, so that a new item is never kept waiting by a long queue.
            if (clock.instant().isAfter(deadline)) {
                break;
            }
            if (story.next().reason() != Reason.NEW && story.next().reason() != Reason.EACH_ROUND) {
                Thread.sleep(hasReread ? settings.pause().toMillis() : 0);
                hasReread = true;
            }
            checker.check(story, now);
        }
        checker.readControlPages(now);
    }
}
