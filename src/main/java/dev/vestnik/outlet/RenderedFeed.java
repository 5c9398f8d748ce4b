package dev.vestnik.outlet;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.outlet.snapshot.Snapshot;
import dev.vestnik.window.Placement;
import dev.vestnik.window.Validity;
import java.util.List;
import java.util.Map;

/**
 * A feed's document at one moment.
 *
 * @param exported the stories in the document, in its order
 * @param cut the stories that a limit on the size or the number of items keeps out
 * @param broadcasts the articles that have a sub-feed, by its file name
 */
public record RenderedFeed(
        Snapshot snapshot,
        List<Placement> exported,
        List<Placement> cut,
        Map<String, ArticleKey> broadcasts,
        Validity validity) {
    /** How many of the cut stories are left out by {@code max-size}, and not by a limit on the number of items. */
    public long cutBySize() {
        return cut.stream()
                .filter(story -> story.obstacles().contains(Placement.Obstacle.NO_ROOM))
                .count();
    }
}
