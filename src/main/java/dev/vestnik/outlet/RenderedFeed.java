package dev.vestnik.outlet;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.outlet.snapshot.Snapshot;
import dev.vestnik.window.Placement;
import dev.vestnik.window.StoryState;
import dev.vestnik.window.Validity;
import java.util.List;
import java.util.Map;

/**
 * A feed's document at one moment.
 *
 * @param exported the stories in the document, in its order
 * @param leftOut the stories that the window exports, but that the outlet refuses or the feed has no room for
 * @param broadcasts the articles that have a sub-feed, by its file name
 */
public record RenderedFeed(
        Snapshot snapshot,
        List<Placement> exported,
        List<Placement> leftOut,
        Map<String, ArticleKey> broadcasts,
        Validity validity) {
    /** How many stories any limit keeps out. */
    public long cut() {
        return leftOut.stream().filter(story -> story.state() == StoryState.CUT).count();
    }

    /** How many of the cut stories are left out by {@code max-size}, and not by a limit on the number of items. */
    public long cutBySize() {
        return leftOut.stream()
                .filter(story -> story.obstacles().contains(Placement.Obstacle.NO_ROOM))
                .count();
    }
}
