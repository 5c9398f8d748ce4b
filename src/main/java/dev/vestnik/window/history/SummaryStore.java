package dev.vestnik.window.history;

import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNull;

import dev.vestnik.model.Change;
import dev.vestnik.model.Effect;
import dev.vestnik.model.Origin;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * Keeps a {@link ChangeSummary} for each change of one story or live entry. To stay small, it drops a repeat unless the
 * repeat is the first of its day, is the newest, or passes retention or was cleaned later than the newer repeats.
 *
 * <pre>
 * Monday 09:00  withdrawn   kept: the day's first
 * Monday 09:01  withdrawn   dropped once the next has come
 * Monday 09:02  withdrawn   kept: the newest
 * </pre>
 *
 * Cancelled summaries are kept like the others, so that what is dropped does not depend on when a correction arrives.
 */
public final class SummaryStore {
    /** The summaries, grouped so that those in one list repeat each other. Each list is in order of version. */
    private final Map<RepeatKey, List<ChangeSummary>> byKey = new HashMap<>(2);

    private final Corrections corrections;

    SummaryStore(Corrections corrections) {
        this.corrections = corrections;
    }

    /** Stores the change's summary. Returns false if the change repeats one that is already stored. */
    boolean add(Change change) {
        RepeatKey key = RepeatKey.of(change);
        List<ChangeSummary> repeats = byKey.get(key);
        if (repeats == null) {
            byKey.put(key, List.of(new ChangeSummary(key, change)));
            return true;
        }
        ChangeSummary added = new ChangeSummary(repeats.get(0).key(), change);
        List<ChangeSummary> all = new ArrayList<>(repeats);
        all.removeIf(known -> known.isLike(added) && added.supersedes(known));
        if (all.stream().noneMatch(known -> known.isLike(added) && known.supersedes(added))) {
            all.add(added);
        }
        all.sort(ChangeSummary.OLDEST_FIRST);
        Set<Instant> days = new HashSet<>();
        List<ChangeSummary> kept = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            ChangeSummary summary = all.get(i);
            if (days.add(summary.lastDay())
                    || all.subList(i + 1, all.size()).stream().noneMatch(newer -> newer.supersedes(summary))) {
                kept.add(summary);
            }
        }
        byKey.put(key, List.copyOf(kept));
        return false;
    }

    /** Every summary, even a cancelled one. */
    List<ChangeSummary> all() {
        List<ChangeSummary> all = new ArrayList<>(byKey.size());
        byKey.values().forEach(all::addAll);
        return all;
    }

    /**
     * The summaries that are not cancelled, with every replacement, even if that lists it twice. For example, a new time zone
     * moves the day's first version from 09:00 to 10:00. The cancelled 09:00 is still this store's first of the day, so
     * it drops 10:00 when a repeat comes, and only {@link Corrections} has it.
     */
    List<ChangeSummary> uncancelled(QueryTime moment) {
        List<ChangeSummary> uncancelled = all();
        if (!corrections.isEmpty()) {
            uncancelled.removeIf(summary -> corrections.cancels(summary) || isLeftOver(summary, moment));
            corrections.replacements().forEach(uncancelled::add);
        }
        return uncancelled;
    }

    /** The repeats of this summary that are not cancelled. */
    Stream<ChangeSummary> repeatsOf(ChangeSummary summary) {
        return Stream.concat(
                byKey.getOrDefault(summary.key(), List.of()).stream().filter(known -> !corrections.cancels(known)),
                corrections.replacements().filter(summary::saysTheSameAs));
    }

    void forget(QueryTime moment) {
        byKey.replaceAll((key, repeats) -> repeats.stream()
                .filter(summary -> !moment.isOver(summary.forgottenAt()))
                .toList());
        byKey.values().removeIf(List::isEmpty);
    }

    /** Counts each event under its {@link Effect}, once however often it was repeated, delivered or cleaned. */
    void tally(Map<Effect, Long> events) {
        Map<Origin, Effect> effects = new HashMap<>(2);
        // The overview asks this of every story, so it uses no streams.
        for (List<ChangeSummary> repeats : byKey.values()) {
            ChangeSummary first = null;
            ChangeSummary lastCleaned = null;
            for (ChangeSummary repeat : repeats) {
                if (!corrections.cancels(repeat)) {
                    first = first == null ? repeat : first;
                    lastCleaned = lastCleaned == null || repeat.cleanedAt().isAfter(lastCleaned.cleanedAt())
                            ? repeat
                            : lastCleaned;
                }
            }
            if (first != null && lastCleaned != null) {
                effects.merge(first.version().origin(), lastCleaned.effect(), BinaryOperator.minBy(naturalOrder()));
            }
        }
        effects.values().forEach(effect -> events.merge(effect, 1L, Long::sum));
    }

    /**
     * Whether this is a repeat that running replicas had dropped, so that nobody corrected it along with the newer
     * repeats. Of repeats at 09:00, 12:00 and 15:00, running replicas keep the first and the last. One that starts after
     * 09:00 is forgotten keeps 12:00 in its place.
     */
    private boolean isLeftOver(ChangeSummary summary, QueryTime moment) {
        return moment.isOver(summary.lastDay())
                && requireNonNull(byKey.get(summary.key())).stream()
                        .anyMatch(newer -> corrections.cancels(newer) && newer.supersedes(summary));
    }
}
