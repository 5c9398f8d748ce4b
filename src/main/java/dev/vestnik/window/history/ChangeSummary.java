package dev.vestnik.window.history;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.Change;
import dev.vestnik.model.Effect;
import dev.vestnik.model.Version;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A change without its content: the version, dates and {@link RepeatKey}, which still matter once it is superseded. The
 * window and the repeat filter compare changes only through this class, so they agree on which repeats to omit.
 */
public final class ChangeSummary {
    static final Comparator<ChangeSummary> OLDEST_FIRST =
            comparing(ChangeSummary::version).thenComparing(ChangeSummary::forgottenAt);

    private final RepeatKey key;
    private final Version version;
    private final Instant forgottenAt;
    private final Instant cleanedAt;
    private final Effect effect;
    private final @Nullable Instant feedDate;
    private final @Nullable Instant polledDate;

    public ChangeSummary(Change change) {
        this(RepeatKey.of(change), change);
    }

    /** Reuses the key object of an earlier repeat, to save memory. */
    ChangeSummary(RepeatKey key, Change change) {
        this.key = key;
        this.version = change.version();
        this.forgottenAt = change.forgottenAt();
        this.cleanedAt = change.cleanedAt();
        this.effect = Effect.of(change);
        this.feedDate = change.feedDate();
        this.polledDate = change.said().updatedAt();
    }

    public static @Nullable ChangeSummary newestOf(List<ChangeSummary> summaries, Predicate<RepeatKey> kind) {
        return summaries.stream()
                .filter(summary -> kind.test(summary.key()))
                .max(OLDEST_FIRST)
                .orElse(null);
    }

    public boolean saysTheSameAs(ChangeSummary other) {
        return key.equals(other.key);
    }

    /** Whether {@code other} is redundant: this summary says the same, is no older, and is retained at least as long. */
    public boolean covers(ChangeSummary other) {
        return saysTheSameAs(other)
                && !other.version.isAfter(version)
                && !other.forgottenAt.isAfter(forgottenAt)
                && (Objects.equals(feedDate, other.feedDate) || isDatedAfter(other));
    }

    /** Whether this summary {@linkplain #covers covers} {@code other} and was cleaned no earlier, so that it can stand for it. */
    boolean supersedes(ChangeSummary other) {
        return covers(other) && !other.cleanedAt.isAfter(cleanedAt);
    }

    /** Whether two cleanings of one event differ in nothing that a summary holds for the feeds. */
    public boolean isLike(ChangeSummary other) {
        return saysTheSameAs(other) && version.equals(other.version) && Objects.equals(feedDate, other.feedDate);
    }

    /**
     * The last midnight (UTC) before {@link Change#forgottenAt}, when the change passes retention. Until that midnight,
     * a later event with the same fingerprint can be recognised as a retry of this change. All repeats of one day share
     * this deadline, so only the first and the last repeat of each day need be kept.
     */
    public Instant lastDay() {
        return forgottenAt.truncatedTo(ChronoUnit.DAYS);
    }

    /**
     * Whether this change says something other than {@code first} and its {@code repeat}, and lies between the two by
     * version or by {@link Change#feedDate}. For example, an edit of 09:02 separates a story of 09:00 from its repeat
     * of 09:03. The repeat must then be journaled, or the edit would wrongly be the newest version.
     */
    public boolean separates(ChangeSummary first, ChangeSummary repeat) {
        return !saysTheSameAs(first)
                && ((version.isAfter(first.version) && !version.isAfter(repeat.version))
                        || isDatedAfter(first) != isDatedAfter(repeat)
                        || first.isDatedAfter(this) != repeat.isDatedAfter(this));
    }

    /** Whether both changes have a {@link Change#feedDate}, and this change's is the later. */
    boolean isDatedAfter(ChangeSummary other) {
        return feedDate != null && other.feedDate != null && feedDate.isAfter(other.feedDate);
    }

    /** The date that the source gave this version. A poller may have moved {@link #version} to a later time. */
    Instant ownDate() {
        return requireNonNullElse(polledDate, version.at());
    }

    public RepeatKey key() {
        return key;
    }

    public Version version() {
        return version;
    }

    Instant sent() {
        return version.origin().timestamp();
    }

    public Instant forgottenAt() {
        return forgottenAt;
    }

    public Instant cleanedAt() {
        return cleanedAt;
    }

    Effect effect() {
        return effect;
    }
}
