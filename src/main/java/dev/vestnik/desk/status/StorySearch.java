package dev.vestnik.desk.status;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Links;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Page;
import dev.vestnik.model.rules.WordList;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.Placement;
import dev.vestnik.window.Window;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds stories in the window, whether or not a feed has them. Its methods block. */
@Singleton
public record StorySearch(Map<String, Source> sources, Window window) {
    static final Comparator<Placement> NEWEST_FIRST =
            comparing(StorySearch::date).reversed().thenComparing(Placement::key);

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]++");
    private static final int MOST_WORDS = 30;

    public record Found(Placement story, String address) {}

    /** The stories that have, or have had, this link. It may be relative to a source's site. */
    public List<Placement> byLink(String link) {
        return withAddress(link).stream().map(Found::story).toList();
    }

    /** The stories that have, or have had, this link, each with the link as resolved against its source's site. */
    public List<Found> withAddress(String link) {
        return addresses(link).entrySet().stream()
                .flatMap(source -> {
                    String page = Page.identity(source.getValue());
                    return window.stories(source.getKey()).stream()
                            .filter(story -> story.resolved().pages().contains(page))
                            .map(story -> new Found(story, source.getValue()));
                })
                .sorted(comparing(found -> found.story().key()))
                .toList();
    }

    /** Resolves the link against each source's site, and returns the absolute addresses by source name. */
    public Map<String, String> addresses(String link) {
        Map<String, String> addresses = new LinkedHashMap<>();
        sources.forEach((name, source) -> addresses.compute(
                name, (same, none) -> Links.page(link, source.style().site())));
        return addresses;
    }

    public List<Placement> byId(@Nullable String source, String id) {
        return all().filter(story -> story.key().id().equals(id.strip())
                        && (source == null || story.key().source().equals(source)))
                .sorted(comparing(Placement::key))
                .toList();
    }

    /** The stories that have this text as their id or link, and then those that have its words in their titles. */
    public List<Placement> byAnything(String text) {
        Map<ArticleKey, Placement> found = new LinkedHashMap<>();
        Stream.of(byId(null, text), byLink(text), text.strip().startsWith("/") ? List.<Placement>of() : byTitle(text))
                .flatMap(List::stream)
                .forEach(story -> found.putIfAbsent(story.key(), story));
        return List.copyOf(found.values());
    }

    /** The stories in whose title each word of the text begins a word, so that a stem finds its inflected forms. */
    private List<Placement> byTitle(String text) {
        List<String> words = BETWEEN_WORDS
                .splitAsStream(WordList.fold(text))
                .filter(word -> !word.isEmpty())
                .limit(MOST_WORDS)
                .toList();
        return words.isEmpty()
                ? List.of()
                : all().filter(story -> {
                            String title = WordList.fold(
                                    requireNonNullElse(story.resolved().title(), ""));
                            return words.stream().allMatch(word -> beginsWord(title, word));
                        })
                        .sorted(NEWEST_FIRST)
                        .toList();
    }

    private static boolean beginsWord(String title, String word) {
        int at = title.indexOf(word);
        while (at > 0 && Character.isLetterOrDigit(title.charAt(at - 1))) {
            at = title.indexOf(word, at + 1);
        }
        return at >= 0;
    }

    private Stream<Placement> all() {
        return sources.keySet().stream().flatMap(source -> window.stories(source).stream());
    }

    static Instant date(Placement story) {
        return requireNonNullElse(story.resolved().due(), story.resolved().changedAt());
    }
}
