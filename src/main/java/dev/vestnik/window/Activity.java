package dev.vestnik.window;

import dev.vestnik.article.Effect;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A source's events that the window still remembers. A repeat that never reached the journal is not among them.
 *
 * @param lastEvent the latest source record's timestamp
 */
public record Activity(Map<Effect, Long> events, @Nullable Instant lastEvent) {
    public long count(Effect effect) {
        return events.getOrDefault(effect, 0L);
    }
}
