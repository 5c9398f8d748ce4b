package dev.vestnik.window;

import dev.vestnik.model.Effect;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts by {@link Effect} a source's events that the window still remembers. An event and its repeats count once.
 *
 * @param lastEvent the timestamp of the latest event that was not a repeat
 */
public record SourceActivity(
        Map<Effect, Long> events, @Nullable Instant lastEvent) {
    public long count(Effect effect) {
        return events.getOrDefault(effect, 0L);
    }
}
