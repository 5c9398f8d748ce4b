package dev.vestnik.clean;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Builds the rules' regular expressions from word lists. They all see text whose white space is single spaces. */
final class Words {
    /** Where a word begins and ends, in any script. */
    static final String START = "(?<![\\p{L}\\d])";

    static final String END = "(?![\\p{L}\\d])";

    static final String DASH = "(?:[—–]|--?)";

    private Words() {}

    /** The phrases of a list that has commas between them. */
    static List<String> list(String phrases) {
        return List.of(phrases.strip().split(",\\s+"));
    }

    /** Matches any of the phrases, in any letter case and with е for ё. With no phrases it matches nothing. */
    static String anyOf(List<String> phrases, List<String> more) {
        String choices = Stream.concat(phrases.stream(), more.stream())
                .sorted(comparing(String::length).reversed())
                .map(phrase -> Stream.of(Characters.line(phrase).split("[еёЕЁ]", -1))
                        .map(Pattern::quote)
                        .collect(joining("[её]")))
                .collect(joining("|"));
        return choices.isEmpty() ? "(?!)" : "(?iu:" + choices + ")";
    }

    static String anyOf(String phrases) {
        return anyOf(list(phrases), List.of());
    }

    /** Finds a word that begins with any of the stems. */
    static Pattern stems(String stems) {
        return Pattern.compile(START + anyOf(stems));
    }

    /** Matches a publisher's name, with or without quotation marks. */
    static String publisher(HouseStyle style) {
        String name = anyOf(style.phrases().publisherNames(), List.of());
        return "(?:[«\"“„]" + name + "[»\"”“]|" + name + ")";
    }
}
