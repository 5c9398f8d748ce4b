package dev.vestnik.source;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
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
        @Nullable String embargo,
        Set<Trait> traits) {
    /** A flag that a decoder sets to change how the event's dates, version or categories are interpreted. */
    public enum Trait {
        /** A date without a zone is in UTC, and not in the source's zone. */
        UTC,
        /** Every other version of the story is newer, whatever {@code updatedAt} says. */
        FIRST_VERSION,
        /** The source gives the story a new {@code publishedAt} with every edit. */
        REDATED_BY_EDITS,
        /** The story has categories, but the event does not name them. */
        CATEGORIES_UNSAID
    }

    public static Envelope bare(@Nullable String id, Status status) {
        return new Envelope(id, null, status, null, null, null, Set.of());
    }

    /** The zone of the event's dates that name none. */
    public ZoneId zone(ZoneId ofSource) {
        return is(Trait.UTC) ? ZoneOffset.UTC : ofSource;
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }
}
