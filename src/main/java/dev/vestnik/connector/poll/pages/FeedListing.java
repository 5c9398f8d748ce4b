package dev.vestnik.connector.poll.pages;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.compare.ReplyAge;
import dev.vestnik.connector.poll.compare.StaleReplyCounter;
import dev.vestnik.connector.poll.document.DocumentFetcher;
import dev.vestnik.connector.poll.document.FetchedDocument;
import dev.vestnik.connector.poll.document.ItemsWithoutId;
import dev.vestnik.pipeline.Source;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads the site's feed, and tells the {@link WatchList} which items are new, have changed or have left it. */
final class FeedListing {
    private final DocumentFetcher fetcher;
    private final WatchList stories;
    private final ListedStory.Reader items;
    private final ItemsWithoutId withoutId;
    private final StaleReplyCounter staleReplies = new StaleReplyCounter();
    private @Nullable ReplyAge believed;
    private boolean needsFreshReply;

    FeedListing(DocumentFetcher fetcher, WatchList stories, Source source, Reconciler reconciler) {
        this.fetcher = fetcher;
        this.stories = stories;
        this.items = new ListedStory.Reader(source);
        this.withoutId = new ItemsWithoutId(reconciler);
    }

    /** Has the next request bypass caches, since a change awaits confirmation. */
    void askForFreshReply() {
        needsFreshReply = true;
    }

    void read(Instant now) throws SiteFault, InterruptedException {
        FetchedDocument feed = fetcher.next(needsFreshReply).orElse(null);
        needsFreshReply = false;
        if (feed == null) {
            return;
        }
        boolean isBelieved =
                staleReplies.believes(believed != null && feed.age().isBuiltBefore(believed));
        needsFreshReply = !isBelieved;
        if (isBelieved) {
            staleReplies.reset();
            believed = feed.age();
        }
        for (PolledEvent event : feed.events()) {
            WatchedStory story = stories.get(event.id());
            if (event.withdraws()) {
                stories.unpublish(event, feed.age());
            } else if (story == null || story.isRebuilt()) {
                stories.add(items.read(event), event.state(), now);
            } else if (isBelieved && !story.isListedAs(event.state())) {
                story.relisted(items.read(event), event.state());
            }
        }
        if (feed.breakage() == null) {
            // Even if the feed looks older: its build date often goes back when its newest story is deleted.
            stories.unlistAllBut(feed.events().stream().map(PolledEvent::id).collect(toSet()));
        }
        withoutId.report(feed);
        if (feed.breakage() != null) {
            throw feed.breakage();
        }
        fetcher.done();
    }
}
