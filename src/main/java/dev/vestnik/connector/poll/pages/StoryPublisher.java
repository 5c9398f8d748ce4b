package dev.vestnik.connector.poll.pages;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.data.LiveBlog;
import dev.vestnik.connector.poll.compare.FailedStoryRetries;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.compare.ReplyAge;
import dev.vestnik.connector.poll.compare.StaleReplyCounter;
import dev.vestnik.connector.poll.pages.PageAnswer.Read;
import dev.vestnik.connector.poll.pages.WatchedStory.NextReading;
import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.Pipeline;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.support.Digest;
import dev.vestnik.window.history.ResolvedStory;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Publishes what a reading of a page has found, if that changes the story. A page's markup changes all the time, with its
 * counters and adverts, so an event is first cleaned here and compared with what the window shows.
 */
final class StoryPublisher {
    /** A text that the site had replaced or removed is published again once so many rounds running have shown it. */
    static final int ROUNDS_TO_RETURN = 2;

    /** What is remembered of a story from one reading to the next. */
    private static final class Memo {
        /** The fingerprint of the story's last event that was sent; null if none was. */
        @Nullable
        String sent;

        /** Whether this poller has compared a reading with the window, and published any difference. */
        boolean hasBeenCompared;

        /** A hash of the page's text when the item, which has the whole text, was last in the feed. */
        String pageText = "";

        /** The page's latest {@code dateModified}, and the readings running that have shown an earlier one. */
        Instant modifiedAt = Instant.MIN;

        final StaleReplyCounter staleReplies = new StaleReplyCounter();
    }

    /** The keys are weak, so that a memo lasts for as long as its story is watched. */
    private final Map<WatchedStory, Memo> memos = new WeakHashMap<>();

    private final SelectorHealth selector = new SelectorHealth();
    private final Source source;
    private final Reconciler reconciler;
    private final WatchList stories;
    private final CoverChooser covers;
    private final Runnable onAwaitingConfirmation;
    private final PolledEvent.Reader reader;
    private final Pipeline pipeline;
    private final LiveEntries entries;

    StoryPublisher(
            Source source,
            Reconciler reconciler,
            WatchList stories,
            CoverChooser covers,
            Runnable onAwaitingConfirmation,
            Clock clock) {
        this.source = source;
        this.reconciler = reconciler;
        this.stories = stories;
        this.covers = covers;
        this.onAwaitingConfirmation = onAwaitingConfirmation;
        this.reader = new PolledEvent.Reader(source);
        this.pipeline = Pipeline.timeless(source, clock);
        this.entries = new LiveEntries(reconciler, reader);
    }

    Optional<Boolean> isSelectorBroken() {
        return selector.isBroken();
    }

    /** Publishes what a page that has read well shows, unless that may be a cache's old copy. */
    void accept(WatchedStory story, PageAnswer answer, Instant now) throws SiteFault, InterruptedException {
        story.readWell(now);
        if (!(answer instanceof Read page) || story.isTooOld(now) || stories.isWithdrawnByOthers(story.id())) {
            story.wasUnchanged();
            return;
        }
        Memo memo = memo(story);
        Instant modifiedAt = reader.date(page.story().modifiedAt());
        if (!memo.staleReplies.believes(modifiedAt != null && modifiedAt.isBefore(memo.modifiedAt))) {
            story.needsConfirmation();
            return;
        }
        memo.modifiedAt = requireNonNullElse(modifiedAt, Instant.MIN);
        memo.staleReplies.reset();
        if (page.story().is(Trait.PAID)) {
            String setting = source.options().setting("poll.paywall-marks");
            withdraw(story, Rule.TEXT_PAYWALL.finding("page-paid", setting), now);
            story.pagePublished(page.conditions(), now);
        } else {
            selector.note(story.id(), page.story().is(Trait.SELECTOR_MISSED));
            publish(story, page, now);
        }
    }

    /** Publishes a new story from its item alone, if that has the whole text. */
    void acceptItem(WatchedStory story, Instant now) throws SiteFault, InterruptedException {
        if (story.item().hasWholeText() && reconciler.decision(story.id()) == null && !story.isTooOld(now)) {
            publish(story, null, now);
        }
    }

    /** Handles an item whose link is missing or leads to another host. */
    void acceptWithoutPage(WatchedStory story, URI home, Instant now) throws SiteFault, InterruptedException {
        story.readLater(now, 1);
        if (story.item().hasWholeText() || story.item().link() == null) {
            publish(story, null, now);
        } else if (story.isListed()) {
            String setting = source.options().setting("site");
            report(story, Rule.STORY_UNAVAILABLE.finding("page-elsewhere", home.getAuthority(), setting));
        }
    }

    /** Publishes the story and its live entries. If the page is null, the item's own text is published. */
    private void publish(WatchedStory story, @Nullable Read page, Instant now) throws SiteFault, InterruptedException {
        NextReading planned = story.next();
        story.publishingBegan();
        try {
            if (!offer(story, page, now)) {
                story.needsConfirmation();
                onAwaitingConfirmation.run();
            } else if (page == null) {
                story.itemPublished(planned);
            } else {
                story.pagePublished(page.conditions(), now);
            }
        } catch (SiteFault e) {
            e.throwIfSiteWide();
            story.publishingFailed(now);
            report(story, FailedStoryRetries.note(e, null, null).finding());
        }
    }

    /** False if something awaits confirmation: the next round must show it too. */
    private boolean offer(WatchedStory story, @Nullable Read page, Instant now) throws SiteFault, InterruptedException {
        String cover = page == null ? "" : covers.of(story.id(), page.story(), stories.healthiest(now));
        ReplyAge age = new ReplyAge(page == null ? now : page.servedAt(), null);
        PolledEvent event = reader.read(
                PageEvents.article(page == null ? story.item() : current(story, page.story()), page, cover));
        boolean isShown = isShown(story, event, now);
        // The page's markup may differ at each reading, so the rounds are counted for the story and not for the event.
        boolean isSettled = isShown
                || reconciler.offer(event, age, ROUNDS_TO_RETURN, event.id()).isSettled();
        if (isSettled && !isShown) {
            memo(story).sent = event.fingerprint();
        }
        memo(story).hasBeenCompared |= isSettled;
        LiveBlog blog = page == null ? null : page.story().liveBlog();
        story.setRunningLiveBlog(blog != null && entries.isRunning(blog, story, now));
        return (blog == null || entries.publish(story, blog, age)) && isSettled;
    }

    /** Withdraws the story until its page shows it again, unless the window has it withdrawn for this reason. */
    void withdraw(WatchedStory story, Finding reason, Instant now) throws SiteFault, InterruptedException {
        story.setRunningLiveBlog(false);
        if (memo(story).sent != null || !isWithdrawnFor(reason, reconciler.resolved(story.id()))) {
            reconciler.withdraw(story.id(), new ReplyAge(now, null), note(story, reason));
            memo(story).sent = null;
        }
    }

    /** Reports why the page could not be used. The story's last good version stays up. */
    void report(WatchedStory story, Finding reason) throws SiteFault, InterruptedException {
        Change decision = reconciler.decision(story.id());
        if (decision == null || !decision.isWithdrawal()) {
            reconciler.report(story.id(), note(story, reason));
        }
    }

    private Memo memo(WatchedStory story) {
        return memos.computeIfAbsent(story, unknown -> new Memo());
    }

    private static boolean isWithdrawnFor(Finding reason, @Nullable ResolvedStory resolved) {
        Change decision = resolved == null || resolved.refusal() != null ? null : resolved.decision();
        return decision != null
                && decision.isMissing()
                && decision.findings().stream()
                        .anyMatch(finding -> finding.rule().equals(reason.rule()));
    }

    /**
     * The item as it counts now. Once it has left the feed nothing corrects it, so the page's headline takes over. So
     * does the page's text, if the item had the whole text and the page's has changed since.
     */
    private ListedStory current(WatchedStory story, FoundStory page) {
        ListedStory listed = story.item();
        RawFields fields = listed.fields();
        String plainText = listed.hasWholeText() ? page.plainText() : "";
        String pageText = listed.hasWholeText() ? new Digest().add(plainText).hex() : "";
        if (story.isListed()) {
            memo(story).pageText = pageText;
        } else if (!page.headline().isEmpty()) {
            fields = fields.with(Text.TITLE, page.headline());
        }
        boolean keepsOwnText = listed.hasWholeText()
                && pageText.equals(memo(story).pageText)
                && !page.is(Trait.PARTLY_PAID)
                && !listed.isOutdoneBy(plainText);
        ListedStory item = listed.with(keepsOwnText || page.html().isEmpty() ? fields : fields.withBody(null));
        // The window keeps no date of a story that never went out, so the assumed one stands in if the page has none.
        return story.isRebuilt() && reader.date(page.publishedAt()) == null ? item.dated(story.date()) : item;
    }

    /** Whether the event would change nothing that the window has, and nothing else of the story is on its way there. */
    private boolean isShown(WatchedStory story, PolledEvent event, Instant now) {
        ResolvedStory resolved = reconciler.resolved(event.id());
        Change newest = resolved == null ? null : resolved.refusal() == null ? resolved.decision() : resolved.refusal();
        String sent = memo(story).sent;
        if (newest == null || newest.isMissing() || (sent != null && !sent.equals(newest.fingerprint()))) {
            return false;
        }
        if (newest.fingerprint().equals(event.fingerprint())) {
            return newest.rejection()
                    .filter(cause -> cause.rule().equals(Rule.DATE_TOO_FAR.id()))
                    .isEmpty();
        }
        List<Change> cleaned = new ArrayList<>();
        pipeline.process(
                new SourceRecord(event.id(), event.payload(), now, 0, 0), outcome -> cleaned.add(outcome.change()));
        Change read = cleaned.get(0);
        // Fixes come and go with a page's clutter, so they are compared only once after a restart,
        // which may have changed the selector. A rebuilt item is already clean, and would seem to have
        // lost the fixes of its title and description.
        boolean comparesFixes = !memo(story).hasBeenCompared && !story.isRebuilt();
        return read.verdict().equals(newest.verdict())
                && read.rejection().equals(newest.rejection())
                && !StaleFindings.differ(newest, read, comparesFixes);
    }

    private static PollNote note(WatchedStory story, Finding reason) {
        return new PollNote(reason, story.item().link(), story.item().title());
    }
}
