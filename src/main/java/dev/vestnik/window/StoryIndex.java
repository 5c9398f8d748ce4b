package dev.vestnik.window;

import static java.util.Comparator.comparing;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.window.history.QueryTime;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds stories by their key, by their pages, by the pages that they link to, and by the time of their next change. From
 * these it works out whose placements a change can alter, without looking at any other story. Not thread-safe.
 */
final class StoryIndex {
    private final Map<String, Map<String, StoryWithEntries>> bySource = new HashMap<>();
    private final SetMultimap<String, StoryWithEntries> byPage = new SetMultimap<>();
    private final SetMultimap<String, StoryWithEntries> takenDownByPage = new SetMultimap<>();
    private final SetMultimap<String, StoryWithEntries> byLinkedPage = new SetMultimap<>();
    private final SetMultimap<ArticleKey, StoryWithEntries> byReplacedStory = new SetMultimap<>();
    private final NavigableSet<StoryWithEntries> byNextChange =
            new TreeSet<>(comparing(StoryWithEntries::nextChange).thenComparing(StoryWithEntries::key));

    @Nullable
    StoryWithEntries find(ArticleKey key) {
        return bySource.getOrDefault(key.source(), Map.of()).get(key.id());
    }

    StoryWithEntries findOrAdd(ArticleKey key) {
        return bySource.computeIfAbsent(key.source(), any -> new LinkedHashMap<>())
                .computeIfAbsent(key.id(), any -> new StoryWithEntries(key));
    }

    Set<String> sources() {
        return bySource.keySet();
    }

    Collection<StoryWithEntries> ofSource(String source) {
        return bySource.getOrDefault(source, Map.of()).values();
    }

    Set<StoryWithEntries> havingPage(String page) {
        return byPage.get(page);
    }

    /** The taken-down stories that have had this page. A takedown hides every story of any source that has had one of those. */
    Set<StoryWithEntries> takenDownAt(String page) {
        return takenDownByPage.get(page);
    }

    boolean isTakenDown(String page) {
        return !takenDownAt(page).isEmpty();
    }

    /** When something next comes due, expires or is forgotten. */
    Instant nextChange() {
        return byNextChange.isEmpty() ? Instant.MAX : byNextChange.first().nextChange();
    }

    List<StoryWithEntries> changingBy(Instant time) {
        return byNextChange.stream()
                .takeWhile(story -> !story.nextChange().isAfter(time))
                .toList();
    }

    /** The stories that name this one as the story that they replace. */
    Set<StoryWithEntries> updatesOf(StoryWithEntries story) {
        return byReplacedStory.get(story.key());
    }

    /** The story that this one is an update of; null if there is none, or it is not remembered. */
    @Nullable
    StoryWithEntries predecessorOf(StoryWithEntries update) {
        ArticleKey replaced = update.replaces();
        return replaced == null ? null : find(replaced);
    }

    /** Refreshes these stories, and returns them with all others whose placement may differ because of them. */
    Set<StoryWithEntries> refresh(Collection<StoryWithEntries> changed, Consumer<StoryWithEntries> refresher) {
        Set<StoryWithEntries> affected = new HashSet<>(changed);
        Set<String> pages = new HashSet<>();
        for (StoryWithEntries story : changed) {
            addPagesAndReplaced(story, pages, affected);
            index(story, false);
            refresher.accept(story);
            index(story, true);
            addPagesAndReplaced(story, pages, affected);
        }
        // A takedown spreads to the stories on its pages, and those then hold back their other pages too.
        Set<StoryWithEntries> neighbours = new HashSet<>();
        pages.forEach(page -> neighbours.addAll(byPage.get(page)));
        neighbours.forEach(neighbour -> pages.addAll(neighbour.pages()));
        for (String page : pages) {
            affected.addAll(byPage.get(page));
            affected.addAll(byLinkedPage.get(page));
        }
        return affected;
    }

    /** Drops the source's stories of which nothing is remembered. They must have been refreshed at this moment. */
    void dropForgotten(String source, QueryTime moment) {
        for (Iterator<StoryWithEntries> stories = ofSource(source).iterator(); stories.hasNext(); ) {
            StoryWithEntries story = stories.next();
            if (story.dropForgotten(moment)) {
                index(story, false);
                stories.remove();
            }
        }
    }

    /** Collects the story's pages, and the chain of stories that it replaces, with their pages. */
    private void addPagesAndReplaced(StoryWithEntries story, Set<String> pages, Set<StoryWithEntries> affected) {
        StoryWithEntries next = story;
        do {
            pages.addAll(next.pages());
            next = predecessorOf(next);
        } while (next != null && affected.add(next));
    }

    private void index(StoryWithEntries story, boolean isListed) {
        for (String page : story.pages()) {
            byPage.set(page, story, isListed);
            takenDownByPage.set(page, story, isListed && story.takedown() != null);
        }
        story.linkedPages().forEach(page -> byLinkedPage.set(page, story, isListed));
        ArticleKey replaced = story.replaces();
        if (replaced != null) {
            byReplacedStory.set(replaced, story, isListed);
        }
        if (isListed) {
            byNextChange.add(story);
        } else {
            byNextChange.remove(story);
        }
    }
}
