package dev.vestnik.outlet.snapshot;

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
    /** A run's cache key. It includes the fragments before the run, since they are its deflate dictionary. */
    record Key(List<String> context, List<String> own, boolean isAtEdge) {}

    /** How much at the top of a feed is compressed quickly rather than well, since new stories change it most often. */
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
