package dev.vestnik.window.history;

import java.time.Clock;
import java.time.Instant;
import java.util.function.LongSupplier;

/**
 * Tells whether a {@code FeedContents} or {@code Broadcast} is still current: no change that may alter it has arrived,
 * and nothing in it has come due, expired or been forgotten. It takes no lock, so an event loop may call it.
 */
public final class Validity {
    private final LongSupplier revision;
    private final long seen;
    private final Clock clock;
    private final Instant from;
    private final Instant until;

    Validity(LongSupplier revision, long seen, Clock clock, Instant from, Instant until) {
        this.revision = revision;
        this.seen = seen;
        this.clock = clock;
        this.from = from;
        this.until = until;
    }

    public boolean holds() {
        Instant now = clock.instant();
        return revision.getAsLong() == seen && !now.isBefore(from) && now.isBefore(until);
    }
}
