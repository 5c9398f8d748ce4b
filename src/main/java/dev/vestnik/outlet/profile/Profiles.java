package dev.vestnik.outlet.profile;

import dev.vestnik.outlet.Profile;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

public final class Profiles {
    /** Each profile's name in the configuration, and how to make it. The first is the default. */
    public static final List<Map.Entry<String, Function<Profile.Options, Profile>>> ALL = List.of(
            Map.entry("yandex", options -> new YandexProfile()),
            Map.entry("dzen", DzenProfile::new),
            Map.entry("google-news", GoogleNewsProfile::new));

    private Profiles() {}
}
