package dev.vestnik.connector.poll.pages;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.StoryHints;
import dev.vestnik.connector.page.StoryHints.Fact;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.compare.SetAside;
import dev.vestnik.connector.poll.document.DocumentFetcher;
import dev.vestnik.connector.poll.document.FetchedDocument;
import dev.vestnik.connector.poll.pages.PageAnswer.Read;
import dev.vestnik.connector.poll.pages.WatchedStory.Reason;
import dev.vestnik.model.Article;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.history.ResolvedStory;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Polls a site through its feed and its pages. A round reads the feed, and then the pages that are due, one at a time,
 * until its time is up. What a failed page means is left to {@link UnconfirmedReadings}.
 *
 * <pre>
 * round 1   story 7 leaves the feed, so its page is read: 404. Story 8's page reads well.
 * round 2   404 again, and 8 reads well again: 7 is withdrawn
 * later     7 is still read now and then. When two rounds running show it, it is published again.
 * </pre>
 */
public final class PagePoller implements UnconfirmedReadings.Pages {
    private final DocumentFetcher feed;
    private final PageFetcher fetcher;
    private final Source source;
    private final PageSettings settings;
    private final Duration every;
    private final Reconciler reconciler;
    private final Clock clock;
    private final WatchList stories;
    private final StoryPublisher publisher;
    private final CoverChooser covers;
    private final UnconfirmedReadings doubts;
    private final Set<WatchedStory> asked = new HashSet<>();

    private final SelectorHealth selector = new SelectorHealth();

    private boolean needsFreshReply;

    public PagePoller(
            DocumentFetcher feed,
            PageFetcher fetcher,
            Source source,
            PageSettings settings,
            Duration every,
            Reconciler reconciler,
            Clock clock) {
        this.feed = feed;
        this.fetcher = fetcher;
        this.source = source;
        this.settings = settings;
        this.every = every;
        this.reconciler = reconciler;
        this.clock = clock;
        this.stories = new WatchList(source, reconciler);
        this.publisher = new StoryPublisher(source, reconciler, clock);
        this.covers = new CoverChooser(fetcher);
        this.doubts = new UnconfirmedReadings(this, stories, publisher, reconciler, fetcher, every);
    }

    public void round() throws SiteFault, InterruptedException {
        Instant now = reconciler.begin();
        doubts.beginRound();
        asked.clear();
        SiteFault feedFault = null;
        try {
            readFeed(now);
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

    private void readFeed(Instant now) throws SiteFault, InterruptedException {
        FetchedDocument copy =
                feed.next(needsFreshReply || stories.needsFreshReply()).orElse(null);
        needsFreshReply = false;
        if (copy != null) {
            stories.see(copy, now);
            if (copy.breakage() != null) {
                throw copy.breakage();
            }
            feed.done();
        }
    }

    /** Whether the selector finds no text on most pages; empty until a page has been read with it. */
    public Optional<Boolean> isSelectorBroken() {
        return settings.selector() == null ? Optional.of(false) : selector.isBroken();
    }

    private void readDue(Instant now) throws SiteFault, InterruptedException {
        Instant deadline = clock.instant().plus(every);
        boolean hasReread = false;
        for (WatchedStory story : stories.due(now)) {
            // The rest waits for the next round, so that a new item is never kept waiting by a long queue.
            if (clock.instant().isAfter(deadline)) {
                break;
            }
            if (story.reason != Reason.NEW && story.reason != Reason.EACH_ROUND) {
                Thread.sleep(hasReread ? settings.pause().toMillis() : 0);
                hasReread = true;
            }
            if (story.reason == Reason.SLOW && !doubts.isEmpty()) {
                // This page may end the round, and with it the chance to settle the doubts.
                doubts.askWitnesses(now);
            }
            if (!asked.contains(story)) {
                read(story, now);
            }
            if (doubts.areUrgent()) {
                doubts.askWitnesses(now);
            }
        }
        doubts.askWitnesses(now);
    }

    @Override
    public void read(WatchedStory story, Instant now) throws SiteFault, InterruptedException {
        asked.add(story);
        URI address = fetcher.addressOf(story.item.link()).orElse(null);
        if (address == null) {
            withoutPage(story, now);
            return;
        }
        ResolvedStory resolved = reconciler.resolved(story.item.id());
        Article last = resolved == null ? null : resolved.lastArticle();
        StoryHints hints = new StoryHints(
                        requireNonNull(story.item.link()),
                        story.item.title(),
                        story.item.teaser(),
                        last == null ? "" : last.text(),
                        story.item.publishedAt(),
                        Set.of())
                .with(Fact.WITHDRAWN, resolved != null && resolved.isWithdrawn())
                .with(Fact.UNLISTED, story.listedAs == null);
        PageAnswer answer;
        try {
            answer = fetcher.fetch(
                    address,
                    hints,
                    resolved == null || reconciler.isSetAside(story.item.id()) ? Map.of() : story.conditions());
        } catch (SiteFault e) {
            // This one page may be the cause, so the next round reads the others first.
            story.retry(now, every, false, true);
            doubts.siteFailed();
            throw e;
        }
        doubts.take(story, answer, now);
    }

    @Override
    public void accept(WatchedStory story, PageAnswer answer, Instant now) throws SiteFault, InterruptedException {
        story.failures = 0;
        story.goneRounds = 0;
        story.lastGood = now;
        story.readLater(now, 1);
        if (answer instanceof Read page && !story.isTooOld(now) && !stories.isWithdrawnByOthers(story.item.id())) {
            take(story, page, now);
        } else {
            story.wasUnchanged();
        }
    }

    @Override
    public void acceptItem(WatchedStory story, Instant now) throws SiteFault, InterruptedException {
        if (story.item.hasWholeText() && reconciler.decision(story.item.id()) == null && !story.isTooOld(now)) {
            publish(story, null, now);
        }
    }

    /** Handles an item whose link is missing or leads to another host. */
    private void withoutPage(WatchedStory story, Instant now) throws SiteFault, InterruptedException {
        story.readLater(now, 1);
        if (story.item.hasWholeText() || story.item.link() == null) {
            publish(story, null, now);
        } else if (story.listedAs != null) {
            publisher.report(
                    story,
                    Rule.STORY_UNAVAILABLE.finding(
                            "page-elsewhere",
                            fetcher.home().getAuthority(),
                            source.options().setting("site")));
        }
    }

    private void take(WatchedStory story, Read page, Instant now) throws SiteFault, InterruptedException {
        Instant modifiedAt = publisher.date(page.story().modifiedAt());
        if (!story.staleReplies.believes(modifiedAt != null && modifiedAt.isBefore(story.modifiedAt))) {
            story.readNow(Reason.EACH_ROUND);
            return;
        }
        story.modifiedAt = requireNonNullElse(modifiedAt, Instant.MIN);
        story.staleReplies.reset();
        if (page.story().is(Trait.PAID)) {
            publisher.withdraw(
                    story,
                    Rule.TEXT_PAYWALL.finding("page-paid", source.options().setting("poll.paywall-marks")),
                    now);
            story.wasRead(page.conditions());
            story.readLater(now, 1);
            return;
        }
        selector.note(story.item.id(), page.story().is(Trait.SELECTOR_MISSED));
        publish(story, page, now);
    }

    private void publish(WatchedStory story, @Nullable Read page, Instant now) throws SiteFault, InterruptedException {
        // Until this is done, the story stays due, so that a fault of Kafka or of the site loses nothing.
        Reason reason = story.reason;
        Instant due = story.due;
        story.readNow(Reason.ITEM);
        try {
            String cover = page == null
                    ? ""
                    : covers.of(
                            story.item.id(),
                            page.story(),
                            () -> stories.healthiest(now)
                                    .filter(other -> !other.equals(story))
                                    .map(other -> other.item)
                                    .findFirst());
            if (!publisher.publish(story, page, cover, now)) {
                story.readNow(Reason.EACH_ROUND);
                needsFreshReply = true;
            } else if (page == null) {
                story.reason = reason;
                story.due = due;
            } else {
                story.wasRead(page.conditions());
                story.readLater(now, 1);
            }
        } catch (SiteFault e) {
            e.throwIfSiteWide();
            story.retry(now, every, true, false);
            publisher.report(story, SetAside.note(e, null, null).finding());
        }
    }
}
