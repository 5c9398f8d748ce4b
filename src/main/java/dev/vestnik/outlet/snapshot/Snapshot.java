package dev.vestnik.outlet.snapshot;

import dev.vestnik.support.Digest;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * A document that never changes, plain and as one gzip member. Successive snapshots share the pieces that stayed the
 * same, so a client that holds on to an old one costs little.
 */
public final class Snapshot {
    /** The gzip header of RFC 1952: deflate, no file name, no timestamp, unknown operating system. */
    private static final ByteBuffer GZIP_HEADER =
            CompressedChunk.direct(ByteBuffer.wrap(HexFormat.of().parseHex("1f8b08000000000000ff")));

    private static final byte[] EMPTY_FINAL_BLOCK = {3, 0};

    /** The document's bytes, either plain or gzipped, in direct buffers. */
    public static final class Body {
        private final List<ByteBuffer> pieces;
        private final int size;

        private Body(List<ByteBuffer> pieces) {
            this.pieces = List.copyOf(pieces);
            this.size = pieces.stream().mapToInt(ByteBuffer::remaining).sum();
        }

        /** Views of the shared bytes, which the caller must not write to. */
        public ByteBuffer[] pieces() {
            return pieces.stream().map(ByteBuffer::duplicate).toArray(ByteBuffer[]::new);
        }

        public int size() {
            return size;
        }

        public byte[] copy() {
            ByteBuffer all = ByteBuffer.allocate(size);
            Stream.of(pieces()).forEach(all::put);
            return all.array();
        }
    }

    /** What gzip knows a document by. Unlike the {@link #digest}, it can be worked out from the bytes alone. */
    public record Checksum(int crc, int size) {
        public static Checksum of(byte[] document) {
            return new Checksum(ChunkCrc.of(ByteBuffer.wrap(document)).value(), document.length);
        }
    }

    private final Body plain;
    private final Body gzip;
    private final String digest;
    private final Checksum checksum;

    Snapshot(List<CompressedChunk> chunks) {
        plain = new Body(chunks.stream().map(CompressedChunk::plain).toList());
        int crc = 0;
        Digest whole = new Digest();
        List<ByteBuffer> member = new ArrayList<>(List.of(GZIP_HEADER));
        for (CompressedChunk chunk : chunks) {
            crc = chunk.crc().after(crc);
            whole.add(chunk.digest());
            member.add(chunk.deflated());
        }
        checksum = new Checksum(crc, plain.size());
        ByteBuffer trailer = ByteBuffer.allocateDirect(EMPTY_FINAL_BLOCK.length + 2 * Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        member.add(trailer.put(EMPTY_FINAL_BLOCK)
                .putInt(checksum.crc())
                .putInt(checksum.size())
                .flip());
        gzip = new Body(member);
        digest = whole.hex();
    }

    public Body plain() {
        return plain;
    }

    public Body gzip() {
        return gzip;
    }

    public Checksum checksum() {
        return checksum;
    }

    /** A hash of the document, used as its ETag. It is the same for the same bytes, on any replica. */
    public String digest() {
        return digest;
    }
}
