package dev.vestnik.platform.kafka;

import java.util.concurrent.TimeUnit;

/** Lets one kind of log line through once a minute. Not thread-safe. */
public final class LogLimit {
    private static final long INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);

    private long loggedAt = System.nanoTime() - INTERVAL_NANOS;

    /** Whether the line may be logged now. If so, it counts as logged. */
    public boolean allows() {
        long now = System.nanoTime();
        if (now - loggedAt < INTERVAL_NANOS) {
            return false;
        }
        loggedAt = now;
        return true;
    }
}
