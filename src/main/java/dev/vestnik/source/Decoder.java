package dev.vestnik.source;

import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads one source's payloads. A decoder has no state, and reports bad input in its results instead of throwing. */
public interface Decoder {
    /**
     * An event, and the bytes that it came from.
     *
     * @param original this event alone, in a form that can be published to the source's topic again
     */
    record Decoded(Draft draft, Supplier<byte[]> original) {}

    /**
     * One piece of a file that {@link #split} has cut up, to be sent as one Kafka record.
     *
     * @param fault why this part cannot be read at all, if so
     */
    @SuppressWarnings("ArrayRecordComponent") // Payloads are large, and are neither copied nor compared.
    record Part(
            @Nullable String key, byte[] value, @Nullable Finding fault) {
        /** A part for an event over {@link Limit#RECORD_BYTES}. It copies only enough to still exceed the limit. */
        public static Part oversized(@Nullable String key, byte[] file, int start) {
            return new Part(
                    key,
                    Arrays.copyOfRange(file, start, start + Limit.RECORD_BYTES.most() + 1),
                    Limit.RECORD_BYTES.finding());
        }
    }

    /** Hands on the payload's events in order, one at a time, so that only one is ever in memory whole. */
    void decode(byte[] payload, Consumer<Decoded> events);

    /** Cuts a file of any size into records, keyed so that the versions of a story share a partition. */
    void split(byte[] file, Consumer<Part> parts);

    /**
     * Whether each Kafka record is a whole RSS or Atom document. If so, the record's key is not a story's id, and an
     * edited item is told from a repeat by its content alone.
     */
    default boolean isFeed() {
        return false;
    }
}
