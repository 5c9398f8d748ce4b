package dev.vestnik.window.history;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.Change;
import dev.vestnik.model.Version;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A change without its content: all that it can still matter for once a newer one is known. The window and the repeat
 * filter compare changes through this class alone, so that they agree on which repeats can be left out.
 */
public final class ChangeTrace {
    static final Comparator<ChangeTrace> OLDEST_FIRST =
            comparing(ChangeTrace::version).thenComparing(ChangeTrace::forgottenAt);

    private final RepeatKey key;
    private final Version version;
    private final Instant forgottenAt;
    private final @Nullable Instant feedDate;
    private final @Nullable Instant polledDate;

    public ChangeTrace(Change change) {
        this(RepeatKey.of(change), change);
    }

    /** Reuses the key object of an earlier repeat, to save memory. */
    ChangeTrace(RepeatKey key, Change change) {
        this.key = key;
        this.version = change.version();
        this.forgottenAt = change.forgottenAt();
        this.feedDate = change.feedDate();
        this.polledDate = change.said().updatedAt();
    }

    public boolean saysTheSameAs(ChangeTrace other) {
        return key.equals(other.key);
    }

    /** Whether this says the same as the other, is no older, and will be remembered at least as long. */
    public boolean covers(ChangeTrace other) {
        return saysTheSameAs(other)
                && !other.version.isAfter(version)
                && !other.forgottenAt.isAfter(forgottenAt)
                && (Objects.equals(feedDate, other.feedDate) || isDatedAfter(other));
    }

    /**
     * The midnight (UTC) before the change is forgotten. Until then it shows an equal later event to be a retry. Rounding
     * to the day means that only each day's first and last repeat need be kept.
     */
    public Instant lastDay() {
        return forgottenAt.truncatedTo(ChronoUnit.DAYS);
    }

    /** Whether this is a different change that falls between an event and its repeat, so that the repeat matters. */
    public boolean separates(ChangeTrace first, ChangeTrace repeat) {
        return !saysTheSameAs(first)
                && ((version.isAfter(first.version) && !version.isAfter(repeat.version))
                        || isDatedAfter(first) != isDatedAfter(repeat)
                        || first.isDatedAfter(this) != repeat.isDatedAfter(this));
    }

    /** Whether both are dated items of a feed, and this has the later date. */
    boolean isDatedAfter(ChangeTrace other) {
        return feedDate != null && other.feedDate != null && feedDate.isAfter(other.feedDate);
    }

    /** The date that the source gave this version. A poller may have moved {@link #version} to a later time. */
    Instant ownDate() {
        return requireNonNullElse(polledDate, version.at());
    }

    RepeatKey key() {
        return key;
    }

    Version version() {
        return version;
    }

    Instant sent() {
        return version.origin().timestamp();
    }

    Instant forgottenAt() {
        return forgottenAt;
    }
}
