package dev.vestnik.model;

import java.time.Duration;

public final class Horizon {
    /** Yandex indexes a story for this long after its publication. No feed's window is longer. */
    public static final Duration WINDOW = Duration.ofDays(8);

    /** A story may be scheduled this far after its source record's timestamp. */
    public static final Duration SCHEDULE = Duration.ofDays(7);

    /** A change is kept until anything that it could publish has expired, and a day more. */
    public static final Duration RETENTION = WINDOW.plus(SCHEDULE).plusDays(1);

    private Horizon() {}
}
