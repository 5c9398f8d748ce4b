package dev.vestnik.pipeline;

import dev.vestnik.article.Origin;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A record of a source's topic. One with a key and no value withdraws the article of that id. */
@SuppressWarnings("ArrayRecordComponent") // Payloads are large, and are neither copied nor compared.
public record SourceRecord(
        @Nullable String key, byte @Nullable [] value, Instant timestamp, int partition, long offset) {
    Origin origin(int index) {
        return new Origin(timestamp, partition, offset, index);
    }
}
