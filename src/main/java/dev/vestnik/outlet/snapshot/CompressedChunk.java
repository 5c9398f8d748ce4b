package dev.vestnik.outlet.snapshot;

import dev.vestnik.support.Digest;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.Deflater;

/**
 * One chunk: consecutive pieces of a document, both plain and deflated, in direct buffers. The deflated form ends on a
 * byte boundary and leaves the deflate stream open, so that chunks can be concatenated into one gzip stream.
 */
record CompressedChunk(ByteBuffer plain, ByteBuffer deflated, ChunkCrc crc, String digest) {
    /** How far back deflate can refer. */
    static final int CONTEXT = 32 * 1024;

    /** The fast deflate level. On Russian text it takes a quarter of the default's time, for a seventh more bytes. */
    private static final int FAST_LEVEL = 4;

    /** Compresses a chunk. The bytes before it in the document are its dictionary, which saves several percent. */
    static CompressedChunk of(List<RenderedPart> context, List<RenderedPart> parts, boolean isFast) {
        ByteBuffer plain = ByteBuffer.allocateDirect(size(parts));
        Digest digest = new Digest();
        for (RenderedPart part : parts) {
            part.moveTo(plain);
            digest.add(part.digest());
        }
        plain.flip();
        return new CompressedChunk(
                plain,
                deflate(context, plain.duplicate(), isFast ? FAST_LEVEL : Deflater.DEFAULT_COMPRESSION),
                ChunkCrc.of(plain),
                digest.hex());
    }

    private static ByteBuffer deflate(List<RenderedPart> context, ByteBuffer plain, int level) {
        ByteBuffer before = ByteBuffer.allocate(size(context));
        context.forEach(part -> before.put(part.bytes()));
        // Room for data that cannot be compressed, by zlib's own bound, and for the flush.
        ByteBuffer deflated = ByteBuffer.allocate(plain.remaining() + plain.remaining() / 7 + 64);
        Deflater deflater = new Deflater(level, true);
        try {
            if (!context.isEmpty()) {
                deflater.setDictionary(before.position(Math.max(0, before.limit() - CONTEXT)));
            }
            deflater.setInput(plain);
            deflater.deflate(deflated, Deflater.SYNC_FLUSH);
        } finally {
            deflater.end();
        }
        return direct(deflated.flip());
    }

    static ByteBuffer direct(ByteBuffer bytes) {
        return ByteBuffer.allocateDirect(bytes.remaining()).put(bytes).flip();
    }

    private static int size(List<RenderedPart> parts) {
        return parts.stream().mapToInt(RenderedPart::size).sum();
    }
}
