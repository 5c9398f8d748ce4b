package dev.vestnik.window.history;

import dev.vestnik.model.Change;
import dev.vestnik.model.Effect;
import dev.vestnik.model.Origin;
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
 * Keeps a {@link ChangeTrace} for each change of one story or live entry. To stay small, it drops a repeat unless the
 * repeat is the first of its day, is the newest, or passes retention later than the newer repeats do.
 *
 * <pre>
 * Monday 09:00  withdrawn   kept: the day's first
 * Monday 09:01  withdrawn   dropped once the next has come
 * Monday 09:02  withdrawn   kept: the newest
 * </pre>
 */
final class TraceStore {
    /** The traces, grouped so that those in one list repeat each other. Each list is in order of version. */
    private final Map<RepeatKey, List<ChangeTrace>> byKey = new HashMap<>(2);

    /** Stores the change's trace. Returns false if the change repeats one that is already stored. */
    boolean add(Change change) {
        RepeatKey key = RepeatKey.of(change);
        List<ChangeTrace> repeats = byKey.get(key);
        if (repeats == null) {
            byKey.put(key, List.of(new ChangeTrace(key, change)));
            return true;
        }
        List<ChangeTrace> all = new ArrayList<>(repeats);
        all.add(new ChangeTrace(repeats.get(0).key(), change));
        all.sort(ChangeTrace.OLDEST_FIRST);
        Set<Instant> days = new HashSet<>();
        List<ChangeTrace> kept = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            ChangeTrace trace = all.get(i);
            if (days.add(trace.lastDay())
                    || all.subList(i + 1, all.size()).stream().noneMatch(newer -> newer.covers(trace))) {
                kept.add(trace);
            }
        }
        byKey.put(key, List.copyOf(kept));
        return false;
    }

    List<ChangeTrace> all() {
        List<ChangeTrace> all = new ArrayList<>(byKey.size());
        byKey.values().forEach(all::addAll);
        return all;
    }

    boolean covers(ChangeTrace trace) {
        return byKey.getOrDefault(trace.key(), List.of()).stream().anyMatch(known -> known.covers(trace));
    }

    void forget(QueryTime moment) {
        byKey.replaceAll((key, repeats) -> repeats.stream()
                .filter(trace -> !moment.isOver(trace.forgottenAt()))
                .toList());
        byKey.values().removeIf(List::isEmpty);
    }

    /** Counts each event under its {@link Effect}, once however often it was repeated, delivered or cleaned. */
    void tally(Map<Effect, Long> events) {
        Map<Origin, Effect> effects = new HashMap<>();
        byKey.forEach((key, repeats) -> effects.merge(
                repeats.get(0).version().origin(), key.effect(), BinaryOperator.minBy(Comparator.naturalOrder())));
        effects.values().forEach(effect -> events.merge(effect, 1L, Long::sum));
    }
}
