package dev.vestnik.window;

import static java.util.Comparator.comparing;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Takedown;
import dev.vestnik.window.history.QueryTime;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The editors' takedowns and restorations. It gives the same answers for the same records in any order. */
final class Takedowns {
    /** By time. Of a takedown and a restoration at the same time, the takedown wins. */
    static final Comparator<Takedown> NEWEST_FIRST = comparing(Takedown::at)
            .thenComparing(takedown -> !takedown.restores())
            .thenComparing(Takedown::story)
            .thenComparing(Takedown::link)
            .thenComparing(Takedown::reason)
            .reversed();

    /** A takedown is written again to outlast retention. Each value is the key's most recently written record. */
    private final Map<ArticleKey, NavigableMap<Takedown, Takedown>> byStory = new HashMap<>();

    void add(Takedown takedown) {
        byStory.computeIfAbsent(takedown.story(), any -> new TreeMap<>(NEWEST_FIRST))
                .merge(takedown, takedown, BinaryOperator.maxBy(comparing(Takedown::writtenAt)));
    }

    List<Takedown> newestFirst(QueryTime moment) {
        return List.copyOf(byStory.keySet()).stream()
                .flatMap(story -> remembered(story, moment).stream())
                .sorted(NEWEST_FIRST)
                .toList();
    }

    List<Takedown> inForce(QueryTime moment) {
        return newestFirst(moment).stream()
                .filter(takedown -> takedown.equals(inForce(takedown.story(), moment)))
                .toList();
    }

    /** The story's takedown; null if it has none, or has been restored since. */
    @Nullable
    Takedown inForce(ArticleKey story, QueryTime moment) {
        Takedown newest = remembered(story, moment).stream().findFirst().orElse(null);
        return newest == null || newest.restores() ? null : newest;
    }

    private Collection<Takedown> remembered(ArticleKey story, QueryTime moment) {
        NavigableMap<Takedown, Takedown> kept = byStory.computeIfPresent(story, (key, records) -> {
            records.values().removeIf(takedown -> moment.isOver(takedown.forgottenAt()));
            return records.isEmpty() ? null : records;
        });
        return kept == null ? List.of() : kept.values();
    }
}
