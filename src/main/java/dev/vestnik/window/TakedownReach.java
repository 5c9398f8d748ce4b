package dev.vestnik.window;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.Page;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Takedown;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.Version;
import dev.vestnik.window.history.KnownEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the stories and pages that takedowns hide: each taken-down story, even if its link changes, and every story
 * that has ever had one of its pages. So the same story from another source is hidden too, even if it arrives later.
 */
public final class TakedownReach {
    private final Map<ArticleKey, List<Takedown>> byStory = new HashMap<>();
    private final Map<String, List<Takedown>> byPage = new HashMap<>();

    /** Indexes the takedowns by story and by page. The function gives the pages that a story has had. */
    TakedownReach(List<Takedown> inForce, Function<ArticleKey, Set<String>> pages) {
        for (Takedown takedown : inForce) {
            byStory.put(takedown.story(), List.of(takedown));
            Stream.concat(Stream.of(Page.identity(takedown.link())), pages.apply(takedown.story()).stream())
                    .distinct()
                    .forEach(page -> byPage.computeIfAbsent(page, any -> new ArrayList<>())
                            .add(takedown));
        }
    }

    public List<Takedown> of(Placement story) {
        return of(story.key(), story.resolved().pages());
    }

    private List<Takedown> of(ArticleKey story, Set<String> pages) {
        List<Takedown> found = byStory.getOrDefault(story, List.of());
        // Each rendering asks this of every story, so nothing is allocated unless there is a takedown.
        for (String page : pages) {
            found = of(page).isEmpty()
                    ? found
                    : Stream.concat(found.stream(), of(page).stream())
                            .distinct()
                            .toList();
        }
        return found;
    }

    /** The takedowns that keep out the page with this {@linkplain Page#identity identity}. */
    public List<Takedown> of(String page) {
        return byPage.getOrDefault(page, List.of());
    }

    /**
     * Changes that give {@code heir} the links by which the former story, or its event's page, is taken down. Any real
     * version outranks them.
     */
    Stream<Change> linksFor(Subject heir, KnownEvent former) {
        return of(former.subject().article(), former.pages()).stream()
                .filter(takedown -> heir.entryId() == null)
                .map(takedown -> Change.inherited(
                        heir,
                        new Version(Instant.EPOCH, former.origin()),
                        former.cleanedAt(),
                        new Verdict.Hidden(Verdict.Reason.TOO_OLD, takedown.link(), null)));
    }

    Set<String> pages() {
        return byPage.keySet();
    }

    List<Placement> mark(List<Placement> stories) {
        return byStory.isEmpty()
                ? stories
                : stories.stream()
                        .map(story -> of(story).isEmpty() ? story : story.with(Placement.Obstacle.TAKEN_DOWN))
                        .toList();
    }
}
