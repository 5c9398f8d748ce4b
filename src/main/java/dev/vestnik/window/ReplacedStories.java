package dev.vestnik.window;

import static java.util.Objects.requireNonNull;

import dev.vestnik.window.Placement.Obstacle;
import dev.vestnik.window.history.QueryTime;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hides a story once its source has replaced it with an update under a new id, or with an update of such an update.
 *
 * <pre>
 * a1 is published                        a1 is shown
 * a2 replaces a1, embargoed until noon   a1 is shown until noon, and then a2
 * a2 is withdrawn                        neither is shown
 * </pre>
 */
final class ReplacedStories {
    private final StoryIndex index;
    private final QueryTime moment;
    private final Duration window;

    /** The answers so far. Without them, each story of a long chain of updates would follow the rest of the chain. */
    private final Set<StoryWithEntries> replaced = new HashSet<>();

    private final Set<StoryWithEntries> notReplaced = new HashSet<>();

    ReplacedStories(StoryIndex index, QueryTime moment, Duration window) {
        this.index = index;
        this.moment = moment;
        this.window = window;
    }

    /** The story's placement by its own source's changes alone; null if nothing is remembered of the story's article. */
    @Nullable
    Placement place(StoryWithEntries story) {
        Placement placed = story.place(moment, window);
        return placed == null || placed.obstacles().contains(Obstacle.TOO_OLD) || !isReplaced(story)
                ? placed
                : placed.with(Obstacle.REPLACED);
    }

    private boolean isReplaced(StoryWithEntries story) {
        Set<StoryWithEntries> seen = new HashSet<>(index.updatesOf(story));
        for (Queue<StoryWithEntries> updates = new ArrayDeque<>(seen); !updates.isEmpty(); ) {
            StoryWithEntries update = updates.remove();
            Placement placed = requireNonNull(update.place(moment, window));
            if (placed.isLive() || placed.resolved().isWithdrawn() || replaced.contains(update)) {
                StoryWithEntries older = index.predecessorOf(update);
                while (older != null && replaced.add(older)) {
                    older = index.predecessorOf(older);
                }
                return true;
            }
            if (!notReplaced.contains(update)) {
                index.updatesOf(update).stream().filter(seen::add).forEach(updates::add);
            }
        }
        notReplaced.addAll(seen);
        return false;
    }
}
