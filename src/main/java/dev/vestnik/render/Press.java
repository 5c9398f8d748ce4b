package dev.vestnik.render;

import static java.util.Objects.requireNonNull;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Finding;
import dev.vestnik.window.Lineup;
import dev.vestnik.window.Listing;
import dev.vestnik.window.Placement;
import dev.vestnik.window.State;
import dev.vestnik.window.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.LongAdder;

/** Keeps one feed and its sub-feeds current. Its methods never block, and it works only when somebody asks. */
public final class Press {
    private final Feed feed;
    private final Window window;
    private final Executor executor;
    private final RssWriter writer;
    private final RssWriter.Frame frame;
    private final Binder<Listing> binder;
    private final Latest<Edition> edition;
    private final LongAdder editions = new LongAdder();
    private final LongAdder nanosPrinting = new LongAdder();
    private final Map<ArticleKey, BroadcastPress> broadcasts = new ConcurrentHashMap<>();

    public Press(Feed feed, Window window, Executor executor) {
        this.feed = feed;
        this.window = window;
        this.executor = executor;
        this.writer = new RssWriter(feed);
        this.frame = writer.frame(feed.profile().channel(feed), feed.profile().namespaces());
        this.binder = new Binder<>(this::render, feed.maxSize());
        this.edition = new Latest<>(this::timedPrint, last -> last.validity().holds(), executor);
    }

    public Feed feed() {
        return feed;
    }

    /** The feed with every change that the window has applied so far. */
    public CompletableFuture<Edition> edition() {
        return edition.get();
    }

    /** A sub-feed, which exists exactly while its article is in the feed. */
    public CompletableFuture<Optional<Snapshot>> broadcast(String file) {
        return edition().thenCompose(current -> {
            ArticleKey key = current.broadcasts().get(file);
            BroadcastPress press = key == null ? null : broadcasts.get(key);
            return press == null ? CompletableFuture.completedFuture(Optional.empty()) : press.snapshot();
        });
    }

    /** The edition built last, which may be out of date. */
    public Optional<Edition> last() {
        return edition.last();
    }

    /**
     * A story's item as this feed writes it. Unlike the other methods, this one does its work on the caller's thread.
     */
    public String xml(Listing listing) {
        return feed.encoding().charset().decode(render(listing).bytes()).toString();
    }

    /** How many editions have been built. */
    public long editions() {
        return editions.sum();
    }

    public double nanosPrinting() {
        return nanosPrinting.doubleValue();
    }

    private Edition timedPrint() {
        long start = System.nanoTime();
        Edition printed = print();
        nanosPrinting.add(System.nanoTime() - start);
        editions.increment();
        return printed;
    }

    private Fragment render(Listing listing) {
        return writer.item(feed.profile().item(listing, feed));
    }

    private Edition print() {
        Lineup lineup = window.lineup(feed.scope());
        List<Placement> others = new ArrayList<>(lineup.others());
        List<Placement> taken = new ArrayList<>(lineup.exported().size());
        for (Placement story : lineup.exported()) {
            if (feed.profile()
                    .review(requireNonNull(story.listing()).article())
                    .filter(Finding::rejects)
                    .isPresent()) {
                others.add(story.as(State.REJECTED));
            } else {
                taken.add(story);
            }
        }
        Binder.Bound<Listing> bound = binder.bind(
                frame,
                taken.stream().map(story -> requireNonNull(story.listing())).toList());
        List<Placement> exported = new ArrayList<>(taken.size());
        Map<String, ArticleKey> files = new HashMap<>();
        for (Placement story : taken) {
            Listing listing = requireNonNull(story.listing());
            if (bound.cut().contains(listing)) {
                others.add(story.as(State.CUT));
                continue;
            }
            exported.add(story);
            if (listing.isBroadcast() && feed.profile().terms().hasSubFeeds()) {
                files.put(Feed.broadcastFile(story.key()), story.key());
                broadcasts.computeIfAbsent(
                        story.key(), key -> new BroadcastPress(key, window, writer, feed.maxSize(), executor));
            }
        }
        broadcasts.keySet().retainAll(new HashSet<>(files.values()));
        return new Edition(bound.snapshot(), exported, others, files, lineup.validity());
    }
}
