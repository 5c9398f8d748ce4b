package dev.vestnik.window;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Page;
import dev.vestnik.model.Takedown;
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
        List<Takedown> found = byStory.getOrDefault(story.key(), List.of());
        // Each rendering asks this of every story, so nothing is allocated unless there is a takedown.
        for (String page : story.resolved().pages()) {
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
