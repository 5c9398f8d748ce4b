package dev.vestnik.window;

import dev.vestnik.article.Article;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which stories a feed takes.
 *
 * @param sources in order of priority
 * @param categories the categories of a section feed; empty for all
 */
public record FeedScope(
        List<String> sources, List<String> categories, List<String> excludedCategories, Duration window) {
    /** A story belongs to the section of its first category, but any of its categories can exclude it. */
    boolean takes(Article article) {
        return (categories.isEmpty() || contains(categories, article.category()))
                && (excludedCategories.isEmpty()
                        || article.categories().stream().noneMatch(category -> contains(excludedCategories, category)));
    }

    private static boolean contains(List<String> names, @Nullable String category) {
        return names.stream().anyMatch(name -> name.equalsIgnoreCase(category));
    }
}
