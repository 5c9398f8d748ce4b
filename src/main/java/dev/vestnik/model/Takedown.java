package dev.vestnik.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An editor's order to take one story down, or to restore it. It outranks all that the story's source says.
 *
 * @param link the address by which the editor named the story
 * @param at when the editor gave the order; of the orders about one story, the latest is in force
 * @param writtenAt when this record was written; later than {@code at} if it was rewritten to outlast retention
 */
public record Takedown(
        ArticleKey story,
        String link,
        @Nullable String title,
        boolean restores,
        String by,
        String reason,
        Instant at,
        Instant writtenAt) {
    public Takedown {
        requireNonNull(story, "story");
        requireNonNull(link, "link");
        requireNonNull(by, "by");
        requireNonNull(reason, "reason");
        requireNonNull(at, "at");
        requireNonNull(writtenAt, "writtenAt");
    }

    public Instant forgottenAt() {
        return writtenAt.plus(Horizon.RETENTION);
    }

    public Takedown renewed(Instant now) {
        return new Takedown(story, link, title, restores, by, reason, at, now);
    }
}
