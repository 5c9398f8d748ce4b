package dev.vestnik.outlet;

import static java.util.Objects.requireNonNull;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.outlet.snapshot.Frame;
import dev.vestnik.outlet.snapshot.Snapshot;
import dev.vestnik.outlet.snapshot.SnapshotBuilder;
import dev.vestnik.support.LruMap;
import dev.vestnik.window.FeedContents;
import dev.vestnik.window.FeedStories;
import dev.vestnik.window.ListedArticle;
import dev.vestnik.window.Placement;
import dev.vestnik.window.Placement.Obstacle;
import dev.vestnik.window.StoryState;
import dev.vestnik.window.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.LongAdder;

/** Keeps one feed and its sub-feeds current. It works only when somebody asks, and blocks only where it says so. */
public final class FeedRenderer {
    private static final int RENDERINGS_REMEMBERED = 256;

    private final Feed feed;
    private final Window window;
    private final FeedStories stories;
    private final Executor executor;
    private final Frame frame;
    private final SnapshotBuilder<ListedArticle> builder;
    private final OnDemand<RenderedFeed> rendered;
    private final LongAdder renderCount = new LongAdder();
    private final LongAdder nanosRendering = new LongAdder();
    private final Map<ArticleKey, SubFeedRenderer> broadcasts = new ConcurrentHashMap<>();
    private final Set<Snapshot.Checksum> recent =
            Collections.synchronizedSet(Collections.newSetFromMap(new LruMap<>(RENDERINGS_REMEMBERED)));

    public FeedRenderer(Feed feed, Window window, Executor executor) {
        this.feed = feed;
        this.window = window;
        this.stories = window.addFeed(feed.scope(), feed.profile()::takes);
        this.executor = executor;
        this.frame = feed.profile().frame(feed);
        this.builder = new SnapshotBuilder<>(listing -> feed.profile().item(listing, feed), feed.maxSize());
        this.rendered = new OnDemand<>(this::current, last -> last.validity().holds(), executor);
    }

    public Feed feed() {
        return feed;
    }

    /** The feed with every change that the window has applied so far. */
    public CompletableFuture<RenderedFeed> rendered() {
        return rendered.get();
    }

    /** The sub-feed with this file name; empty unless its broadcast is in the feed. */
    public CompletableFuture<Optional<Snapshot>> broadcast(String file) {
        return rendered().thenCompose(current -> {
            ArticleKey key = current.broadcasts().get(file);
            SubFeedRenderer renderer = key == null ? null : broadcasts.get(key);
            return renderer == null ? CompletableFuture.completedFuture(Optional.empty()) : renderer.snapshot();
        });
    }

    /** Each story of the feed's sources, and why it is in the feed or not. This method blocks. */
    public Map<ArticleKey, Placement> placements() {
        List<Placement> cut = rendered().join().cut();
        Map<ArticleKey, Placement> placements = stories.placements();
        cut.forEach(story -> placements.put(story.key(), story));
        return placements;
    }

    /** How many stories were not yet due at the last rendering or since. This method blocks. */
    public long scheduled() {
        return stories.count(StoryState.SCHEDULED);
    }

    /** What was rendered last, which may be out of date. */
    public Optional<RenderedFeed> last() {
        return rendered.last();
    }

    /** Whether the document begins as this feed always does: with the same channel, byte for byte. */
    public boolean hasSameHead(byte[] document) {
        byte[] head = frame.head();
        return document.length >= head.length && Arrays.equals(head, 0, head.length, document, 0, head.length);
    }

    /** Whether the feed has these bytes now, or had them in one of this replica's last renderings. */
    public CompletableFuture<Boolean> hasRendered(Snapshot.Checksum document) {
        return rendered().thenApply(current -> recent.contains(document));
    }

    /** A story's item as this feed writes it. This method blocks. */
    public String xml(ListedArticle listing) {
        return new String(feed.profile().item(listing, feed), feed.encoding().charset());
    }

    public long renderCount() {
        return renderCount.sum();
    }

    public double nanosRendering() {
        return nanosRendering.doubleValue();
    }

    /** What the clock has changed may concern only other feeds, so the last rendering may still be right. */
    private RenderedFeed current() {
        window.followClock();
        return last().filter(last -> last.validity().holds()).orElseGet(this::timedRender);
    }

    private RenderedFeed timedRender() {
        long start = System.nanoTime();
        RenderedFeed result = render();
        nanosRendering.add(System.nanoTime() - start);
        renderCount.increment();
        recent.add(result.snapshot().checksum());
        return result;
    }

    private RenderedFeed render() {
        FeedContents contents = stories.contents();
        List<Placement> cut = new ArrayList<>();
        List<ListedArticle> taken = new ArrayList<>(contents.exported().size());
        // It only ever falls, so once a story is over it, so are all older ones.
        int outletLimit = Requirements.ANY_NUMBER;
        for (Placement story : contents.exported()) {
            ListedArticle listing = requireNonNull(story.listing());
            outletLimit = Math.min(outletLimit, feed.profile().mostItemsWith(listing.article()));
            if (taken.size() >= feed.maxItems()) {
                cut.add(story.with(Obstacle.OVER_MAX_ITEMS));
            } else if (taken.size() >= outletLimit) {
                cut.add(story.with(Obstacle.OVER_OUTLET_LIMIT));
            } else {
                taken.add(listing);
            }
        }
        SnapshotBuilder.Built<ListedArticle> built = builder.build(frame, taken);
        List<Placement> exported = new ArrayList<>(taken.size());
        Map<String, ArticleKey> files = new HashMap<>();
        for (Placement story : contents.exported().subList(0, taken.size())) {
            ListedArticle listing = requireNonNull(story.listing());
            if (built.cut().contains(listing)) {
                cut.add(story.with(Obstacle.NO_ROOM));
                continue;
            }
            exported.add(story);
            if (listing.isBroadcast() && feed.profile().requirements().hasSubFeeds()) {
                files.put(SubFeedAddress.file(story.key()), story.key());
                broadcasts.computeIfAbsent(
                        story.key(), key -> new SubFeedRenderer(key, window, feed.rss(), feed.maxSize(), executor));
            }
        }
        broadcasts.keySet().retainAll(new HashSet<>(files.values()));
        return new RenderedFeed(built.snapshot(), exported, cut, files, contents.validity());
    }
}
