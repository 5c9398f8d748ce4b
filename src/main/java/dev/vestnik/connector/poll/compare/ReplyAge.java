package dev.vestnik.connector.poll.compare;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How old the reply is that an event came in.
 *
 * @param servedAt when the site gave it out, by Vestnik's clock
 * @param builtAt when the document last changed, by its own account and the site's clock
 */
public record ReplyAge(Instant servedAt, @Nullable Instant builtAt) {
    public boolean isBuiltBefore(ReplyAge other) {
        return builtAt != null && other.builtAt != null && builtAt.isBefore(other.builtAt);
    }
}
