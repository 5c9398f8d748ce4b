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
     * This version's content is shown from its {@code publishedAt} on.
     *
     * @param repeatIsRetry whether this event, if it repeats one from before a withdrawal, leaves the story withdrawn.
     *     False if it has no {@code updatedAt} and is not a feed's item: an editor may have published the story again.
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

    /** This version shows nothing, and hides the ones before it. */
    record Hidden(
            Reason reason, @Nullable String link, @Nullable String title) implements Verdict {
        public Hidden {
            requireNonNull(reason, "reason");
        }
    }

    /**
     * This version was rejected for its content, so the last good one stays up.
     *
     * @param embargo the future date that the version names. The last good version waits for it too, or a postponement
     *     with a flaw elsewhere would leak the story.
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
