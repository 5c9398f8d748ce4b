package dev.vestnik.model;

import dev.vestnik.support.Labelled;

/** The result of processing an event, as one label by which events are counted. */
public enum Effect implements Labelled {
    ACCEPTED,
    FIXED,
    REJECTED,
    WITHDRAWN,
    /** Older than the window when it was sent. */
    EXPIRED;

    public static Effect of(Change change) {
        if (change.rejection().isPresent()) {
            return REJECTED;
        }
        if (change.verdict() instanceof Verdict.Hidden hidden) {
            return hidden.reason().isWithdrawal() ? WITHDRAWN : EXPIRED;
        }
        return change.findings().stream().anyMatch(finding -> finding.level() == Finding.Level.FIXED)
                ? FIXED
                : ACCEPTED;
    }
}
