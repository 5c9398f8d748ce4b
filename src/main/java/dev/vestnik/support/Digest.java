package dev.vestnik.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A SHA-256 over a sequence of values, cut to 128 bits. Its output is stored and served, so it must never change. */
public final class Digest {
    private static final int BYTES = 16;

    private final MessageDigest sha256;

    public Digest() {
        try {
            sha256 = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    /** Adds a value with its length, so that "ab", "c" and "a", "bc" differ. Null counts as empty. */
    public Digest add(@Nullable String value) {
        return add(ByteBuffer.wrap(value == null ? new byte[0] : value.getBytes(UTF_8)));
    }

    public Digest add(ByteBuffer bytes) {
        sha256.update(
                ByteBuffer.allocate(Integer.BYTES).putInt(bytes.remaining()).array());
        sha256.update(bytes.duplicate());
        return this;
    }

    public String hex() {
        return HexFormat.of().formatHex(sha256.digest(), 0, BYTES);
    }
}
