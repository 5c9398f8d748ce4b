package dev.vestnik.config;

import dev.vestnik.render.Encoding;
import dev.vestnik.render.Feed;
import dev.vestnik.render.Profile;
import dev.vestnik.render.Terms;
import dev.vestnik.window.Scope;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the keys under {@code vestnik.feeds.NAME}. */
final class FeedReader {
    private static final Kind<Integer> SIZE = Kind.between(1_000, 1_000_000_000, "bytes");

    private FeedReader() {}

    static Feed read(String name, Section feed, Set<String> sourceNames, String publicUrl) {
        Profile profile = feed.optional("profile", Kind.oneOf(Profile.ALL, Map.Entry::getKey), Profile.ALL.get(0))
                .getValue()
                .apply((key, choices) -> choice(feed, key, choices));
        Terms terms = profile.terms();
        if (terms.needsLogos()) {
            feed.require("logo", Kind.URL);
            feed.require("square-logo", Kind.URL);
        }
        Feed.Masthead masthead = new Feed.Masthead(
                feed.required("title", Kind.TEXT),
                feed.required("link", Kind.URL),
                feed.required("description", Kind.TEXT),
                feed.optional("logo", Kind.URL),
                feed.optional("square-logo", Kind.URL));
        Kind<String> source = Kind.oneOf(sourceNames, Function.identity());
        feed.require("sources", source);
        Scope scope = new Scope(
                feed.list("sources", source).stream().distinct().toList(),
                feed.list("categories", Kind.TEXT),
                feed.list("exclude-categories", Kind.TEXT),
                terms.window());
        return new Feed(
                name,
                masthead,
                scope,
                feed.list("known-categories", Kind.TEXT),
                profile,
                feed.optional("encoding", Kind.oneOf(terms.encodings(), Encoding::label), Encoding.UTF_8),
                feed.optional("time-zone", Kind.ZONE, SettingsReader.MOSCOW),
                feed.optional("max-size", SIZE, 10_000_000),
                publicUrl);
    }

    private static String choice(Section feed, String key, List<String> choices) {
        List<String> given = Section.spellings(key)
                .flatMap(spelling ->
                        Stream.ofNullable(feed.optional(spelling, Kind.oneOf(choices, Function.identity()))))
                .toList();
        return given.isEmpty() ? choices.get(0) : given.get(0);
    }
}
