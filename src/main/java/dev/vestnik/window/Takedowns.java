package dev.vestnik.window;

import static java.util.Comparator.comparing;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Takedown;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.Version;
import dev.vestnik.window.history.KnownEvent;
import dev.vestnik.window.history.QueryTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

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

    /** Changes that give {@code heir} the link by which the former story is taken down. Any real version outranks them. */
    Stream<Change> linksFor(Subject heir, KnownEvent former, QueryTime moment) {
        return inForce(moment).stream()
                .filter(takedown -> heir.entryId() == null
                        && takedown.story().equals(former.subject().article()))
                .map(takedown -> Change.inherited(
                        heir,
                        new Version(Instant.EPOCH, former.origin()),
                        former.cleanedAt(),
                        new Verdict.Hidden(Verdict.Reason.TOO_OLD, takedown.link(), null)));
    }
}
