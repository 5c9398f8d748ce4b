package dev.vestnik.window;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.window.history.QueryTime;
import dev.vestnik.window.history.Validity;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Picks one owner among the articles that share a page. Of the feed's sources that have the page, the first listed
 * decides, so its withdrawal or embargo also hides the other sources' articles. Within that source, the newest article
 * that can be shown wins. In the example, the feed lists the source "desk" before the source "wire".
 *
 * <pre>
 * wire publishes /n/1    wire's copy is shown
 * desk publishes /n/1    desk's replaces it, since desk is listed first
 * desk withdraws it      neither is shown, and no story links to /n/1
 * </pre>
 */
final class LinkDeduplicator {
    private static final Comparator<Placement> NEWEST_FIRST =
            comparing(LinkDeduplicator::publishedAt).reversed().thenComparing(Placement::key);

    private static final Comparator<Placement> STRONGER_CLAIM = comparing(Placement::isLive)
            .thenComparing(LinkDeduplicator::publishedAt)
            .thenComparing(story -> story.resolved().firstSaid(), Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(Placement::key);

    private final List<Placement> stories;
    private final QueryTime moment;
    private final Map<String, Placement> owners;

    /** Finds each page's owner. {@code stories} must be grouped by source, with the highest-priority source first. */
    LinkDeduplicator(List<Placement> stories, QueryTime moment) {
        this.stories = stories;
        this.moment = moment;
        this.owners = new HashMap<>(stories.size() * 2);
        for (Placement story : stories) {
            for (String page : story.resolved().claims(story.isHeldBack(), moment)) {
                owners.merge(
                        page,
                        story,
                        (held, next) ->
                                isSameSource(held, next) && STRONGER_CLAIM.compare(next, held) > 0 ? next : held);
            }
        }
    }

    /**
     * The pages that must not be linked to: those of withdrawn or embargoed stories, unless the page is owned by a live
     * story or by a source of higher priority.
     *
     * @param foreign each other source's stories; they count only for pages that no story of the feed's sources claims
     */
    Set<String> heldBackPages(Collection<List<Placement>> foreign) {
        Set<String> pages = heldBack(page -> true);
        foreign.forEach(source ->
                pages.addAll(new LinkDeduplicator(source, moment).heldBack(page -> !owners.containsKey(page))));
        return pages;
    }

    private Set<String> heldBack(Predicate<String> isOpen) {
        Set<String> pages = new HashSet<>();
        for (Placement story : stories) {
            if (story.isHeldBack()) {
                for (String page : story.resolved().claims(story.isHeldBack(), moment)) {
                    Placement owner = requireNonNull(owners.get(page));
                    if (isSameSource(owner, story) && !owner.isLive() && isOpen.test(page)) {
                        pages.add(page);
                    }
                }
            }
        }
        return pages;
    }

    /** Divides the stories into those that the feed shows, each passed through {@code export}, and the others. */
    FeedContents decide(FeedScope scope, Validity validity, UnaryOperator<Placement> export) {
        List<Placement> exported = new ArrayList<>();
        List<Placement> others = new ArrayList<>();
        for (Placement story : stories) {
            Placement placed =
                    story.listing() == null || scope.takes(story.listing().article())
                            ? story
                            : story.with(Placement.Obstacle.OTHER_CATEGORY);
            if (story.isLive()) {
                ArticleKey owner =
                        requireNonNull(owners.get(story.resolved().page())).key();
                placed = owner.equals(story.key()) ? placed : placed.losingTo(owner);
            }
            if (placed.state() == StoryState.EXPORTED) {
                exported.add(export.apply(placed));
            } else {
                others.add(placed);
            }
        }
        exported.sort(NEWEST_FIRST);
        return new FeedContents(exported, others, validity);
    }

    private static boolean isSameSource(Placement one, Placement other) {
        return one.key().source().equals(other.key().source());
    }

    private static Instant publishedAt(Placement story) {
        return story.listing() == null ? Instant.MIN : story.listing().article().publishedAt();
    }
}
