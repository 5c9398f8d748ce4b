package dev.vestnik.connector.poll.api;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;

/** Ends a step of a round after so many failed requests, to spare the site and to let the next step run. */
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
