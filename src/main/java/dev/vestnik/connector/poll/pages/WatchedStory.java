package dev.vestnik.connector.poll.pages;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.connector.fetch.ConditionalGet;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.connector.poll.pages.PageAnswer.Failed;
import dev.vestnik.connector.poll.pages.PageAnswer.Gone;
import dev.vestnik.connector.poll.pages.PageAnswer.Unreadable;
import dev.vestnik.model.Horizon;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A story whose page the poller reads: whether it is listed, when and why it is read next, and how its last readings went.
 *
 * <pre>
 * event              listing    next reading                        health
 * relisted           Listed     ITEM at once, if it has changed
 * leftListing        LEFT       ITEM at once
 * readLater                     ROUTINE; a live blog EACH_ROUND
 * readWell                      as readLater                        no failures, not gone
 * pagePublished                 as readLater, and conditional
 * needsConfirmation             EACH_ROUND
 * publishingBegan               ITEM at once
 * failed                        ROUTINE or SLOW, after a back-off   a failure more
 * endedRound                    SLOW, after a back-off              a failure more
 * publishingFailed              ROUTINE                             a failure more
 * confirmedGone                                                     gone for a round more
 * outageEnded                   at once, if it has failed
 * </pre>
 */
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

    record NextReading(Reason reason, Instant due) {}

    private sealed interface ListingState {}

    /** The feed has the story's item, with this {@link PolledEvent#state}. */
    private record Listed(String state) implements ListingState {}

    private enum Unlisted implements ListingState {
        LEFT,
        /** The item had left the feed before this poller began, and was rebuilt from the window. */
        REBUILT
    }

    /**
     * How the last readings went.
     *
     * @param goneRounds the rounds running in which the site said that the page is gone
     * @param notBefore the end of the pause that the page has asked for with {@code Retry-After}
     */
    record Health(Instant lastGood, int failures, int goneRounds, Instant notBefore) {}

    private static final Duration LONGEST_INTERVAL = Duration.ofHours(2);
    private static final Duration SLOW_INTERVAL = Duration.ofMinutes(5);
    private static final int AGE_PER_INTERVAL = 12;
    private static final int MOST_UNCHANGED = 4;

    private final Instant assumedDate;
    private final ConditionalGet conditional = new ConditionalGet(MOST_UNCHANGED);
    private ListedStory item;
    private ListingState listing;
    private NextReading next = new NextReading(Reason.NEW, Instant.MIN);
    private Health health = new Health(Instant.MIN, 0, 0, Instant.MIN);
    private boolean isRunningLiveBlog;

    /**
     * Begins to watch a story.
     *
     * @param state null if the item is rebuilt from the window
     * @param assumedDate stands in if the item has no date
     */
    WatchedStory(ListedStory item, @Nullable String state, Instant assumedDate) {
        this.item = item;
        this.listing = state == null ? Unlisted.REBUILT : new Listed(state);
        this.assumedDate = assumedDate;
    }

    String id() {
        return item.id();
    }

    ListedStory item() {
        return item;
    }

    NextReading next() {
        return next;
    }

    Health health() {
        return health;
    }

    Map<String, String> conditions() {
        return conditional.headers();
    }

    boolean isListed() {
        return listing instanceof Listed;
    }

    boolean isListedAs(String state) {
        return listing.equals(new Listed(state));
    }

    boolean isRebuilt() {
        return listing == Unlisted.REBUILT;
    }

    boolean isDue(Instant now) {
        return !next.due().isAfter(now) && !health.notBefore().isAfter(now) && !isTooOld(now);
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

    /** Takes the feed's new item. The page is read at once only if a reader would notice the change. */
    void relisted(ListedStory listed, String state) {
        if (!isListed() || !listed.gist().equals(item.gist())) {
            readInFull(Reason.ITEM, Instant.MIN);
        }
        item = listed;
        listing = new Listed(state);
        conditional.forget();
    }

    void leftListing() {
        if (isListed()) {
            listing = Unlisted.LEFT;
            readInFull(Reason.ITEM, Instant.MIN);
        }
    }

    /** Takes effect when the next reading is scheduled. */
    void setRunningLiveBlog(boolean isRunning) {
        isRunningLiveBlog = isRunning;
    }

    /** Schedules the next routine reading. A share under 1 brings it forward, to spread the stories' readings. */
    void readLater(Instant now, double share) {
        next = isRunningLiveBlog
                ? new NextReading(Reason.EACH_ROUND, Instant.MIN)
                : new NextReading(
                        Reason.ROUTINE, now.plusMillis((long) (interval(now).toMillis() * share)));
    }

    void readWell(Instant now) {
        health = new Health(now, 0, 0, health.notBefore());
        readLater(now, 1);
    }

    void wasUnchanged() {
        conditional.countRequest();
    }

    void needsConfirmation() {
        readInFull(Reason.EACH_ROUND, Instant.MIN);
    }

    /** Keeps the story due until it is published, so that a fault of Kafka or of the site loses nothing. */
    void publishingBegan() {
        readInFull(Reason.ITEM, Instant.MIN);
    }

    /** The window has what the page shows, so the next request may be conditional. */
    void pagePublished(Map<String, String> conditions, Instant now) {
        conditional.startRun();
        conditional.remember(conditions);
        readLater(now, 1);
    }

    /** The item was published without its page, which is read as was planned before. */
    void itemPublished(NextReading planned) {
        next = planned;
    }

    void publishingFailed(Instant now) {
        retry(Reason.ROUTINE, LONGEST_INTERVAL, now);
    }

    void failed(Unreadable answer, Duration round, Instant now) {
        int goneRounds = answer instanceof Gone ? health.goneRounds() : 0;
        health = new Health(
                health.lastGood(),
                health.failures(),
                goneRounds,
                now.plus(answer.fault().pause()));
        Reason reason = answer.fault().kind() == Cause.TOO_SLOW ? Reason.SLOW : Reason.ROUTINE;
        retry(reason, answer instanceof Failed page && page.isLasting() ? LONGEST_INTERVAL : backoff(round), now);
    }

    /** The request met a fault of the whole site. This one page may be the cause, so the others are read first. */
    void endedRound(Duration round, Instant now) {
        retry(Reason.SLOW, backoff(round), now);
    }

    /** The page was gone in this round, while another story's read well. */
    void confirmedGone() {
        health = new Health(health.lastGood(), health.failures(), health.goneRounds() + 1, health.notBefore());
    }

    void outageEnded() {
        if (health.failures() > 0) {
            next = new NextReading(next.reason(), Instant.MIN);
        }
    }

    /** The wait that puts the next try 1, 2, 4 and so on rounds after this one. */
    private Duration backoff(Duration round) {
        return round.multipliedBy((1L << Math.min(health.failures(), 12)) - 1);
    }

    /** Waits no longer than for a routine reading. A slow page delays a round, so a young story too may wait longer. */
    private void retry(Reason reason, Duration wait, Instant now) {
        Duration longest =
                reason == Reason.SLOW ? Collections.max(List.of(interval(now), SLOW_INTERVAL)) : interval(now);
        health = new Health(health.lastGood(), health.failures() + 1, health.goneRounds(), health.notBefore());
        readInFull(reason, now.plus(Collections.min(List.of(wait, longest))));
    }

    private void readInFull(Reason reason, Instant due) {
        next = new NextReading(reason, due);
        conditional.forget();
    }

    private Duration interval(Instant now) {
        Duration share = Duration.between(date(), now).abs().dividedBy(AGE_PER_INTERVAL);
        return share.compareTo(LONGEST_INTERVAL) > 0 ? LONGEST_INTERVAL : share;
    }
}
