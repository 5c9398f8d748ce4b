package dev.vestnik.connector.poll.pages;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.data.LiveBlog;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.compare.ReplyAge;
import dev.vestnik.model.Change;
import dev.vestnik.model.Digest;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.Pipeline;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Publishes what a reading of a page has found, if that changes the story. A page's markup changes all the time, with its
 * counters and adverts, so an event is first cleaned here and compared with what the window shows.
 */
final class StoryPublisher {
    /** A text that the site had replaced or removed is published again once so many rounds running have shown it. */
    static final int ROUNDS_TO_RETURN = 2;

    private final Reconciler reconciler;
    private final PolledEvent.Reader reader;
    private final Pipeline pipeline;
    private final LiveEntries entries;

    StoryPublisher(Source source, Reconciler reconciler, Clock clock) {
        this.reconciler = reconciler;
        this.reader = new PolledEvent.Reader(source);
        this.pipeline = Pipeline.timeless(source, clock);
        this.entries = new LiveEntries(reconciler, reader);
    }

    /**
     * Publishes the story and its live entries.
     *
     * @param page null to publish the item's own text without its page
     * @return false if something is held back until the next round has shown it too
     */
    boolean publish(WatchedStory story, PageAnswer.@Nullable Read page, String cover, Instant now)
            throws SiteFault, InterruptedException {
        ReplyAge copy = new ReplyAge(page == null ? now : page.servedAt(), null);
        PolledEvent event =
                reader.read(PageEvents.article(page == null ? story.item : current(story, page.story()), page, cover));
        boolean isShown = isShown(story, event, now);
        // The page's markup may differ at each reading, so the rounds are counted for the story and not for the event.
        boolean isSettled = isShown
                || reconciler.offer(event, copy, ROUNDS_TO_RETURN, event.id()).isSettled();
        if (isSettled && !isShown) {
            story.sent = event.fingerprint();
        }
        story.hasBeenCompared |= isSettled;
        LiveBlog blog = page == null ? null : page.story().liveBlog();
        story.isRunningLiveBlog = blog != null && entries.isRunning(blog, story, now);
        return (blog == null || entries.publish(story, blog, copy)) && isSettled;
    }

    /** Withdraws the story until its page shows it again, unless the window has it withdrawn for this reason. */
    void withdraw(WatchedStory story, Finding reason, Instant now) throws SiteFault, InterruptedException {
        story.isRunningLiveBlog = false;
        if (story.sent != null || !isWithdrawnFor(reason, reconciler.resolved(story.item.id()))) {
            reconciler.withdraw(story.item.id(), new ReplyAge(now, null), note(story, reason));
            story.sent = null;
        }
    }

    /** Reports why the page could not be used. The story's last good version stays up. */
    void report(WatchedStory story, Finding reason) throws SiteFault, InterruptedException {
        Change decision = reconciler.decision(story.item.id());
        if (decision == null || !decision.isWithdrawal()) {
            reconciler.report(story.item.id(), note(story, reason));
        }
    }

    /** A date of the page; null if it gives none that can be read. */
    @Nullable
    Instant date(String text) {
        return reader.date(text);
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
        RawFields fields = story.item.fields();
        String plainText = story.item.hasWholeText() ? page.plainText() : "";
        String pageText =
                story.item.hasWholeText() ? new Digest().add(plainText).hex() : "";
        if (story.listedAs != null) {
            story.pageText = pageText;
        } else if (!page.headline().isEmpty()) {
            fields = fields.with(Text.TITLE, page.headline());
        }
        boolean keepsOwnText = story.item.hasWholeText()
                && pageText.equals(story.pageText)
                && !page.is(Trait.PARTLY_PAID)
                && !story.item.isOutdoneBy(plainText);
        ListedStory item = story.item.with(keepsOwnText || page.html().isEmpty() ? fields : fields.withBody(null));
        // The window keeps no date of a story that never went out, so the assumed one stands in if the page has none.
        return story.isRebuilt && date(page.publishedAt()) == null ? item.dated(story.date()) : item;
    }

    /** Whether the event would change nothing that the window has, and nothing else of the story is on its way there. */
    private boolean isShown(WatchedStory story, PolledEvent event, Instant now) {
        ResolvedStory resolved = reconciler.resolved(event.id());
        Change newest = resolved == null ? null : resolved.refusal() == null ? resolved.decision() : resolved.refusal();
        if (newest == null || newest.isMissing() || (story.sent != null && !story.sent.equals(newest.fingerprint()))) {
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
        boolean comparesFixes = !story.hasBeenCompared && !story.isRebuilt;
        return read.verdict().equals(newest.verdict())
                && read.rejection().equals(newest.rejection())
                && !StaleFindings.differInWarnings(newest, read)
                && !(comparesFixes && StaleFindings.hasLostFix(newest, read));
    }

    private static PollNote note(WatchedStory story, Finding reason) {
        return new PollNote(reason, story.item.link(), story.item.title());
    }
}
