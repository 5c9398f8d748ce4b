package dev.vestnik.render;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Makes one document again and again, rendering and compressing only what differs from the last time. Not thread-safe.
 *
 * @param <T> an item. It is known by its identity, so the same object must always render the same.
 */
final class Binder<T> {
    /** A snapshot, and the items that the size cap kept out of it. */
    record Bound<T>(Snapshot snapshot, Set<T> cut) {}

    private final Function<T, Fragment> renderer;
    private final int maxSize;
    private IdentityHashMap<T, Fragment> fragments = new IdentityHashMap<>();
    private Map<Runs.Key, Run> runs = Map.of();

    Binder(Function<T, Fragment> renderer, int maxSize) {
        this.renderer = renderer;
        this.maxSize = maxSize;
    }

    /** The items come newest first, and the oldest give way to the cap. One that could never fit gives way alone. */
    Bound<T> bind(RssWriter.Frame frame, List<T> items) {
        IdentityHashMap<T, Fragment> used = new IdentityHashMap<>(items.size());
        Set<T> cut = Collections.newSetFromMap(new IdentityHashMap<>());
        Runs document = new Runs(runs);
        document.add(frame.head());
        int capacity = maxSize - frame.head().size() - frame.tail().size();
        int room = capacity;
        for (T item : items) {
            if (room < 0) {
                cut.add(item);
                continue;
            }
            Fragment known = fragments.get(item);
            Fragment fragment = known == null ? renderer.apply(item) : known;
            used.put(item, fragment);
            room -= fragment.size() > capacity ? 0 : fragment.size();
            if (room < 0 || fragment.size() > capacity) {
                cut.add(item);
            } else {
                document.add(fragment);
            }
        }
        document.add(frame.tail());
        fragments = used;
        Snapshot snapshot = document.finish();
        runs = document.used();
        return new Bound<>(snapshot, cut);
    }
}
