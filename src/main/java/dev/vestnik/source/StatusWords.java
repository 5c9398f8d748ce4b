package dev.vestnik.source;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.model.rules.WordList;
import java.util.regex.Pattern;

/**
 * Classifies the values of an event's status field. Words such as "draft" withdraw a story even if the source's
 * {@link Mapping} forgets to list them. Matching ignores case, spaces, {@code _} and {@code -}, and reads ё as е.
 */
public final class StatusWords {
    private static final Pattern SEPARATORS = Pattern.compile("(?<!^)[\\s_-]++");
    private static final Pattern NEVER_PUBLIC = Pattern.compile(any("never-public") + "|" + any("stage-prefixes") + "?"
            + any("stages") + "|" + any("negations") + any("public"));
    private static final Pattern NO = Pattern.compile(any("no") + "|0++(?:\\.0++)?|-\\d++");
    private static final Pattern YES = Pattern.compile(any("yes"));

    private static final Pattern PUBLIC = Pattern.compile(any("public") + "|" + any("also-public"));

    private StatusWords() {}

    /** Whether the status is a word that always withdraws, or holds one, like {@code {"id": 3, "name": "draft"}}. */
    public static boolean isNeverPublic(JsonNode status) {
        return status.isContainerNode()
                ? status.valueStream().anyMatch(StatusWords::isNeverPublic)
                : is(NEVER_PUBLIC, status.asText())
                        || EventType.of(status.asText()).withdraws();
    }

    public static boolean isPublic(String word) {
        return is(PUBLIC, word);
    }

    public static boolean isNo(String word) {
        return is(NO, word);
    }

    public static boolean isYes(String word) {
        return is(YES, word);
    }

    private static boolean is(Pattern words, String word) {
        return words.matcher(joined(word)).matches();
    }

    private static String any(String list) {
        return WordList.of(WordList.named("statuses", list).entries().stream()
                        .map(StatusWords::joined)
                        .toList())
                .regex();
    }

    private static String joined(String word) {
        return SEPARATORS.matcher(word.strip()).replaceAll("");
    }
}
