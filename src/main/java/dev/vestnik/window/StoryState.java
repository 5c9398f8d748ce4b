package dev.vestnik.window;

import dev.vestnik.support.Labelled;

/** Why a story is in a feed or not. */
public enum StoryState implements Labelled {
    EXPORTED,
    SCHEDULED,
    EXPIRED,
    WITHDRAWN,
    REJECTED,
    /** The feed does not take its category. */
    FILTERED_OUT,
    /** Another article owns its link, or has replaced it as its update. */
    DUPLICATE,
    /** The feed is full, by its size or by its number of items. */
    CUT,
    TAKEN_DOWN;
}
