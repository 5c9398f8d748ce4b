package dev.vestnik.app.config;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.vestnik.clean.Links;
import dev.vestnik.support.Excerpt;
import dev.vestnik.support.Labelled;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A kind of value: how to read one, and what to tell a user who wrote something else. */
record ValueType<T>(String expected, Function<String, @Nullable T> parser) {
    static final ValueType<String> TEXT = new ValueType<>("text without control characters", text -> {
        String line = text.replaceAll("\\s+", " ");
        return line.equals(Excerpt.of(line, line.length())) && line.chars().noneMatch(c -> c >= 0xFFFE) ? line : null;
    });
    static final ValueType<String> NAME =
            matching("a name of Latin letters, digits, - and _", "[A-Za-z0-9][A-Za-z0-9_-]*");
    static final ValueType<String> TOPIC =
            matching("a Kafka topic's name: Latin letters, digits, ., - and _", "(?!\\.\\.?$)[A-Za-z0-9._-]{1,249}");
    static final ValueType<String> URL = new ValueType<>(
            "an http(s) address, such as https://news.example.org",
            url -> url.contains("://") ? Links.absolute(url, null) : null);
    static final ValueType<ZoneId> ZONE = new ValueType<>("a time zone, such as Europe/Moscow or +03:00", ZoneId::of);
    static final ValueType<Charset> CHARSET =
            new ValueType<>("a charset, such as windows-1251 or koi8-r", Charset::forName);

    static final ValueType<Boolean> FLAG = oneOf(List.of(true, false), String::valueOf);

    /** Returns the type that accepts the names of the enum's constants, in lower case and with hyphens. */
    static <E extends Enum<E> & Labelled> ValueType<E> of(Class<E> type) {
        return oneOf(List.of(type.getEnumConstants()), constant -> constant.label());
    }

    static <T> ValueType<T> oneOf(Collection<T> choices, Function<T, String> name) {
        return new ValueType<>(
                "one of " + choices.stream().map(name).collect(joining(", ")),
                text -> choices.stream()
                        .filter(choice -> name.apply(choice).equalsIgnoreCase(text))
                        .min(comparing(choice -> !name.apply(choice).equals(text)))
                        .orElse(null));
    }

    static ValueType<Integer> between(int least, int most, String unit) {
        return new ValueType<>("a number of " + unit + " from " + least + " to " + most, text -> {
            int number = Integer.parseInt(text);
            return number >= least && number <= most ? number : null;
        });
    }

    static ValueType<String> matching(String expected, String pattern) {
        return new ValueType<>(expected, text -> text.matches(pattern) ? text : null);
    }

    /** Returns the type that accepts a valid word in any letter case, and gives it in lower case. */
    static ValueType<String> word(String expected, Predicate<String> isValid) {
        return new ValueType<>(expected, text -> {
            String word = text.toLowerCase(Locale.ROOT);
            return isValid.test(word) ? word : null;
        });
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
