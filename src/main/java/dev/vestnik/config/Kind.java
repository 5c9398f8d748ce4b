package dev.vestnik.config;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.vestnik.article.Excerpt;
import dev.vestnik.clean.Links;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A kind of value: how to read one, and what to tell a user who wrote something else. */
record Kind<T>(String expected, Function<String, @Nullable T> parser) {
    static final Kind<String> TEXT = new Kind<>("text without control characters", text -> {
        String line = text.replaceAll("\\s+", " ");
        return line.equals(Excerpt.of(line, line.length())) && line.chars().noneMatch(c -> c >= 0xFFFE) ? line : null;
    });
    static final Kind<String> NAME = matching("a name of Latin letters, digits, - and _", "[A-Za-z0-9][A-Za-z0-9_-]*");
    static final Kind<String> TOPIC =
            matching("a Kafka topic's name: Latin letters, digits, ., - and _", "(?!\\.\\.?$)[A-Za-z0-9._-]{1,249}");
    static final Kind<String> URL = new Kind<>(
            "an http(s) address, such as https://news.example.org",
            url -> url.contains("://") ? Links.absolute(url, null) : null);
    static final Kind<ZoneId> ZONE = new Kind<>("a time zone, such as Europe/Moscow or +03:00", ZoneId::of);
    static final Kind<Charset> CHARSET = new Kind<>("a charset, such as windows-1251 or koi8-r", Charset::forName);

    static final Kind<Boolean> FLAG = oneOf(List.of(true, false), String::valueOf);

    /** An enum's constants in lower case, with hyphens. */
    static <E extends Enum<E>> Kind<E> of(Class<E> type) {
        return oneOf(
                List.of(type.getEnumConstants()),
                constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    static <T> Kind<T> oneOf(Collection<T> choices, Function<T, String> name) {
        return new Kind<>(
                "one of " + choices.stream().map(name).collect(joining(", ")),
                text -> choices.stream()
                        .filter(choice -> name.apply(choice).equalsIgnoreCase(text))
                        .min(comparing(choice -> !name.apply(choice).equals(text)))
                        .orElse(null));
    }

    static Kind<Integer> between(int least, int most, String unit) {
        return new Kind<>("a number of " + unit + " from " + least + " to " + most, text -> {
            int number = Integer.parseInt(text);
            return number >= least && number <= most ? number : null;
        });
    }

    static Kind<String> matching(String expected, String pattern) {
        return new Kind<>(expected, text -> text.matches(pattern) ? text : null);
    }

    /** Null if the text is not of this kind. */
    @Nullable
    T parse(String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | IllegalStateException | DateTimeException e) {
            return null;
        }
    }
}
