package dev.vestnik.admin;

import static java.util.stream.Collectors.joining;

import dev.vestnik.rules.Resources;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Puts findings into Russian. The journal stores them in English, so they are recognised by their wording, which serves
 * for those that earlier releases stored as well.
 */
public final class Translations {
    /** In the English half, {} stands for a value and {+} for words that have a line of their own. */
    private static final Pattern GAP = Pattern.compile("\\{\\+?}");

    private static final Pattern PLACE = Pattern.compile("\\{(\\d)}");

    private record Phrase(Pattern english, List<Boolean> nests, String russian) {}

    private static final List<Phrase> PHRASES = Resources.text("status/findings_ru.txt")
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> line.split(" => ", 2))
            .map(halves -> new Phrase(
                    Pattern.compile(Stream.of(GAP.split(halves[0], -1))
                            .map(Pattern::quote)
                            .collect(joining("(.*?)"))),
                    GAP.matcher(halves[0])
                            .results()
                            .map(gap -> gap.group().contains("+"))
                            .toList(),
                    halves[1]))
            .toList();

    private Translations() {}

    /** Empty for a message that only a later release knows. */
    public static Optional<String> russian(String message) {
        return PHRASES.stream()
                .flatMap(phrase -> translated(phrase, message).stream())
                .findFirst();
    }

    private static Optional<String> translated(Phrase phrase, String message) {
        Matcher found = phrase.english().matcher(message);
        if (!found.matches()) {
            return Optional.empty();
        }
        List<String> values = new ArrayList<>();
        for (boolean nests : phrase.nests()) {
            String value = found.group(values.size() + 1);
            Optional<String> inRussian = nests && !value.isEmpty() ? russian(value) : Optional.of(value);
            if (inRussian.isEmpty()) {
                return inRussian;
            }
            values.add(inRussian.get());
        }
        return Optional.of(PLACE.matcher(phrase.russian())
                .replaceAll(place -> Matcher.quoteReplacement(values.get(Integer.parseInt(place.group(1)) - 1))));
    }
}
