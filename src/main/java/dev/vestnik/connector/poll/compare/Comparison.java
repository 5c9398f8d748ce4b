package dev.vestnik.connector.poll.compare;

/** How an event that a site shows compares with what Vestnik has. */
public enum Comparison {
    /** Vestnik already has this version, or had it until someone other than the poller replaced it. */
    KNOWN,
    NEW,
    /** The event's dates show that it comes from an outdated copy. */
    OLDER,
    /**
     * The site had replaced or removed it, and now shows it again. An editor may have undone a change, or a cache may be
     * serving an old copy.
     */
    RETURNED;

    /** Whether an offered event needs no further round: it has been published, or need not be. */
    public boolean isSettled() {
        return this == NEW || this == KNOWN;
    }
}
