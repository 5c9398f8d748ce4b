package dev.vestnik.article;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An editor's word about one story, which outranks all that its source says: it is taken down, or restored.
 *
 * @param link the address by which the editor named the story
 * @param at orders the words about one story: the latest holds
 * @param writtenAt later than {@code at} in a copy that keeps the takedown in the journal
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
