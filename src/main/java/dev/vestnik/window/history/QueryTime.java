package dev.vestnik.window.history;

import java.time.Clock;
import java.time.Instant;
import java.util.function.LongSupplier;

/**
 * The current time, fixed for one query of the window. It records the earliest future time that the query compares it
 * with, such as an embargo's end, because the query's {@link Validity} must end then.
 */
public final class QueryTime {
    private final Instant now;
    private final boolean isTimeless;
    private Instant nextChange = Instant.MAX;

    /** With {@code isTimeless}, as in a preview, every story counts as due and no story as expired. */
    public QueryTime(Instant now, boolean isTimeless) {
        this.now = now;
        this.isTimeless = isTimeless;
    }

    boolean isDue(Instant start) {
        return isTimeless || hasCome(start);
    }

    public boolean isOver(Instant end) {
        return !isTimeless && hasCome(end);
    }

    void noteChangeAt(Instant time) {
        if (!isTimeless && time.isBefore(nextChange)) {
            nextChange = time;
        }
    }

    public Validity validity(LongSupplier revision, Clock clock) {
        return new Validity(revision, revision.getAsLong(), clock, now, nextChange);
    }

    private boolean hasCome(Instant time) {
        if (!time.isAfter(now)) {
            return true;
        }
        noteChangeAt(time);
        return false;
    }
}
