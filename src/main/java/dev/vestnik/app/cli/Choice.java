package dev.vestnik.app.cli;

import dev.vestnik.app.WrongUse;
import dev.vestnik.outlet.Profile;
import dev.vestnik.outlet.profile.Profiles;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.support.Excerpt;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Picks a source, a feed or a profile by the name that an option gives. */
final class Choice {
    private Choice() {}

    static final class ProfileNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Profiles.ALL.stream().map(Map.Entry::getKey).iterator();
        }
    }

    static final class FormatNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(SourceFormat.values()).map(SourceFormat::label).iterator();
        }
    }

    static Profile profile(String name) {
        Map<String, Profile> profiles = new LinkedHashMap<>();
        Profiles.ALL.forEach(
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
