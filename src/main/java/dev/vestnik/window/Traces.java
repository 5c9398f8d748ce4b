package dev.vestnik.window;

import dev.vestnik.article.Change;
import dev.vestnik.article.Effect;
import dev.vestnik.article.Origin;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * The traces of one subject's changes. Of those that repeat each other it keeps each day's first, and those that no
 * other {@linkplain Trace#covers covers}, so that its size follows what changes and not how often it is said.
 *
 * <pre>
 * Monday 09:00  draft   kept: the day's first
 * Monday 09:01  draft   dropped once the next has come
 * Monday 09:02  draft   kept: the newest
 * </pre>
 */
final class Traces {
    /** Each list is in order of version. */
    private final Map<Gist, List<Trace>> byGist = new HashMap<>(2);

    /** Returns whether the change says something that none before it has. */
    boolean add(Change change) {
        Gist gist = Gist.of(change);
        List<Trace> repeats = byGist.get(gist);
        if (repeats == null) {
            byGist.put(gist, List.of(new Trace(gist, change)));
            return true;
        }
        List<Trace> all = new ArrayList<>(repeats);
        all.add(new Trace(repeats.get(0).gist(), change));
        all.sort(Trace.OLDEST_FIRST);
        Set<Instant> days = new HashSet<>();
        List<Trace> kept = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Trace trace = all.get(i);
            if (days.add(trace.lastDay())
                    || all.subList(i + 1, all.size()).stream().noneMatch(newer -> newer.covers(trace))) {
                kept.add(trace);
            }
        }
        byGist.put(gist, List.copyOf(kept));
        return false;
    }

    List<Trace> all() {
        List<Trace> all = new ArrayList<>(byGist.size());
        byGist.values().forEach(all::addAll);
        return all;
    }

    boolean covers(Trace trace) {
        return byGist.getOrDefault(trace.gist(), List.of()).stream().anyMatch(known -> known.covers(trace));
    }

    void forget(Moment moment) {
        byGist.replaceAll((gist, repeats) -> repeats.stream()
                .filter(trace -> !moment.isOver(trace.forgottenAt()))
                .toList());
        byGist.values().removeIf(List::isEmpty);
    }

    /** Adds what each event came to, once however often it was repeated, delivered or cleaned. */
    void tally(Map<Effect, Long> events) {
        Map<Origin, Effect> effects = new HashMap<>();
        byGist.forEach((gist, repeats) -> effects.merge(
                repeats.get(0).version().origin(), gist.effect(), BinaryOperator.minBy(Comparator.naturalOrder())));
        effects.values().forEach(effect -> events.merge(effect, 1L, Long::sum));
    }
}
