package dev.vestnik.config;

import dev.vestnik.render.Encoding;
import dev.vestnik.render.Feed;
import dev.vestnik.render.Profile;
import dev.vestnik.render.YandexProfile;
import dev.vestnik.window.Scope;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Reads the keys under {@code vestnik.feeds.NAME}. */
final class FeedReader {
    private static final Kind<Integer> SIZE = Kind.between(1_000, 1_000_000_000, "bytes");

    private FeedReader() {}

    static Feed read(String name, Section feed, Set<String> sourceNames, String publicUrl) {
        Profile profile = feed.optional(
                "profile", Kind.oneOf(List.of(new YandexProfile()), any -> "yandex"), new YandexProfile());
        Feed.Masthead masthead = new Feed.Masthead(
                feed.required("title", Kind.TEXT),
                feed.required("link", Kind.URL),
                feed.required("description", Kind.TEXT),
                feed.required("logo", Kind.URL),
                feed.required("square-logo", Kind.URL));
        Kind<String> source = Kind.oneOf(sourceNames, Function.identity());
        feed.require("sources", source);
        Scope scope = new Scope(
                feed.list("sources", source).stream().distinct().toList(),
                feed.list("categories", Kind.TEXT),
                feed.list("exclude-categories", Kind.TEXT),
                profile.window());
        return new Feed(
                name,
                masthead,
                scope,
                feed.list("known-categories", Kind.TEXT),
                profile,
                feed.optional("encoding", Kind.of(Encoding.class), Encoding.UTF_8),
                feed.optional("time-zone", Kind.ZONE, SettingsReader.MOSCOW),
                feed.optional("max-size", SIZE, 10_000_000),
                publicUrl);
    }
}
