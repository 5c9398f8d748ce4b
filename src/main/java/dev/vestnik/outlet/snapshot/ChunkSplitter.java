package dev.vestnik.outlet.snapshot;

import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Groups a document's parts (items, head and tail) into chunks, reusing the previous document's unchanged chunks. Each
 * chunk is compressed and moved off the heap as soon as it ends, so the heap never holds a whole document.
 */
final class ChunkSplitter {
    /** A chunk's cache key. It includes the parts before the chunk, since they are its deflate dictionary. */
    record Key(List<RenderedPart> context, List<RenderedPart> own, boolean isAtEdge) {
        @Override
        public int hashCode() {
            return own.get(0).hashCode();
        }
    }

    /** Chunks that start within this many bytes of a feed's top are compressed fast, as new stories often alter them. */
    private static final int TOP = 64 * 1024;

    private final Map<Key, CompressedChunk> known;
    private final Map<Key, CompressedChunk> used = new HashMap<>();
    private final List<RenderedPart> parts = new ArrayList<>();
    private final List<CompressedChunk> ended = new ArrayList<>();
    private int start;
    private int bytesEnded;

    ChunkSplitter(Map<Key, CompressedChunk> known) {
        this.known = known;
    }

    /** The chunks of this document, which the next document can reuse. */
    Map<Key, CompressedChunk> used() {
        return used;
    }

    void add(RenderedPart part) {
        parts.add(part);
        if (part.endsChunk()) {
            endChunk(bytesEnded < TOP);
        }
    }

    Snapshot finish() {
        if (start < parts.size()) {
            endChunk(true);
        }
        return new Snapshot(ended);
    }

    private void endChunk(boolean isAtEdge) {
        int contextStart = start;
        for (int size = 0; contextStart > 0 && size < CompressedChunk.CONTEXT; ) {
            size += parts.get(--contextStart).size();
        }
        Key key = new Key(
                List.copyOf(parts.subList(contextStart, start)),
                List.copyOf(parts.subList(start, parts.size())),
                isAtEdge);
        CompressedChunk chunk =
                requireNonNullElseGet(known.get(key), () -> CompressedChunk.of(key.context(), key.own(), isAtEdge));
        used.put(key, chunk);
        ended.add(chunk);
        bytesEnded += chunk.plain().remaining();
        start = parts.size();
    }
}
