package dev.vestnik.window;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.vestnik.article.ArticleKey;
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
 * Gives each link to one article. The first-listed source that knows a link decides, so its withdrawal or embargo also
 * hides the other sources' copies. Within that source, the newest live article wins.
 */
final class Arbiter {
    private static final Comparator<Placement> NEWEST_FIRST =
            comparing(Arbiter::publishedAt).reversed().thenComparing(Placement::key);

    private static final Comparator<Placement> STRONGER_CLAIM = comparing(
                    (Placement story) -> story.state() == State.EXPORTED)
            .thenComparing(Arbiter::publishedAt)
            .thenComparing(story -> story.standing().firstSaid(), Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(Placement::key);

    private final List<Placement> stories;
    private final Moment moment;
    private final Map<String, Placement> owners;

    /** The stories come source by source, in order of priority, each placed as if it were alone. */
    Arbiter(List<Placement> stories, Moment moment) {
        this.stories = stories;
        this.moment = moment;
        this.owners = new HashMap<>(stories.size() * 2);
        for (Placement story : stories) {
            for (String page : story.standing().claims(story.state(), moment)) {
                owners.merge(
                        page,
                        story,
                        (held, next) ->
                                isSameSource(held, next) && STRONGER_CLAIM.compare(next, held) > 0 ? next : held);
            }
        }
    }

    /**
     * The pages that must not be linked to: those of withdrawn or embargoed stories, unless a story that has the better
     * claim shows them.
     *
     * @param foreign the stories of the sources that the feed does not take, which decide about all other pages
     */
    Set<String> heldBackPages(Collection<List<Placement>> foreign) {
        Set<String> pages = heldBack(page -> true);
        foreign.forEach(
                source -> pages.addAll(new Arbiter(source, moment).heldBack(page -> !owners.containsKey(page))));
        return pages;
    }

    private Set<String> heldBack(Predicate<String> isOpen) {
        Set<String> pages = new HashSet<>();
        for (Placement story : stories) {
            if (story.state() != State.EXPORTED && story.state() != State.EXPIRED) {
                for (String page : story.standing().claims(story.state(), moment)) {
                    Placement owner = requireNonNull(owners.get(page));
                    if (isSameSource(owner, story) && owner.state() != State.EXPORTED && isOpen.test(page)) {
                        pages.add(page);
                    }
                }
            }
        }
        return pages;
    }

    /** Each exported story is passed through the last function. */
    Lineup decide(Scope scope, Validity validity, UnaryOperator<Placement> export) {
        List<Placement> exported = new ArrayList<>();
        List<Placement> others = new ArrayList<>();
        for (Placement story : stories) {
            if (story.state() != State.EXPORTED) {
                boolean isElsewhere = story.state() == State.SCHEDULED
                        && !scope.takes(requireNonNull(story.listing()).article());
                others.add(isElsewhere ? story.as(State.FILTERED_OUT) : story);
                continue;
            }
            ArticleKey owner =
                    requireNonNull(owners.get(story.standing().page())).key();
            if (!owner.equals(story.key())) {
                others.add(new Placement(story.key(), State.DUPLICATE, story.standing(), story.listing(), owner));
            } else if (scope.takes(requireNonNull(story.listing()).article())) {
                exported.add(export.apply(story));
            } else {
                others.add(story.as(State.FILTERED_OUT));
            }
        }
        exported.sort(NEWEST_FIRST);
        return new Lineup(exported, others, validity);
    }

    private static boolean isSameSource(Placement one, Placement other) {
        return one.key().source().equals(other.key().source());
    }

    private static Instant publishedAt(Placement story) {
        return story.listing() == null ? Instant.MIN : story.listing().article().publishedAt();
    }
}
