package dev.vestnik.window;

import static java.util.Comparator.comparing;

import dev.vestnik.article.Change;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The newest of some changes, and the older ones that will outlive it. A stale version that came late is forgotten
 * late; a replica that starts after the newest is gone will find it in the journal, so a running one must keep it too.
 */
final class Contenders {
    private static final Comparator<Change> ORDER = comparing(Change::version).thenComparing(Change::cleanedAt);

    /** Newest first. Each is forgotten later than the one before. */
    private final List<Change> changes = new ArrayList<>(1);

    void add(Change change) {
        int found = Collections.binarySearch(changes, change, ORDER.reversed());
        int at = found < 0 ? -found - 1 : found;
        if (at > 0 && !change.forgottenAt().isAfter(changes.get(at - 1).forgottenAt())) {
            return;
        }
        int outlived = at;
        while (outlived < changes.size() && !changes.get(outlived).forgottenAt().isAfter(change.forgottenAt())) {
            outlived++;
        }
        changes.subList(at, outlived).clear();
        changes.add(at, change);
    }

    @Nullable
    Change newest() {
        return changes.isEmpty() ? null : changes.get(0);
    }

    void replaceAll(UnaryOperator<Change> replacement) {
        changes.replaceAll(replacement);
    }

    void forget(Moment moment) {
        changes.removeIf(change -> moment.isOver(change.forgottenAt()));
    }
}
