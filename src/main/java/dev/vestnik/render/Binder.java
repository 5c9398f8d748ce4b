package dev.vestnik.render;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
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

    /** A run's deflated bytes depend on what precedes it as well. */
    private record RunKey(List<String> context, List<String> own) {}

    private final Function<T, Fragment> renderer;
    private final int maxSize;
    private IdentityHashMap<T, Fragment> fragments = new IdentityHashMap<>();
    private Map<RunKey, Run> runs = Map.of();

    Binder(Function<T, Fragment> renderer, int maxSize) {
        this.renderer = renderer;
        this.maxSize = maxSize;
    }

    /** The items come newest first, and the oldest give way to the cap. One that could never fit gives way alone. */
    Bound<T> bind(RssWriter.Frame frame, List<T> items) {
        IdentityHashMap<T, Fragment> used = new IdentityHashMap<>(items.size());
        Set<T> cut = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Fragment> document = new ArrayList<>(List.of(frame.head()));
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
        return new Bound<>(new Snapshot(runsOf(document)), cut);
    }

    private List<Run> runsOf(List<Fragment> document) {
        Map<RunKey, Run> used = new HashMap<>();
        List<Run> ordered = new ArrayList<>();
        for (int start = 0, end = 1; end <= document.size(); end++) {
            if (end == document.size() || document.get(end - 1).endsRun()) {
                List<Fragment> context = contextBefore(start, document);
                List<Fragment> own = document.subList(start, end);
                RunKey key = new RunKey(digests(context), digests(own));
                Run known = runs.get(key);
                Run run = known == null ? Run.of(context, own) : known;
                used.put(key, run);
                ordered.add(run);
                start = end;
            }
        }
        runs = used;
        return ordered;
    }

    private static List<Fragment> contextBefore(int end, List<Fragment> document) {
        int start = end;
        for (int size = 0; start > 0 && size < Run.CONTEXT; ) {
            size += document.get(--start).size();
        }
        return document.subList(start, end);
    }

    private static List<String> digests(List<Fragment> fragments) {
        return fragments.stream().map(Fragment::digest).toList();
    }
}
