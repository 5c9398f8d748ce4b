package dev.vestnik.outlet.snapshot;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/**
 * The CRC-32 of one chunk, in a form that joins with the others' to the document's CRC without reading the bytes again.
 * The method is that of zlib's {@code crc32_combine}, which Java lacks.
 *
 * @param shift x to the power of the chunk's length in bits, modulo the CRC's polynomial
 */
record ChunkCrc(int value, int shift) {
    /** Polynomials are written as CRC-32 does, with the lowest power in the highest bit. */
    private static final int POLYNOMIAL = 0xEDB88320;

    private static final int ONE = 1 << 31;

    static ChunkCrc of(ByteBuffer bytes) {
        int shift = ONE;
        for (int length = bytes.remaining(), power = ONE >>> Byte.SIZE; length > 0; length >>= 1) {
            shift = (length & 1) == 0 ? shift : multiply(shift, power);
            power = multiply(power, power);
        }
        CRC32 crc = new CRC32();
        crc.update(bytes.duplicate());
        return new ChunkCrc((int) crc.getValue(), shift);
    }

    /** The CRC of some bytes followed by this chunk, given the CRC of those bytes. */
    int after(int before) {
        return multiply(shift, before) ^ value;
    }

    private static int multiply(int one, int other) {
        int product = 0;
        for (int bits = one, term = other; bits != 0; bits <<= 1) {
            product ^= bits < 0 ? term : 0;
            term = (term >>> 1) ^ ((term & 1) == 0 ? 0 : POLYNOMIAL);
        }
        return product;
    }
}
