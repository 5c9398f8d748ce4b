package dev.vestnik.model;

import static java.util.Objects.requireNonNull;

import dev.vestnik.support.Labelled;

/**
 * What a rule has to say about an event. The rule is stored as its id, so that a journal stays readable by a release
 * that does not know the rule.
 */
public record Finding(String rule, Level level, Message text) {
    public enum Level implements Labelled {
        /** The event is not exported. */
        REJECTED,
        /** The story was changed, then exported. */
        FIXED,
        /** The story was left as it is. */
        WARNING;
    }

    public Finding {
        requireNonNull(rule, "rule");
        requireNonNull(level, "level");
        requireNonNull(text, "text");
    }

    /** The text in English, as the JSON, the headers and the log have it. */
    public String message() {
        return text.english();
    }

    public boolean rejects() {
        return level == Level.REJECTED;
    }

    @Override
    public String toString() {
        return level.label() + " " + rule + ": " + message();
    }
}
