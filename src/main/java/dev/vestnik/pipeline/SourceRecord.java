package dev.vestnik.pipeline;

import dev.vestnik.model.Origin;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A record of a source's topic. One with a key and no value withdraws the article of that id.
 *
 * @param seenAt from the header {@value #SEEN}, which only a poller sets: the earliest time for the record's version. A
 *     poller's record with a null {@code value} is a withdrawal that any later version undoes, even a repeat.
 * @param note from the header {@value PollNote#HEADER}
 */
@SuppressWarnings("ArrayRecordComponent") // Payloads are large, and are neither copied nor compared.
public record SourceRecord(
        @Nullable String key,
        byte @Nullable [] value,
        Instant timestamp,
        int partition,
        long offset,
        @Nullable Instant seenAt,
        @Nullable PollNote note) {
    public static final String SEEN = "vestnik-seen";

    public SourceRecord(@Nullable String key, byte @Nullable [] value, Instant timestamp, int partition, long offset) {
        this(key, value, timestamp, partition, offset, null, null);
    }

    Origin origin(int index) {
        return new Origin(timestamp, partition, offset, index);
    }
}
