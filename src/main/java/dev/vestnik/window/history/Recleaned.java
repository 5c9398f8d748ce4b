package dev.vestnik.window.history;

import dev.vestnik.model.Change;

/**
 * The result of cleaning an event again, where it differs from the window's.
 *
 * @param change what to write to the journal
 */
public record Recleaned(Change change, Kind kind) {
    /**
     * What writing the change may do. The kinds are written in this order, so that no story shows before the change
     * that hides it is written.
     */
    public enum Kind {
        /** The text or the findings differ, and nothing that decides whether the story is shown. */
        REWORDS,
        /** It withdraws or postpones, or dates the story before the window. */
        HIDES,
        /** It may bring a story into the feeds, or change its link, id or version. */
        SHOWS,
        /** It ends a withdrawal or an embargo, gives one an older version, or accepts a version that a newer one outranks. */
        UNHIDES
    }
}
