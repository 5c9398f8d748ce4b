package dev.vestnik.connector.poll.pages;

import dev.vestnik.support.LruMap;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;

/** Judges the selector by the last few stories that were read, since one story may have a template of its own. */
final class SelectorHealth {
    private static final int STORIES = 5;

    /** By the story's id, oldest reading first, whether the selector found no text. */
    private final Map<String, Boolean> misses = new LruMap<>(STORIES);

    void note(String id, boolean hasMissed) {
        misses.put(id, hasMissed);
    }

    /** Whether the selector has missed on most of them; empty until a page has been read. */
    Optional<Boolean> isBroken() {
        return misses.isEmpty()
                ? Optional.empty()
                : Optional.of(2 * Collections.frequency(misses.values(), true) > misses.size());
    }
}
