package dev.vestnik.connector.poll.compare;

import static java.util.Objects.requireNonNull;

import dev.vestnik.model.Article;
import dev.vestnik.model.Change;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.Version;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.window.Window;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What Vestnik has of one article or live entry: in the window, and on its way there.
 *
 * @param resolved the story's state in the window; null if the window lacks it
 * @param last what this poller last sent; null if nothing
 * @param now when the round began
 */
public record KnownStory(
        Window window,
        Subject subject,
        @Nullable ResolvedStory resolved,
        @Nullable SentEvent last,
        Instant now) {
    @Nullable
    Change decision() {
        return resolved == null ? null : resolved.decision();
    }

    @Nullable
    Version version() {
        Change decision = decision();
        return decision == null ? null : decision.version();
    }

    /** Whether the story's latest record is a poller's note that the story is set aside. */
    public boolean isSetAside() {
        return resolved != null
                && resolved.refusal() != null
                && resolved.refusal().isSetAside();
    }

    /**
     * Whether the story must be fetched and sent although the site has not changed it. That is so if a poller withdrew
     * it, or the window has only a set-aside note for it. A story that the window lacks, or that is dated too far ahead,
     * is sent again every ten minutes.
     */
    public boolean needsResending() {
        if (resolved == null || isTooFar(decision())) {
            return last == null || !last.isRecent(now);
        }
        Change newest = newest();
        return newest == null || newest.isMissing();
    }

    /** Whether this {@link PolledEvent#state} was sent recently and the window's version has not changed since. */
    boolean isOnItsWay(String state) {
        return last != null
                && last.state().equals(state)
                && last.isRecent(now)
                && Objects.equals(last.over(), version());
    }

    /**
     * The time to which a new event's version is raised, so that the event outranks the poller's own earlier records: a
     * withdrawal, or a set-aside note. For example, a poller withdrew the story at 12:00, and the site shows it again
     * with {@code updatedAt} 11:00: this returns 12:00. It returns the epoch, which raises nothing, if there is no such
     * record or someone else withdrew the story.
     */
    Instant outrankingTime() {
        Change decision = decision();
        return decision != null
                        && (decision.isMissing()
                                || (!isWithdrawn() && (isSetAside() || window.knows(subject, Change.MISSING, true))))
                ? decision.version().at()
                : Instant.EPOCH;
    }

    /**
     * Classifies a polled event against the window and this poller's last record of the story.
     *
     * @param isFeed whether the format leaves {@code updatedAt} out of the fingerprint, as RSS does
     */
    Comparison compare(PolledEvent event, ReplyAge age, boolean isFeed) {
        Change newest = newest();
        if (isOlder(event) || (isFeed && predatesWithdrawalUnderPages(event))) {
            return Comparison.OLDER;
        }
        if (newest != null && newest.isMissing()) {
            boolean isEditedSince = event.updatedAt() != null
                    && event.updatedAt().isAfter(newest.version().at());
            return isOnItsWay(event.state())
                    ? Comparison.KNOWN
                    : isEditedSince || event.withdraws() ? Comparison.NEW : returned(age);
        }
        // A feed may republish an item that it withdrew by giving it a new date, so then the date is compared too.
        boolean isRedated = isFeed && isWithdrawn() && event.updatedAt() != null;
        boolean wasSent = last != null
                && last.state().equals(event.state())
                && (!isRedated || Objects.equals(last.updatedAt(), event.updatedAt()));
        boolean wasSentLately = wasSent && requireNonNull(last).isRecent(now);
        if (newest != null
                && newest.fingerprint().equals(event.fingerprint())
                && (wasSent || (!isRedated && newest.isWithdrawal() == event.withdraws()))) {
            // Resending schedules a story whose date was too far in the future, and clears a set-aside note.
            boolean isWorthRepeating = isTooFar(newest) ? !wasSentLately : isSetAside() && !isWithdrawn();
            return isWorthRepeating ? Comparison.NEW : Comparison.KNOWN;
        }
        if (wasSentLately) {
            return Comparison.KNOWN;
        }
        boolean wasHad = window.knows(subject, event.fingerprint(), event.withdraws());
        if (isRedated || !(wasHad || (last != null && last.earlier().contains(event.state())))) {
            return Comparison.NEW;
        }
        boolean isReplacedByOthers = wasHad && newest != null && !event.withdraws() && !isFromPoller(newest);
        return isReplacedByOthers ? Comparison.KNOWN : returned(age);
    }

    /**
     * Whether the story was withdrawn while its source had the format {@code pages}, and the feed's item is dated no later
     * than that, or than the story was scheduled for. That item was listed all along, though the window has never had it.
     */
    private boolean predatesWithdrawalUnderPages(PolledEvent item) {
        Change decision = decision();
        if (resolved == null || decision == null || !decision.isWithdrawal() || item.withdraws()) {
            return false;
        }
        boolean isUnderPages =
                decision.isMissing() ? !decision.findings().contains(PollNote.NOT_SHOWN) : resolved.cannotTellRetry();
        Article article = resolved.lastArticle();
        Instant withdrawn = decision.version().at();
        Instant known = article != null && article.publishedAt().isAfter(withdrawn) ? article.publishedAt() : withdrawn;
        return isUnderPages
                && Stream.of(item.updatedAt(), item.publishedAt())
                        .noneMatch(date -> date != null && date.isAfter(known));
    }

    private boolean isOlder(PolledEvent event) {
        Instant date = event.updatedAt();
        return date != null
                && (window.hasNewerThan(subject, date, event.fingerprint())
                        || (last != null
                                && last.updatedAt() != null
                                && date.isBefore(last.updatedAt())
                                && date.isBefore(last.at())));
    }

    /**
     * Judges an event that equals an earlier, replaced version: OLDER if the reply was made before the replacement, else
     * RETURNED.
     */
    private Comparison returned(ReplyAge age) {
        Change replacement = newest();
        boolean isFromBefore = (last != null && age.isBuiltBefore(last.age()))
                || (replacement != null
                        && age.servedAt()
                                .isBefore(replacement.version().origin().timestamp()));
        return isFromBefore ? Comparison.OLDER : Comparison.RETURNED;
    }

    /** Whether a poller sent the change. Older records lack the mark, so the last state sent is compared too. */
    private boolean isFromPoller(Change change) {
        return change.said().polled()
                || (last != null
                        && last.state().equals(PolledEvent.state(change.fingerprint(), change.isWithdrawal())));
    }

    /** The story's newest change, even a refusal, but not a note that it is set aside. */
    private @Nullable Change newest() {
        return resolved == null || resolved.refusal() == null || isSetAside() ? decision() : resolved.refusal();
    }

    private boolean isWithdrawn() {
        return resolved != null && resolved.isWithdrawn();
    }

    private static boolean isTooFar(@Nullable Change change) {
        return change != null
                && change.verdict() instanceof Verdict.Hidden hidden
                && hidden.reason() == Verdict.Reason.TOO_FAR_AHEAD;
    }
}
