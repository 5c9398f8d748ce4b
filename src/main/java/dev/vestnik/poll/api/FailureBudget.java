package dev.vestnik.poll.api;

import dev.vestnik.fetch.SiteFault;
import dev.vestnik.fetch.SiteFault.Cause;

/** Ends one step of a round once so many requests have failed, so that it neither presses a site nor holds up the next step. */
final class FailureBudget {
    /** A request that ran out of time counts as this many. */
    private static final int SLOW_FAILURE = 25;

    private int left;

    FailureBudget(int failures) {
        this.left = failures;
    }

    void spend(SiteFault fault) {
        left -= fault.kind() == Cause.TOO_SLOW ? SLOW_FAILURE : 1;
    }

    boolean isSpent() {
        return left <= 0;
    }
}
