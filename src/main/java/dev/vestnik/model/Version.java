package dev.vestnik.model;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Orders the changes to one story or live entry. The greatest version wins, in whatever order the changes arrive. */
public record Version(Instant at, Origin origin) implements Comparable<Version> {
    private static final Comparator<Version> ORDER = comparing(Version::at).thenComparing(Version::origin);

    public Version {
        requireNonNull(at, "at");
        requireNonNull(origin, "origin");
    }

    /** Caps {@code updatedAt} at the record's timestamp, or a future-dated edit would beat later withdrawals. */
    public static Version of(@Nullable Instant updatedAt, Origin origin) {
        Instant sent = origin.timestamp();
        return new Version(updatedAt != null && updatedAt.isBefore(sent) ? updatedAt : sent, origin);
    }

    /** The least version that is after this one. */
    public Version next() {
        return new Version(at, new Origin(origin.timestamp(), origin.partition(), origin.offset(), origin.index() + 1));
    }

    public boolean isAfter(Version other) {
        return compareTo(other) > 0;
    }

    @Override
    public int compareTo(Version other) {
        return ORDER.compare(this, other);
    }
}
