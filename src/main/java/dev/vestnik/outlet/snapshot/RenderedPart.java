package dev.vestnik.outlet.snapshot;

import dev.vestnik.support.Digest;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The bytes of one item, or of a document's head or tail. It belongs to one {@link SnapshotBuilder}, and is not thread-safe. */
public final class RenderedPart {
    /** A chunk's target size before compression. Larger chunks cost more after an edit; smaller ones mean more buffers. */
    private static final int AVERAGE_CHUNK = 24 * 1024;

    private final String digest;
    private final boolean endsChunk;
    private ByteBuffer bytes;

    public RenderedPart(byte[] content) {
        bytes = ByteBuffer.wrap(content);
        digest = new Digest().add(bytes).hex();
        // Decided by the content alone, so that every replica cuts a feed at the same places, and an edit moves no
        // other cut.
        endsChunk = Integer.remainderUnsigned(HexFormat.fromHexDigits(digest, 0, 8), AVERAGE_CHUNK) < content.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof RenderedPart part && digest.equals(part.digest));
    }

    @Override
    public int hashCode() {
        return digest.hashCode();
    }

    String digest() {
        return digest;
    }

    boolean endsChunk() {
        return endsChunk;
    }

    int size() {
        return bytes.remaining();
    }

    public ByteBuffer bytes() {
        return bytes.duplicate();
    }

    /** Copies the bytes to the target and keeps them only there, so that a feed is kept in memory once. */
    void moveTo(ByteBuffer target) {
        ByteBuffer moved = target.slice(target.position(), size());
        target.put(bytes());
        bytes = moved;
    }
}
