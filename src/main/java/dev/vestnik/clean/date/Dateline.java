package dev.vestnik.clean.date;

import static java.util.stream.Collectors.joining;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.WordPatterns;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Recognises a dateline: the place, day and news agency that open a wire story. A place and a day with no agency count
 * only if the place is in capitals, because an ordinary sentence may open with them too.
 */
public final class Dateline {
    private static final String DASH = " ?" + WordPatterns.DASH + " ";
    private static final String NAME = "\\p{Lu}[\\p{L}\\d-]*+(?:\\.[A-Za-z]{2,4}+)?";
    private static final String PLACE = NAME + "(?:(?: |/|, | [—–-] )" + NAME + "){0,3}?(?: \\([^()]{1,40}\\))?";
    private static final String CAPITALS =
            "\\p{Lu}[\\p{Lu}-]{2,}+(?:[ /]\\p{Lu}[\\p{Lu}-]++){0,2}(?: \\([^()]{1,40}\\)|, " + NAME + ")?";
    private static final String MONTH = Days.MONTH;
    private static final String DAY = "(?:\\d\\d? " + MONTH + "|" + MONTH
            + "\\.? \\d\\d?|\\d\\d\\.\\d\\d\\.20\\d\\d)(?:,? 20\\d\\d(?: " + Days.YEAR + "| " + Days.YEAR_SHORT
            + ")?)?(?:\\.?,? \\d\\d:\\d\\d)?"
            + WordPatterns.END;
    private static final String BYLINE = "(?:, " + NAME + "(?: " + NAME + "){0,2}){0,2}";
    private static final String MARKED_AGENCY = "(?:/[^/]{2,60}/|\\(\\p{Lu}[^()]{1,30}\\))";
    private static final String SHOUTED_AGENCY = "\\p{Lu}[\\p{Lu}\\d.-]{2,}+(?: \\p{Lu}[\\p{Lu}\\d.-]++){0,2}";
    private static final String LATIN_AGENCY = "[A-Z][A-Za-z\\d-]++(?:\\.[A-Za-z]{2,4}+)?";
    private static final String STORY = "(?:$|(?=[«\"“„—–\\d\\p{Lu}]))";
    private static final int LONGEST = 200;

    private final Pattern dateline;

    public Dateline(HouseStyle style) {
        String publisher = WordPatterns.publisher(style);
        String stop = "(?:\\. ?(?:" + WordPatterns.DASH + " )?|: |" + DASH + ")";
        dateline = Pattern.compile(Stream.of(
                        PLACE + "[,.] " + DAY + "(?:[.,]? |\\.?" + DASH + ")(?:(?:" + publisher + BYLINE + "|"
                                + MARKED_AGENCY + ")(?:" + stop + "| |$))",
                        PLACE + "[,.] " + DAY + "[.,] " + SHOUTED_AGENCY + DASH,
                        CAPITALS + "[,.] " + DAY + "\\.?" + DASH + NAME + "(?: " + NAME + "){0,2}" + BYLINE + "\\. ",
                        CAPITALS + "[,.] " + DAY + stop,
                        PLACE + DASH + DAY + ", " + publisher + stop,
                        PLACE + "[,.] " + DAY + "[,.] " + LATIN_AGENCY + stop,
                        PLACE + "[,.] " + DAY + "\\. " + SHOUTED_AGENCY + "(?:(?<=\\.) |" + stop + ")",
                        PLACE + ", " + DAY + " \\(\\p{Lu}[^()]{1,70}\\)" + DASH,
                        DAY + ", " + PLACE + " " + MARKED_AGENCY + stop,
                        "\\d\\d\\.\\d\\d\\.20\\d\\d, " + PLACE + ",? \\d\\d:\\d\\d(?::\\d\\d)? ",
                        CAPITALS + ",? " + MARKED_AGENCY + " ?" + WordPatterns.DASH + " ?(?<!\\) [—–] )",
                        PLACE + "(?:[,.] |" + DASH + "| \\()" + publisher + "\\)?" + stop,
                        publisher + "(?:, " + DAY + ")?" + stop)
                .collect(joining("|", "(?:", ")" + STORY)));
    }

    /** How many characters at the start of a paragraph are a dateline; 0 if none. */
    public int lengthIn(String paragraph) {
        Matcher found = dateline.matcher(paragraph)
                .region(0, Math.min(paragraph.length(), LONGEST))
                .useAnchoringBounds(false)
                .useTransparentBounds(true);
        return found.lookingAt() ? found.end() : 0;
    }
}
