package dev.vestnik.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The pipeline's decision about an event: it publishes its story, hides it, or is refused. */
public sealed interface Verdict {
    /** The page that the event names, if it names a valid one. */
    @Nullable
    String link();

    /**
     * The content is shown from its {@code publishedAt} on.
     *
     * @param repeatIsRetry matters when a source publishes a story, withdraws it, and sends the first event again. If
     *     true, the story stays withdrawn. It is false for an event that has no {@code updatedAt} and is not an RSS or
     *     Atom item, because then an editor may really have published the story again.
     */
    record Published(Content content, boolean repeatIsRetry) implements Verdict {
        public Published {
            requireNonNull(content, "content");
        }

        @Override
        public @Nullable String link() {
            return content.link();
        }
    }

    /** The story or live entry is not shown, even if an earlier version of it was published. */
    record Hidden(
            Reason reason, @Nullable String link, @Nullable String title) implements Verdict {
        public Hidden {
            requireNonNull(reason, "reason");
        }
    }

    /**
     * The event was rejected for its content, so the story's last good version stays up.
     *
     * @param embargo the future date that the rejected event gave, if any. The last good version is hidden until then.
     *     Otherwise an edit that postpones a story, but also has a flaw, would leave the story visible.
     */
    record Refused(
            @Nullable String link,
            @Nullable String title,
            @Nullable Instant embargo) implements Verdict {}

    enum Reason {
        WITHDRAWN,
        UNKNOWN_STATUS,
        TOO_FAR_AHEAD,
        TOO_OLD;

        /** Whether the source meant to take the story out, as opposed to giving it a date outside the window. */
        public boolean isWithdrawal() {
            return this == WITHDRAWN || this == UNKNOWN_STATUS;
        }
    }
}
