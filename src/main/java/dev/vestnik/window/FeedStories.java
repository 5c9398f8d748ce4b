package dev.vestnik.window;

import static java.util.Comparator.comparing;

import dev.vestnik.model.Article;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.support.Excerpt;
import dev.vestnik.window.Placement.Obstacle;
import dev.vestnik.window.history.QueryTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The placement of each story of one feed's sources, with the exported ones in order. The {@link Window} updates it as
 * changes come. It has a lock of its own, so reading it delays no other feed.
 */
public final class FeedStories {
    private static final System.Logger LOG = System.getLogger(FeedStories.class.getName());

    private static final Comparator<Placement> NEWEST_FIRST =
            comparing(Placement::publishedAt).reversed().thenComparing(Placement::key);

    private final FeedScope scope;
    private final Predicate<Article> isTakenByOutlet;
    private final Validity isWindowOnTime;
    private final Map<ArticleKey, Placement> placements = new HashMap<>();
    private final NavigableSet<Placement> exported = new TreeSet<>(NEWEST_FIRST);

    /** Counts the changes to the exported stories. */
    private final AtomicLong revision = new AtomicLong();

    FeedStories(FeedScope scope, Predicate<Article> isTakenByOutlet, Validity isWindowOnTime) {
        this.scope = scope;
        this.isTakenByOutlet = isTakenByOutlet;
        this.isWindowOnTime = isWindowOnTime;
    }

    /** The exported stories, as of the window's last change or {@link Window#followClock}. */
    public synchronized FeedContents contents() {
        long seen = revision.get();
        return new FeedContents(new ArrayList<>(exported), () -> isWindowOnTime.holds() && revision.get() == seen);
    }

    /** A copy of every placement, exported or not. */
    public synchronized Map<ArticleKey, Placement> placements() {
        return new HashMap<>(placements);
    }

    public synchronized long count(StoryState state) {
        return placements.values().stream()
                .filter(story -> story.state() == state)
                .count();
    }

    /** Places these stories anew, in one step, so that no reader sees a withdrawal without the loss of the links to it. */
    synchronized void update(Collection<StoryWithEntries> stories, StoryIndex index, QueryTime moment) {
        LinkDeduplicator links = new LinkDeduplicator(index, scope, moment);
        for (StoryWithEntries story : stories) {
            Placement next = null;
            try {
                next = place(story, links);
            } catch (RuntimeException e) {
                // This runs on the journal reader's thread, which no story may stop.
                LOG.log(
                        System.Logger.Level.ERROR,
                        "Left out the story " + Excerpt.quoted(story.key().toString()),
                        e);
            }
            Placement last = placements.get(story.key());
            if (Objects.equals(last, next)) {
                continue;
            }
            if (next == null) {
                placements.remove(story.key());
            } else {
                placements.put(story.key(), next);
            }
            if (last != null && last.state() == StoryState.EXPORTED) {
                exported.remove(last);
                revision.incrementAndGet();
            }
            if (next != null && next.state() == StoryState.EXPORTED) {
                exported.add(next);
                revision.incrementAndGet();
            }
        }
    }

    private @Nullable Placement place(StoryWithEntries story, LinkDeduplicator links) {
        Placement placed = links.claimOf(story);
        if (placed == null || placed.listing() == null) {
            return placed;
        }
        if (!scope.takes(placed.listing().article())) {
            placed = placed.with(Obstacle.OTHER_CATEGORY);
        }
        if (placed.isLive() && !links.ownerOf(placed).equals(story.key())) {
            placed = placed.losingTo(links.ownerOf(placed));
        }
        if (placed.state() != StoryState.EXPORTED) {
            return placed;
        }
        ListedArticle shown = story.withoutLinksTo(links::isHeldBack);
        placed = placed.showing(shown);
        return isTakenByOutlet.test(shown.article()) ? placed : placed.with(Obstacle.REFUSED_BY_OUTLET);
    }
}
