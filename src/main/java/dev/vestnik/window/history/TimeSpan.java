package dev.vestnik.window.history;

import java.time.Clock;
import java.time.Instant;

/** The time during which an answer of the window stays right, unless a change arrives. It excludes its end. */
public record TimeSpan(Instant from, Instant until) {
    public boolean includesNow(Clock clock) {
        Instant now = clock.instant();
        return !now.isBefore(from) && now.isBefore(until);
    }
}
