package dev.vestnik.model.rules;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells a title that is written in capitals from one that is a few acronyms. */
final class Capitals {
    private static final int FEW = 3;
    private static final Pattern LETTERS = Pattern.compile("\\p{L}++");

    /** Matches a likely acronym: up to 3 letters, or 4 to 5 that are Latin or have 3 consonants in a row. */
    private static final Pattern ACRONYM = Pattern.compile("\\p{L}{1,3}|[A-Z]{4,5}|(?=.{4,5}$).*[^"
            + String.join("", WordList.named("titles", "vowels").entries()) + "]{3}.*");

    private static final WordList SPOKEN = WordList.named("titles", "acronyms");

    private Capitals() {}

    static boolean areAll(String title) {
        if (title.codePoints().anyMatch(Character::isLowerCase)
                || title.codePoints().noneMatch(Character::isUpperCase)) {
            return false;
        }
        return title.split(" ", FEW + 1).length > FEW
                || LETTERS.matcher(title)
                        .results()
                        .map(MatchResult::group)
                        .anyMatch(word ->
                                !SPOKEN.has(word) && !ACRONYM.matcher(word).matches());
    }
}
