package dev.vestnik.cli;

import dev.vestnik.article.Excerpt;
import dev.vestnik.render.Profile;
import java.util.LinkedHashMap;
import java.util.Map;

/** Picks a source, a feed or a profile by the name that an option gives. */
final class Choice {
    private Choice() {}

    static Profile profile(String name) {
        Map<String, Profile> profiles = new LinkedHashMap<>();
        Profile.ALL.forEach(
                profile -> profiles.put(profile.getKey(), profile.getValue().apply(Profile.Options.DEFAULTS)));
        return named(name, profiles, "--profile");
    }

    static <T> T named(String name, Map<String, T> choices, String option) {
        T chosen = choices.get(name);
        if (chosen == null) {
            throw new WrongUse(option + " is " + Excerpt.quoted(name) + "; expected one of "
                    + String.join(", ", choices.keySet()));
        }
        return chosen;
    }
}
