package dev.vestnik.pipeline;

import dev.vestnik.model.Origin;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka record from a source's topic. A record with a key and no value withdraws the story whose id is the key.
 *
 * @param seenAt the time in the header {@value #SEEN}, which only a poller sets. The event's version is raised to at
 *     least this time. If a poller's record has no value, any later event undoes that withdrawal, even a repeat.
 * @param note the poller's explanation, from the header {@value PollNote#HEADER}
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
