package dev.vestnik.window;

import static java.util.Comparator.comparing;

import dev.vestnik.model.Change;
import dev.vestnik.window.history.QueryTime;
import java.util.List;
import java.util.TreeSet;

/** The latest rejections by their source records' time, which are the same on every replica. */
final class RecentRejections {
    static final int MOST = 500;

    private final TreeSet<Change> latest =
            new TreeSet<>(comparing((Change change) -> change.version().origin())
                    .thenComparing(change -> change.subject().article().source()));

    /** A redelivery or a replay replaces what the event came to before, and may lift its rejection. */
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
