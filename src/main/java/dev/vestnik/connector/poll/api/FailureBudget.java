package dev.vestnik.connector.poll.api;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;

/** Limits the failed requests in one step of a round, to spare the site and to let the next step run. */
final class FailureBudget {
    /** A request that timed out counts as this many failures. */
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
