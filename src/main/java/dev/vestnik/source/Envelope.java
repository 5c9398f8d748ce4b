package dev.vestnik.source;

import dev.vestnik.article.Digest;
import org.jspecify.annotations.Nullable;

/**
 * Which story an event is about, and when it applies. Dates are as the source spelled them.
 *
 * @param id the article's id, for a live entry too
 * @param entryId present exactly for a live entry; empty if the entry has none
 * @param embargo a time before which the story stays hidden, whatever its date
 */
public record Envelope(
        @Nullable String id,
        @Nullable String entryId,
        Status status,
        @Nullable String publishedAt,
        @Nullable String updatedAt,
        @Nullable String embargo) {
    static Envelope bare(@Nullable String id, Status status) {
        return new Envelope(id, null, status, null, null, null);
    }

    void addTo(Digest digest) {
        digest.add(publishedAt).add(updatedAt).add(embargo);
    }
}
