package dev.vestnik.window.history;

import java.time.Clock;
import java.time.Instant;
import java.util.function.LongSupplier;

/** The present, for one question put to the window. It notes the earliest time at which the answer may change. */
public final class QueryTime {
    private final Instant now;
    private final boolean isTimeless;
    private Instant nextChange = Instant.MAX;

    /** If it is timeless, as in a preview, every story is due and none has expired. */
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
