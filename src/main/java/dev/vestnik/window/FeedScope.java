package dev.vestnik.window;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.Article;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which stories a feed takes.
 *
 * @param sources in order of priority
 * @param categories the categories of a section feed; empty for all
 */
public record FeedScope(
        List<String> sources, List<String> categories, List<String> excludedCategories, Duration window) {
    /** Whether the article's first category is in {@code categories} (if any), and the article has no excluded one. */
    boolean takes(Article article) {
        List<String> markers = requireNonNullElse(article.markers(), List.of());
        String section = article.category() == null && !markers.isEmpty() ? markers.get(0) : article.category();
        return (categories.isEmpty() || contains(categories, section))
                && (excludedCategories.isEmpty()
                        || Stream.concat(article.categories().stream(), markers.stream())
                                .noneMatch(category -> contains(excludedCategories, category)));
    }

    private static boolean contains(List<String> names, @Nullable String category) {
        return names.stream().anyMatch(name -> name.equalsIgnoreCase(category));
    }
}
