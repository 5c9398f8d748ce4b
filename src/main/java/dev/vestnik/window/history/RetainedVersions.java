package dev.vestnik.window.history;

import static java.util.Comparator.comparing;

import dev.vestnik.model.Change;
import dev.vestnik.model.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps those changes of one story whose content may still be shown: the newest version, and two kinds of older one.
 * The first kind arrived late, and so stays in the journal after the newest has passed retention. A replica that starts
 * then will show that older version, so running replicas must be able to show it too. The second kind was cleaned later
 * than the newer versions, perhaps by newer rules, which may also cancel those versions. The example shows the first kind.
 *
 * <pre>
 * Monday   version 1   dropped: version 3 is newer, and outlives it
 * Tuesday  version 3   kept: the newest
 * Friday   version 2   kept: it is forgotten three days after version 3
 * </pre>
 */
public final class RetainedVersions {
    private static final Comparator<Change> ORDER = comparing(Change::version).thenComparing(Change::cleanedAt);

    private final List<Change> changes = new ArrayList<>(1);
    private final Corrections corrections;

    RetainedVersions(Corrections corrections) {
        this.corrections = corrections;
    }

    void add(Change change) {
        if (changes.stream().noneMatch(kept -> replaces(kept, change))) {
            changes.removeIf(kept -> replaces(change, kept));
            changes.add(change);
        }
    }

    /** The newest change that is not cancelled. */
    @Nullable
    Change newest() {
        Change newest = newestEver();
        return newest == null || !corrections.cancels(newest)
                ? newest
                : uncancelled().max(ORDER).orElse(null);
    }

    /** The newest change, even if it is cancelled. */
    @Nullable
    Change newestEver() {
        return changes.isEmpty() ? null : Collections.max(changes, ORDER);
    }

    /** The latest cleaning of this version, if it is kept and not cancelled. */
    Optional<Change> of(Version version) {
        return uncancelled().filter(change -> change.version().equals(version)).max(ORDER);
    }

    /**
     * Returns {@code change} with the verdict and findings of the repeat that was cleaned last, so that new cleaning
     * rules take effect. A repeat counts only if cleaned after {@code change}, and of a version after {@code since}.
     */
    Change lastCleaning(Change change, @Nullable Version since) {
        return uncancelled()
                .filter(other -> isLaterCleaning(other, change)
                        && (since == null || other.version().isAfter(since)))
                .max(comparing(Change::cleanedAt).thenComparing(ORDER))
                .map(last -> change.with(last.verdict(), last.findings()))
                .orElse(change);
    }

    void replaceAll(UnaryOperator<Change> replacement) {
        changes.replaceAll(replacement);
    }

    void forget(QueryTime moment) {
        changes.removeIf(change -> moment.isOver(change.forgottenAt()));
    }

    private Stream<Change> uncancelled() {
        return changes.stream().filter(change -> !corrections.cancels(change));
    }

    private static boolean replaces(Change newer, Change older) {
        return ORDER.compare(newer, older) >= 0
                && !newer.forgottenAt().isBefore(older.forgottenAt())
                && !older.cleanedAt().isAfter(newer.cleanedAt());
    }

    private static boolean isLaterCleaning(Change one, Change of) {
        return one.content() != null
                && of.content() != null
                && one.fingerprint().equals(of.fingerprint())
                && one.cleanedAt().isAfter(of.cleanedAt());
    }
}
