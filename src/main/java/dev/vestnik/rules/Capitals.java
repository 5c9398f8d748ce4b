package dev.vestnik.rules;

import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells a title that shouts from one that is a few acronyms. */
final class Capitals {
    private static final int FEW = 3;
    private static final Pattern LETTERS = Pattern.compile("\\p{L}++");

    /** Short, Latin, or with a run of consonants that no short word has. */
    private static final Pattern ACRONYM = Pattern.compile("\\p{L}{1,3}|[A-Z]{4,5}|(?=.{4,5}$).*[^АЕЁИОУЫЭЮЯЬЪ]{3}.*");

    /** The acronyms that read like words. */
    private static final Set<String> SPOKEN = Set.of(
            "НАТО", "ОБСЕ", "ОПЕК", "ЮНЕСКО", "ЮНИСЕФ", "МАГАТЭ", "БРИКС", "ЕАЭС", "АТЭС", "АСЕАН", "ПАСЕ", "ФИФА",
            "УЕФА", "ФИДЕ", "ВАДА", "РУСАДА", "ФСИН", "ОМОН", "СОБР", "ОСАГО", "КАСКО", "ТАСС", "МГИМО", "КАМАЗ",
            "МКАД", "МРОТ", "НАСА", "ЗАГС", "ВЦИОМ", "СИЗО");

    private Capitals() {}

    static boolean shout(String title) {
        if (title.codePoints().anyMatch(Character::isLowerCase)
                || title.codePoints().noneMatch(Character::isUpperCase)) {
            return false;
        }
        return title.split(" ", FEW + 1).length > FEW
                || LETTERS.matcher(title)
                        .results()
                        .map(MatchResult::group)
                        .anyMatch(word ->
                                !SPOKEN.contains(word) && !ACRONYM.matcher(word).matches());
    }
}
