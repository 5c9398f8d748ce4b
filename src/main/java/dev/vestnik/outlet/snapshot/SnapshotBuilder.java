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
    private IdentityHashMap<T, RenderedPart> parts = new IdentityHashMap<>();
    private Map<ChunkSplitter.Key, CompressedChunk> chunks = Map.of();

    public SnapshotBuilder(Function<T, byte[]> renderer, int maxSize) {
        this.renderer = renderer;
        this.maxSize = maxSize;
    }

    /**
     * Builds from items given newest first. The first item that would exceed the size cap is left out with all older
     * ones, except that an item too large even for an empty feed is skipped alone.
     */
    public Built<T> build(Frame frame, List<T> items) {
        IdentityHashMap<T, RenderedPart> used = new IdentityHashMap<>(items.size());
        Set<T> cut = Collections.newSetFromMap(new IdentityHashMap<>());
        ChunkSplitter document = new ChunkSplitter(chunks);
        document.add(new RenderedPart(frame.head()));
        int capacity = maxSize - frame.head().length - frame.tail().length;
        int room = capacity;
        for (T item : items) {
            if (room < 0) {
                cut.add(item);
                continue;
            }
            RenderedPart known = parts.get(item);
            RenderedPart part = known == null ? new RenderedPart(renderer.apply(item)) : known;
            used.put(item, part);
            room -= part.size() > capacity ? 0 : part.size();
            if (room < 0 || part.size() > capacity) {
                cut.add(item);
            } else {
                document.add(part);
            }
        }
        document.add(new RenderedPart(frame.tail()));
        parts = used;
        Snapshot snapshot = document.finish();
        chunks = document.used();
        return new Built<>(snapshot, cut);
    }
}
