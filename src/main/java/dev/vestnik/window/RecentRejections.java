package dev.vestnik.window;

import static java.util.Comparator.comparing;

import dev.vestnik.model.Change;
import dev.vestnik.window.history.QueryTime;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** The latest rejected changes, ordered by their source records' time, so that every replica has the same list. */
final class RecentRejections {
    static final int MOST = 500;

    private static final Comparator<Change> ORDER = comparing(
                    (Change change) -> change.version().origin())
            .thenComparing(change -> change.subject().article().source());

    private final TreeSet<Change> latest = new TreeSet<>(ORDER);

    /** Removes any earlier result of the same event, then adds the change if it is rejected. */
    void add(Change change) {
        Change known = latest.ceiling(change);
        boolean isOutdated = known != null
                && ORDER.compare(known, change) == 0
                && known.cleanedAt().isAfter(change.cleanedAt());
        if (isOutdated || change.correction() == Change.Correction.CANCELS) {
            return;
        }
        latest.remove(change);
        if (change.rejection().isPresent()) {
            latest.add(change);
            if (latest.size() > MOST) {
                latest.pollFirst();
            }
        }
    }

    List<Change> newestFirst(QueryTime moment) {
        return latest.descendingSet().stream()
                .filter(change -> !moment.isOver(change.forgottenAt()))
                .toList();
    }
}
