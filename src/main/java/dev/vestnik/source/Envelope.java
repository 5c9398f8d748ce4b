package dev.vestnik.source;

import org.jspecify.annotations.Nullable;

/**
 * Which story an event is about, and when it applies. Dates are as the source spelled them.
 *
 * @param id the article's id, for a live entry too
 * @param entryId present exactly for a live entry; empty if the entry has none
 * @param embargo a time before which the story stays hidden, whatever its date
 * @param isUtc whether a date without a zone is in UTC, and not in the source's zone
 * @param isFirstVersion whether every other version of the story is newer, whatever {@code updatedAt} says
 */
public record Envelope(
        @Nullable String id,
        @Nullable String entryId,
        Status status,
        @Nullable String publishedAt,
        @Nullable String updatedAt,
        @Nullable String embargo,
        boolean isUtc,
        boolean isFirstVersion) {
    public Envelope(
            @Nullable String id,
            @Nullable String entryId,
            Status status,
            @Nullable String publishedAt,
            @Nullable String updatedAt,
            @Nullable String embargo,
            boolean isUtc) {
        this(id, entryId, status, publishedAt, updatedAt, embargo, isUtc, false);
    }

    public static Envelope bare(@Nullable String id, Status status) {
        return new Envelope(id, null, status, null, null, null, false);
    }
}
