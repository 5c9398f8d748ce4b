package dev.vestnik.connector.poll.compare;

/**
 * Counts the replies running of a feed or a page that look older than the last one that was believed. Such a reply may be a
 * cache's, or the site may really have gone back, so it is believed only if it persists.
 */
public final class StaleReplyCounter {
    private static final int REPLIES_TO_BELIEVE = 4;

    private int count;

    /** Counts a reply, and says whether it is to be believed. */
    public boolean believes(boolean looksOlder) {
        count = looksOlder ? count + 1 : 0;
        return count == 0 || count >= REPLIES_TO_BELIEVE;
    }

    /** Whether the last reply looked older, and the one before it did not. */
    public boolean isFirst() {
        return count == 1;
    }

    /** Starts again, for when the last reply has become the one that later replies are compared with. */
    public void reset() {
        count = 0;
    }
}
