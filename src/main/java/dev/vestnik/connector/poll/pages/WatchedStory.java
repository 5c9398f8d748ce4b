package dev.vestnik.connector.poll.pages;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.connector.poll.compare.StaleReplyCounter;
import dev.vestnik.model.Horizon;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A story whose page the poller reads: when it is next due, and what the last readings have shown. */
final class WatchedStory {
    /** Why a page is to be read. Those that come earlier here are read first. */
    enum Reason {
        /** The story has no text yet. */
        NEW,
        /** Its item has changed, or has left the feed. */
        ITEM,
        /** The last reading is to be confirmed, or the story is a running live blog. */
        EACH_ROUND,
        ROUTINE,
        /** The last reading has timed out or ended the round. It comes last, so that it delays no other page. */
        SLOW
    }

    private static final Duration LONGEST_INTERVAL = Duration.ofHours(2);
    private static final Duration SLOW_INTERVAL = Duration.ofMinutes(5);
    private static final int AGE_PER_INTERVAL = 12;

    /** After so many 304s running, the page is asked for whole, in case its site answers 304 wrongly. */
    private static final int MOST_UNCHANGED = 4;

    ListedStory item;

    /** The {@link PolledEvent#state} of the item in the feed; null once the item has left the feed. */
    @Nullable
    String listedAs;

    /** Whether the item was rebuilt from the window, because it had left the feed before this poller began. */
    boolean isRebuilt;

    /** Whether this poller has compared a reading with the window, and published any difference. */
    boolean hasBeenCompared;

    Reason reason = Reason.NEW;
    Instant due = Instant.MIN;

    /** The end of the pause that the page has asked for with {@code Retry-After}. */
    Instant notBefore = Instant.MIN;

    Instant lastGood = Instant.MIN;
    int failures;

    /** The rounds running in which the site said that the page is gone. */
    int goneRounds;

    /** The fingerprint of the story's last event that was sent; null if none was. */
    @Nullable
    String sent;

    /** The page's latest {@code dateModified}, and the readings running that have shown an earlier one. */
    Instant modifiedAt = Instant.MIN;

    final StaleReplyCounter staleReplies = new StaleReplyCounter();

    /** A hash of the page's text when the item, which has the whole text, was last in the feed. */
    String pageText = "";

    boolean isRunningLiveBlog;

    /** The ids of the live blog's updates at the last reading. */
    Set<String> updates = Set.of();

    private final Instant assumedDate;
    private Map<String, String> conditions = Map.of();
    private int unchanged;

    /** Begins to watch a story. The date stands in if its item has none. */
    WatchedStory(ListedStory item, Instant assumedDate) {
        this.item = item;
        this.assumedDate = assumedDate;
    }

    Instant date() {
        return requireNonNullElse(item.publishedAt(), assumedDate);
    }

    boolean isTooOld(Instant now) {
        return isTooOld(date(), now);
    }

    static boolean isTooOld(Instant date, Instant now) {
        return !date.plus(Horizon.WINDOW).isAfter(now);
    }

    /** Takes the item from a new copy of the feed. The page is read at once only if a reader would notice the change. */
    void relist(ListedStory listed, String state) {
        if (listedAs == null || !listed.gist().equals(item.gist())) {
            readNow(Reason.ITEM);
        }
        item = listed;
        listedAs = state;
        conditions = Map.of();
    }

    /** Has the page read in full at the next chance. */
    void readNow(Reason why) {
        reason = why;
        due = Instant.MIN;
        conditions = Map.of();
    }

    /** Schedules the next routine reading. A share under 1 brings it forward, to spread the stories' readings. */
    void readLater(Instant now, double share) {
        reason = isRunningLiveBlog ? Reason.EACH_ROUND : Reason.ROUTINE;
        due = isRunningLiveBlog
                ? Instant.MIN
                : now.plusMillis((long) (interval(now).toMillis() * share));
    }

    /**
     * Schedules another try: after 1, 2, 4 and so on rounds, but no later than a routine reading would be.
     *
     * @param isLasting whether an early try is unlikely to help, so that the routine reading will do
     * @param isSlow whether the page timed out or ended the round. Each such try holds a round up, so a young story too is left for longer.
     */
    void retry(Instant now, Duration round, boolean isLasting, boolean isSlow) {
        Duration backoff = round.multipliedBy((1L << Math.min(failures++, 12)) - 1);
        Duration longest = isSlow ? Collections.max(List.of(interval(now), SLOW_INTERVAL)) : interval(now);
        reason = isSlow ? Reason.SLOW : Reason.ROUTINE;
        due = now.plus(isLasting ? longest : Collections.min(List.of(backoff, longest)));
        conditions = Map.of();
    }

    Map<String, String> conditions() {
        return unchanged < MOST_UNCHANGED ? conditions : Map.of();
    }

    void wasUnchanged() {
        unchanged++;
    }

    void wasRead(Map<String, String> nextConditions) {
        conditions = nextConditions;
        unchanged = 0;
    }

    private Duration interval(Instant now) {
        Duration share = Duration.between(date(), now).abs().dividedBy(AGE_PER_INTERVAL);
        return share.compareTo(LONGEST_INTERVAL) > 0 ? LONGEST_INTERVAL : share;
    }
}
