package dev.vestnik.status;

import dev.vestnik.article.Effect;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.SourceActivity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A source's events of the last 16 days, unchanged repeats aside. */
public record SourceStatus(
        String name,
        String format,
        String topic,
        @Nullable Instant lastEvent,
        long accepted,
        long fixed,
        long rejected,
        long withdrawn) {
    static SourceStatus of(Source source, SourceActivity activity) {
        return new SourceStatus(
                source.name(),
                source.format().label(),
                source.topic(),
                activity.lastEvent(),
                activity.count(Effect.ACCEPTED),
                activity.count(Effect.FIXED),
                activity.count(Effect.REJECTED),
                activity.count(Effect.WITHDRAWN));
    }
}
