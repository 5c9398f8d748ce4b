package dev.vestnik.window;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Hides a story once its source has replaced it with an update under a new id. The old story is hidden from when the
 * update can be shown, and stays hidden if the update is withdrawn.
 *
 * <pre>
 * a1 is published                        a1 is shown
 * a2 replaces a1, embargoed until noon   a1 is shown until noon, and then a2
 * a2 is withdrawn                        neither is shown
 * </pre>
 */
final class Updates {
    private Updates() {}

    /** Marks the replaced stories among those of one source. */
    static void markReplaced(List<Placement> stories) {
        Map<String, String> predecessors = new HashMap<>();
        List<String> inForce = new ArrayList<>();
        for (Placement story : stories) {
            String replaces = story.resolved().replaces();
            if (replaces != null) {
                predecessors.put(story.key().id(), replaces);
                if (story.isLive() || story.resolved().isWithdrawn()) {
                    inForce.add(story.key().id());
                }
            }
        }
        Set<String> replaced = new HashSet<>();
        for (String update : inForce) {
            String older = predecessors.get(update);
            while (older != null && replaced.add(older)) {
                older = predecessors.get(older);
            }
        }
        if (!replaced.isEmpty()) {
            stories.replaceAll(
                    story -> replaced.contains(story.key().id()) ? story.with(Placement.Obstacle.REPLACED) : story);
        }
    }
}
