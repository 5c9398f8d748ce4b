package dev.vestnik.window.history;

import java.time.Instant;

/**
 * The current time, fixed for one query of the window. It records the earliest future time that the query compares it
 * with, such as an embargo's end, because the query's answer is right only until then.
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

    public boolean isDue(Instant start) {
        return isTimeless || hasCome(start);
    }

    public boolean isOver(Instant end) {
        return !isTimeless && hasCome(end);
    }

    public void noteChangeAt(Instant time) {
        if (!isTimeless && time.isBefore(nextChange)) {
            nextChange = time;
        }
    }

    /** From now until the earliest future time that has been asked about. */
    public TimeSpan span() {
        return new TimeSpan(now, nextChange);
    }

    private boolean hasCome(Instant time) {
        if (!time.isAfter(now)) {
            return true;
        }
        noteChangeAt(time);
        return false;
    }
}
