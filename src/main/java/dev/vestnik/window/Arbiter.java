package dev.vestnik.window;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Change;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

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
            .thenComparing(story -> story.standing().decision(), Comparator.nullsFirst(comparing(Change::version)))
            .thenComparing(Placement::key);

    private Arbiter() {}

    /** The stories come source by source, in order of priority, each placed as if it were alone. */
    static Lineup decide(List<Placement> stories, Scope scope, Moment moment, Supplier<Validity> validity) {
        Map<String, Placement> owners = new HashMap<>(stories.size() * 2);
        for (Placement story : stories) {
            for (String page : story.standing().claims(story.state(), moment)) {
                owners.merge(
                        page,
                        story,
                        (held, next) -> held.key().source().equals(next.key().source())
                                        && STRONGER_CLAIM.compare(next, held) > 0
                                ? next
                                : held);
            }
        }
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
                exported.add(story);
            } else {
                others.add(story.as(State.FILTERED_OUT));
            }
        }
        exported.sort(NEWEST_FIRST);
        return new Lineup(exported, others, validity.get());
    }

    private static Instant publishedAt(Placement story) {
        return story.listing() == null ? Instant.MIN : story.listing().article().publishedAt();
    }
}
