package dev.vestnik.outlet.snapshot;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Groups a document's fragments (items, head and tail) into runs, reusing the previous document's unchanged runs. Each
 * run is compressed and moved off the heap as soon as it ends, so the heap never holds a whole document.
 */
final class RunSplitter {
    /** A run's cache key. It includes the fragments before the run, since they are its deflate dictionary. */
    record Key(List<String> context, List<String> own, boolean isAtEdge) {}

    /** Runs that start within this many bytes of a feed's top are compressed fast, as new stories often alter them. */
    private static final int TOP = 64 * 1024;

    private final Map<Key, CompressedRun> known;
    private final Map<Key, CompressedRun> used = new HashMap<>();
    private final List<Fragment> fragments = new ArrayList<>();
    private final List<CompressedRun> ended = new ArrayList<>();
    private int start;
    private int bytesEnded;

    RunSplitter(Map<Key, CompressedRun> known) {
        this.known = known;
    }

    /** The runs of this document, which the next document can reuse. */
    Map<Key, CompressedRun> used() {
        return used;
    }

    void add(Fragment fragment) {
        fragments.add(fragment);
        if (fragment.endsRun()) {
            endRun(bytesEnded < TOP);
        }
    }

    Snapshot finish() {
        if (start < fragments.size()) {
            endRun(true);
        }
        return new Snapshot(ended);
    }

    private void endRun(boolean isAtEdge) {
        int contextStart = start;
        for (int size = 0; contextStart > 0 && size < CompressedRun.CONTEXT; ) {
            size += fragments.get(--contextStart).size();
        }
        List<Fragment> context = fragments.subList(contextStart, start);
        List<Fragment> own = fragments.subList(start, fragments.size());
        ended.add(used.computeIfAbsent(
                new Key(digests(context), digests(own), isAtEdge),
                key -> requireNonNullElseGet(known.get(key), () -> CompressedRun.of(context, own, isAtEdge))));
        bytesEnded += ended.get(ended.size() - 1).plain().remaining();
        start = fragments.size();
    }

    private static List<String> digests(List<Fragment> fragments) {
        String[] digests = new String[fragments.size()];
        Arrays.setAll(digests, i -> fragments.get(i).digest());
        return List.of(digests);
    }
}
