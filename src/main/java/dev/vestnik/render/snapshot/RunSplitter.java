package dev.vestnik.render.snapshot;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts a document into runs as its fragments come, reusing those of the last document. A run is compressed at once, which
 * takes its fragments off the heap, so even the first document is never there whole.
 */
final class RunSplitter {
    /** A run's deflated bytes depend on what precedes it as well. */
    record Key(List<String> context, List<String> own) {}

    private final Map<Key, CompressedRun> known;
    private final Map<Key, CompressedRun> used = new HashMap<>();
    private final List<Fragment> fragments = new ArrayList<>();
    private final List<CompressedRun> ended = new ArrayList<>();
    private int start;

    RunSplitter(Map<Key, CompressedRun> known) {
        this.known = known;
    }

    /** What the next document can reuse. */
    Map<Key, CompressedRun> used() {
        return used;
    }

    void add(Fragment fragment) {
        fragments.add(fragment);
        if (fragment.endsRun()) {
            endRun();
        }
    }

    Snapshot finish() {
        if (start < fragments.size()) {
            endRun();
        }
        return new Snapshot(ended);
    }

    private void endRun() {
        int contextStart = start;
        for (int size = 0; contextStart > 0 && size < CompressedRun.CONTEXT; ) {
            size += fragments.get(--contextStart).size();
        }
        List<Fragment> context = fragments.subList(contextStart, start);
        List<Fragment> own = fragments.subList(start, fragments.size());
        ended.add(used.computeIfAbsent(
                new Key(digests(context), digests(own)),
                key -> requireNonNullElseGet(known.get(key), () -> CompressedRun.of(context, own))));
        start = fragments.size();
    }

    private static List<String> digests(List<Fragment> fragments) {
        String[] digests = new String[fragments.size()];
        Arrays.setAll(digests, i -> fragments.get(i).digest());
        return List.of(digests);
    }
}
