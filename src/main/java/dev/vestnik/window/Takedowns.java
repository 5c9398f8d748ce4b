package dev.vestnik.window;

import static java.util.Comparator.comparing;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Takedown;
import dev.vestnik.window.history.QueryTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** The editors' takedowns and restorations. It gives the same answers for the same records in any order. */
final class Takedowns {
    /** Of two words at one time, the takedown holds. */
    private static final Comparator<Takedown> OLDEST_FIRST = comparing(Takedown::at)
            .thenComparing(word -> !word.restores())
            .thenComparing(Takedown::story)
            .thenComparing(Takedown::link)
            .thenComparing(Takedown::reason);

    /** Each word, with its last copy. */
    private final NavigableMap<Takedown, Takedown> words = new TreeMap<>(OLDEST_FIRST);

    void add(Takedown word) {
        words.merge(word, word, BinaryOperator.maxBy(comparing(Takedown::writtenAt)));
    }

    List<Takedown> newestFirst(QueryTime moment) {
        words.values().removeIf(word -> moment.isOver(word.forgottenAt()));
        return List.copyOf(words.descendingMap().values());
    }

    List<Takedown> inForce(QueryTime moment) {
        Set<ArticleKey> decided = new HashSet<>();
        List<Takedown> inForce = new ArrayList<>();
        for (Takedown word : newestFirst(moment)) {
            if (decided.add(word.story()) && !word.restores()) {
                inForce.add(word);
            }
        }
        return inForce;
    }
}
