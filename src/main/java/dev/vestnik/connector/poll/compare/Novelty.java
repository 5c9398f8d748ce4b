package dev.vestnik.connector.poll.compare;

/** How an event that a site shows compares with what Vestnik has. */
public enum Novelty {
    /** Vestnik has it, or has had it and someone other than the poller has replaced it since. */
    KNOWN,
    NEW,
    /** Its dates show that it comes from an old copy. */
    OLDER,
    /**
     * The site had replaced or removed it, and now shows it again. An editor may have undone a change, or a cache may be
     * serving an old copy.
     */
    RETURNED
}
