package dev.vestnik.cli;

import dev.vestnik.article.Excerpt;
import java.util.Map;

/** Picks a source or a feed by the name that an option gives. */
final class Choice {
    private Choice() {}

    static <T> T named(String name, Map<String, T> choices, String option) {
        T chosen = choices.get(name);
        if (chosen == null) {
            throw new WrongUse(option + " is " + Excerpt.quoted(name) + "; expected one of "
                    + String.join(", ", choices.keySet()));
        }
        return chosen;
    }
}
