package dev.vestnik.window;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.window.Placement.Obstacle;
import dev.vestnik.window.history.QueryTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides which story has a page in one feed at one moment, and whether the page is held back. Of the feed's sources that
 * have the page, the first listed decides, so its withdrawal or embargo also hides the other sources' stories. Within that
 * source, the newest story that can be shown wins. In the example, the feed lists the source "desk" before "wire".
 *
 * <pre>
 * wire publishes /n/1    wire's story is shown
 * desk publishes /n/1    desk's replaces it, since desk is listed first
 * desk withdraws it      neither is shown, and no story links to /n/1
 * </pre>
 */
final class LinkDeduplicator {
    private static final Comparator<Placement> STRONGER_CLAIM = comparing(Placement::isLive)
            .thenComparing(Placement::publishedAt)
            .thenComparing(story -> story.resolved().firstSaid(), Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(Placement::key);

    /**
     * @param owner the story of the feed's sources that has the page; null if none claims it
     * @param isHeldBack whether links to the page must be removed
     */
    private record PageState(@Nullable ArticleKey owner, boolean isHeldBack) {}

    private final StoryIndex index;
    private final ReplacedStories inSource;
    private final FeedScope scope;
    private final QueryTime moment;

    /** A wrong setting can give thousands of stories one page, so each page is decided once. */
    private final Map<String, PageState> pages = new HashMap<>();

    LinkDeduplicator(StoryIndex index, FeedScope scope, QueryTime moment) {
        this.index = index;
        this.inSource = new ReplacedStories(index, moment, scope.window());
        this.scope = scope;
        this.moment = moment;
    }

    /** The story that has the page of this live one. */
    ArticleKey ownerOf(Placement live) {
        return requireNonNull(stateOf(requireNonNull(live.resolved().page())).owner());
    }

    boolean isHeldBack(String page) {
        return stateOf(page).isHeldBack();
    }

    /** The placement with which the story claims its pages; null if nothing is remembered of its article. */
    @Nullable
    Placement claimOf(StoryWithEntries story) {
        Placement placed = inSource.place(story);
        return placed == null || story.pages().stream().noneMatch(index::isTakenDown)
                ? placed
                : placed.with(Obstacle.TAKEN_DOWN);
    }

    private PageState stateOf(String page) {
        return pages.computeIfAbsent(page, this::decide);
    }

    /** Sources that the feed does not list can hold a page back too, but only if none of its own claims the page. */
    private PageState decide(String page) {
        Map<String, List<Placement>> claims = new HashMap<>();
        for (StoryWithEntries story : index.havingPage(page)) {
            Placement placed = claimOf(story);
            if (placed != null
                    && placed.resolved().claims(placed.isHeldBack(), moment).contains(page)) {
                claims.computeIfAbsent(story.key().source(), any -> new ArrayList<>())
                        .add(placed);
            }
        }
        for (String source : scope.sources()) {
            List<Placement> deciding = claims.get(source);
            if (deciding != null) {
                return new PageState(
                        Collections.max(deciding, STRONGER_CLAIM).key(), index.isTakenDown(page) || holdBack(deciding));
            }
        }
        return new PageState(
                null, index.isTakenDown(page) || claims.values().stream().anyMatch(LinkDeduplicator::holdBack));
    }

    private static boolean holdBack(List<Placement> ofOneSource) {
        return ofOneSource.stream().noneMatch(Placement::isLive)
                && ofOneSource.stream().anyMatch(Placement::isHeldBack);
    }
}
