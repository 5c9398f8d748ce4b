package dev.vestnik.outlet.snapshot;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Builds a feed within its size cap, and renders and compresses only what has changed since last time. Not thread-safe.
 *
 * @param <T> an item. It is known by its identity, so the same object must always render the same.
 */
public final class SnapshotBuilder<T> {
    public record Built<T>(Snapshot snapshot, Set<T> cut) {}

    private final Function<T, byte[]> renderer;
    private final int maxSize;
    private IdentityHashMap<T, Fragment> fragments = new IdentityHashMap<>();
    private Map<RunSplitter.Key, CompressedRun> runs = Map.of();

    public SnapshotBuilder(Function<T, byte[]> renderer, int maxSize) {
        this.renderer = renderer;
        this.maxSize = maxSize;
    }

    /**
     * Builds from items given newest first. The first item that would exceed the size cap is left out with all older
     * ones, except that an item too large even for an empty feed is skipped alone.
     */
    public Built<T> build(Frame frame, List<T> items) {
        IdentityHashMap<T, Fragment> used = new IdentityHashMap<>(items.size());
        Set<T> cut = Collections.newSetFromMap(new IdentityHashMap<>());
        RunSplitter document = new RunSplitter(runs);
        document.add(new Fragment(frame.head()));
        int capacity = maxSize - frame.head().length - frame.tail().length;
        int room = capacity;
        for (T item : items) {
            if (room < 0) {
                cut.add(item);
                continue;
            }
            Fragment known = fragments.get(item);
            Fragment fragment = known == null ? new Fragment(renderer.apply(item)) : known;
            used.put(item, fragment);
            room -= fragment.size() > capacity ? 0 : fragment.size();
            if (room < 0 || fragment.size() > capacity) {
                cut.add(item);
            } else {
                document.add(fragment);
            }
        }
        document.add(new Fragment(frame.tail()));
        fragments = used;
        Snapshot snapshot = document.finish();
        runs = document.used();
        return new Built<>(snapshot, cut);
    }
}
