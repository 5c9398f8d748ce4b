package dev.vestnik.desk.status;

import dev.vestnik.model.Takedown;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One line of the log of takedowns.
 *
 * @param action {@code takedown} or {@code restore}
 */
public record TakedownView(
        String action,
        boolean inForce,
        String link,
        String source,
        String id,
        @Nullable String title,
        String by,
        String reason,
        Instant at) {
    public static TakedownView of(Takedown takedown, boolean inForce) {
        return new TakedownView(
                takedown.restores() ? "restore" : "takedown",
                inForce,
                takedown.link(),
                takedown.story().source(),
                takedown.story().id(),
                takedown.title(),
                takedown.by(),
                takedown.reason(),
                takedown.at());
    }
}
