package dev.vestnik.window;

import static java.util.Comparator.comparing;

import dev.vestnik.model.Change;
import dev.vestnik.window.history.QueryTime;
import java.util.List;
import java.util.TreeSet;

/** The latest rejected changes, ordered by their source records' time, so that every replica has the same list. */
final class RecentRejections {
    static final int MOST = 500;

    private final TreeSet<Change> latest =
            new TreeSet<>(comparing((Change change) -> change.version().origin())
                    .thenComparing(change -> change.subject().article().source()));

    /** Removes any earlier result of the same event, which may be a replay, then adds the change if it is rejected. */
    void add(Change change) {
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
