package dev.vestnik.connector.poll.compare;

/**
 * Counts the copies running of a feed or a page that look older than the last one that was believed. Such a copy may be a
 * cache's, or the site may really have gone back, so it is believed only if it persists.
 */
public final class OlderCopies {
    private static final int COPIES_TO_BELIEVE = 4;

    private int count;

    /** Counts a copy, and says whether it is to be believed. */
    public boolean believes(boolean looksOlder) {
        count = looksOlder ? count + 1 : 0;
        return !isInDoubt();
    }

    /** Whether the last copy was not believed. */
    public boolean isInDoubt() {
        return count > 0 && count < COPIES_TO_BELIEVE;
    }

    /** Whether the last copy looked older, and the one before it did not. */
    public boolean isFirst() {
        return count == 1;
    }

    /** Starts again, for when the last copy has become the one that later copies are compared with. */
    public void reset() {
        count = 0;
    }
}
