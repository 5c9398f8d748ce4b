package dev.vestnik.window;

import static java.util.Comparator.comparing;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Takedown;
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
    /** By time. Of a takedown and a restoration at the same time, the takedown wins. */
    private static final Comparator<Takedown> OLDEST_FIRST = comparing(Takedown::at)
            .thenComparing(takedown -> !takedown.restores())
            .thenComparing(Takedown::story)
            .thenComparing(Takedown::link)
            .thenComparing(Takedown::reason);

    /** A takedown is written again to outlast retention. Each value is the key's most recently written record. */
    private final NavigableMap<Takedown, Takedown> records = new TreeMap<>(OLDEST_FIRST);

    void add(Takedown takedown) {
        records.merge(takedown, takedown, BinaryOperator.maxBy(comparing(Takedown::writtenAt)));
    }

    List<Takedown> newestFirst(QueryTime moment) {
        records.values().removeIf(takedown -> moment.isOver(takedown.forgottenAt()));
        return List.copyOf(records.descendingMap().values());
    }

    List<Takedown> inForce(QueryTime moment) {
        Set<ArticleKey> decided = new HashSet<>();
        List<Takedown> inForce = new ArrayList<>();
        for (Takedown takedown : newestFirst(moment)) {
            if (decided.add(takedown.story()) && !takedown.restores()) {
                inForce.add(takedown);
            }
        }
        return inForce;
    }
}
