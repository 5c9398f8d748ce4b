package dev.vestnik.rules;

import static java.util.stream.Collectors.joining;

import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Finding;
import dev.vestnik.article.Genre;
import dev.vestnik.article.Size;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Requirements that hold alike for a story in the pipeline and for an item in somebody's feed. */
public final class Checks {
    private static final int LONG_SIDE = 300;
    private static final int SHORT_SIDE = 240;
    private static final int REPORT_TAGS = 5;
    private static final int LONGEST_TITLE = 200;
    private static final int SHORTEST_LENTA = 50;
    private static final int LONGEST_LENTA = 80;

    private Checks() {}

    /** What is wrong with a title once it is cleaned. */
    public static List<Finding> title(@Nullable String given, String title) {
        return Stream.of(
                        when(
                                title.isEmpty(),
                                Rule.TITLE_MISSING,
                                () -> given == null
                                        ? "the required field title is missing"
                                        : "the title " + Excerpt.quoted(given) + " has no words left after cleaning"),
                        when(
                                Capitals.areAll(title),
                                Rule.TITLE_CAPS,
                                () -> "the title " + Excerpt.quoted(title)
                                        + " is wholly in capitals; write it as a sentence"),
                        titleLength(title, LONGEST_TITLE, Rule.TITLE_LONG.level()))
                .flatMap(Optional::stream)
                .toList();
    }

    public static Optional<Finding> titleLength(String title, int longest, Finding.Level level) {
        int length = title.codePointCount(0, title.length());
        return length > longest
                ? Optional.of(
                        Rule.TITLE_LONG.finding(level, "the title has " + length + " characters, over " + longest))
                : Optional.empty();
    }

    public static Optional<Finding> lentaLength(String text) {
        int length = text.codePointCount(0, text.length());
        return when(
                length < SHORTEST_LENTA || length > LONGEST_LENTA,
                Rule.GENRE_LENTA_LENGTH,
                () -> "a lenta has %s to %s characters, and this text has %s"
                        .formatted(SHORTEST_LENTA, LONGEST_LENTA, length));
    }

    /** Nothing is known to be wrong if no categories are listed. */
    public static Optional<Finding> categoryKnown(@Nullable String category, List<String> known) {
        return when(
                category != null && !known.isEmpty() && known.stream().noneMatch(category::equalsIgnoreCase),
                Rule.CATEGORY_UNREGISTERED,
                () -> "the category " + Excerpt.quoted(String.valueOf(category))
                        + " is not among the feed's known-categories; Yandex skips those it was not told about");
    }

    /** One known side can show a picture to be too small, but only both can show it to be too narrow. */
    public static Optional<Finding> imageSize(String url, Size size) {
        boolean small = size.isKnown()
                ? size.longSide() < LONG_SIDE || size.shortSide() < SHORT_SIDE
                : size.longSide() > 0 && size.longSide() < SHORT_SIDE;
        return when(
                small,
                Rule.IMAGE_SMALL,
                () -> "%s is %s; Yandex needs %s×%s or more"
                        .formatted(Excerpt.quoted(url), size, LONG_SIDE, SHORT_SIDE));
    }

    /** A story without text must be a photo or video report, and carry enough tags for Yandex to place it. */
    public static Optional<Finding> withoutText(
            @Nullable Genre genre, boolean hasImage, boolean hasVideo, List<String> tags) {
        if (!hasVideo && !(genre == Genre.PHOTOGALLERY && hasImage)) {
            return Optional.of(Rule.TEXT_MISSING.finding(
                    "the body has no text, and the story is neither a video report nor a photogallery with pictures"));
        }
        long distinct = tags.stream()
                .map(tag -> tag.toLowerCase(Locale.ROOT))
                .distinct()
                .count();
        return when(
                distinct < REPORT_TAGS,
                Rule.TAGS_FEW,
                () -> "a report without text needs %s different tags, and this one has %s"
                        .formatted(REPORT_TAGS, distinct));
    }

    /** The media types that Yandex takes for a logo. */
    public static List<String> logoTypes(boolean isSquare) {
        return isSquare ? List.of("image/png") : List.of("image/png", "image/jpeg", "image/gif");
    }

    public static Finding unknownGenre(String label) {
        String known = Stream.of(Genre.values()).map(Genre::label).collect(joining(", "));
        return Rule.GENRE_UNKNOWN.finding("the genre " + Excerpt.quoted(label) + " is none of " + known);
    }

    public static Optional<Finding> categoryCount(List<String> categories) {
        return when(
                categories.size() > 1,
                Rule.CATEGORY_MANY,
                () -> "Yandex takes one category; the first of %s is %s"
                        .formatted(categories.size(), Excerpt.quoted(categories.get(0))));
    }

    private static Optional<Finding> when(boolean broken, Rule rule, Supplier<String> message) {
        return broken ? Optional.of(rule.finding(message.get())) : Optional.empty();
    }
}
