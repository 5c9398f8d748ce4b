package dev.vestnik.outlet.snapshot;

import dev.vestnik.model.Digest;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.Deflater;

/**
 * One run: consecutive pieces of a document, both plain and deflated, in direct buffers. The deflated form ends on a
 * byte boundary and leaves the deflate stream open, so that runs can be concatenated into one gzip stream.
 */
record CompressedRun(ByteBuffer plain, ByteBuffer deflated, String digest) {
    /** How far back deflate can refer. */
    static final int CONTEXT = 32 * 1024;

    /** The fast deflate level. On Russian text it takes a quarter of the default's time, for a seventh more bytes. */
    private static final int HASTY = 4;

    /** Compresses a run. The bytes before it in the document are its dictionary, which saves several percent. */
    static CompressedRun of(List<Fragment> context, List<Fragment> fragments, boolean isHasty) {
        ByteBuffer plain = ByteBuffer.allocateDirect(size(fragments));
        Digest digest = new Digest();
        for (Fragment fragment : fragments) {
            fragment.moveTo(plain);
            digest.add(fragment.digest());
        }
        plain.flip();
        return new CompressedRun(
                plain,
                deflate(context, plain.duplicate(), isHasty ? HASTY : Deflater.DEFAULT_COMPRESSION),
                digest.hex());
    }

    private static ByteBuffer deflate(List<Fragment> context, ByteBuffer plain, int level) {
        ByteBuffer before = ByteBuffer.allocate(size(context));
        context.forEach(fragment -> before.put(fragment.bytes()));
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

    private static int size(List<Fragment> fragments) {
        return fragments.stream().mapToInt(Fragment::size).sum();
    }
}
