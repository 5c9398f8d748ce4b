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
    public static TakedownView of(Takedown word, boolean inForce) {
        return new TakedownView(
                word.restores() ? "restore" : "takedown",
                inForce,
                word.link(),
                word.story().source(),
                word.story().id(),
                word.title(),
                word.by(),
                word.reason(),
                word.at());
    }
}
