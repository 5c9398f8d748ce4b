package dev.vestnik.connector.fetch;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

final class ContentEncoding {
    private static final int GZIP_MAGIC = 0x1F8B;
    private static final int ZLIB_METHOD = 0x08;

    private ContentEncoding() {}

    /**
     * The decompressed body; empty if it would exceed {@code mostBytes}. An unknown encoding is ignored, since servers
     * also put charsets in {@code Content-Encoding}.
     *
     * @throws IOException if the body is broken, or is compressed in a way that was not asked for
     */
    static Optional<byte[]> decoded(byte[] body, String encoding, int mostBytes) throws IOException {
        String name = encoding.strip().toLowerCase(Locale.ROOT);
        if (name.equals("br") || name.equals("zstd")) {
            throw new IOException(name + " is not supported");
        }
        if (body.length < 2 || !Set.of("gzip", "x-gzip", "deflate").contains(name)) {
            return Optional.of(body);
        }
        // A first pass only counts the bytes, so that a small reply that unpacks to gigabytes takes no memory.
        long size = unpack(body, in -> in.skip(mostBytes + 1L));
        if (size > mostBytes) {
            return Optional.empty();
        }
        byte[] plain = new byte[(int) size];
        unpack(body, in -> in.readNBytes(plain, 0, plain.length));
        return Optional.of(plain);
    }

    private interface Reading {
        long read(InputStream in) throws IOException;
    }

    /** Decompresses in the format that the first bytes show: servers send deflate with or without a zlib header. */
    private static long unpack(byte[] body, Reading reading) throws IOException {
        int start = Short.toUnsignedInt(ByteBuffer.wrap(body).getShort());
        boolean hasZlibHeader = (body[0] & 0x0F) == ZLIB_METHOD && start % 31 == 0;
        Inflater inflater = new Inflater(!hasZlibHeader);
        InputStream packed = new ByteArrayInputStream(body);
        try (InputStream in =
                start == GZIP_MAGIC ? new GZIPInputStream(packed) : new InflaterInputStream(packed, inflater)) {
            return reading.read(in);
        } finally {
            inflater.end();
        }
    }
}
