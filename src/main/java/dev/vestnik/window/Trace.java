package dev.vestnik.window;

import static java.util.Comparator.comparing;

import dev.vestnik.article.Change;
import dev.vestnik.article.Version;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A change without its content: all that it can still matter for once a newer one is known. The window and the repeat
 * filter compare changes through this class alone, so that they agree on which repeats can be left out.
 */
public final class Trace {
    static final Comparator<Trace> OLDEST_FIRST = comparing(Trace::version).thenComparing(Trace::forgottenAt);

    private final Gist gist;
    private final Version version;
    private final Instant forgottenAt;
    private final @Nullable Instant feedDate;

    public Trace(Change change) {
        this(Gist.of(change), change);
    }

    /** Shares the gist of an earlier repeat. */
    Trace(Gist gist, Change change) {
        this.gist = gist;
        this.version = change.version();
        this.forgottenAt = change.forgottenAt();
        this.feedDate = change.feedDate();
    }

    public boolean saysTheSameAs(Trace other) {
        return gist.equals(other.gist);
    }

    /** Whether this says the same as the other, is no older, and will be remembered at least as long. */
    public boolean covers(Trace other) {
        return saysTheSameAs(other)
                && !other.version.isAfter(version)
                && !other.forgottenAt.isAfter(forgottenAt)
                && (Objects.equals(feedDate, other.feedDate) || isDatedAfter(other));
    }

    /**
     * The midnight (UTC) before the change is forgotten. The change proves a later one to be a retry only until then, so
     * of all the repeats of one day only the first and the last can matter.
     */
    public Instant lastDay() {
        return forgottenAt.truncatedTo(ChronoUnit.DAYS);
    }

    /** Whether this says something else, and ranks differently against the repeat than against what that repeats. */
    public boolean separates(Trace first, Trace repeat) {
        return !saysTheSameAs(first)
                && ((version.isAfter(first.version) && !version.isAfter(repeat.version))
                        || isDatedAfter(first) != isDatedAfter(repeat)
                        || first.isDatedAfter(this) != repeat.isDatedAfter(this));
    }

    /** Whether both are dated items of a feed, and this has the later date. */
    boolean isDatedAfter(Trace other) {
        return feedDate != null && other.feedDate != null && feedDate.isAfter(other.feedDate);
    }

    Gist gist() {
        return gist;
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
