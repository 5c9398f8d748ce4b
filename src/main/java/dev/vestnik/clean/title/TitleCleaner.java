package dev.vestnik.clean.title;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.date.Days;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes out of a title what Yandex forbids there. */
public final class TitleCleaner {
    private static final WordList NOTES = WordList.named("titles", "notes");
    private static final String ATTENTION = WordPatterns.anyOf("titles", "attention");

    private static final String TIME =
            "(?:[01]?\\d|2[0-3]):[0-5]\\d(?::[0-5]\\d)?(?: " + WordPatterns.anyOf("dates", "after-time") + ")?";
    private static final String AT =
            "(?:" + WordList.named("dates", "before-time").exactRegex() + " )?";
    private static final String AND =
            " " + WordList.named("titles", "between-notes").exactRegex() + " ";
    private static final String DIGITS =
            "(?:[0-3]?\\d[./][01]\\d[./](?:20)?[0-4]\\d|20\\d\\d-[01]\\d-[0-3]\\d)(?: ?" + Days.YEAR_SHORT + "\\.?)?";
    private static final String NAMED = "[0-3]?\\d " + Days.MONTH + "\\.?";
    private static final String YEAR = " 20\\d\\d(?: (?:" + Days.YEAR + "|" + Days.YEAR_SHORT + "\\.?))?";
    private static final String DAY = "(?:" + DIGITS + "|" + NAMED + "(?:" + YEAR + ")?)";

    private static final String BEFORE_CAPITAL = "(?=[«\"“]?\\p{Lu})";
    private static final String DASH = " " + WordPatterns.DASH + " ";
    private static final String STOP = "(?:!++|:|\\.)(?: |$)";

    private static final Pattern COPULA = WordPatterns.stems("titles", "copula-stems");
    private static final Pattern DEADLINE = WordPatterns.stems("titles", "deadline-stems");
    private static final Pattern SCORE = WordPatterns.stems("titles", "score-stems");
    private static final String NOTHING = "(?!)";
    private static final Pattern NEVER = Pattern.compile(NOTHING);

    private static final Pattern ELLIPSIS = Pattern.compile("\\.{3,}+|(?<=[?!])\\.\\.");
    private static final Pattern FINAL_DOTS = Pattern.compile("(?<![. ])[. ]++$|^[. ]++$");

    /** Matches a digit or punctuation. A title with neither has no prefix or suffix to remove, and is skipped. */
    private static final Pattern SET_APART = Pattern.compile("[\\d(\\[{|/+:.!?…•·—–]| -");

    private static final int MOST_CUTS = 10;

    /**
     * A prefix or suffix to cut from titles, and the rule to report. A title that matches {@code unless} is left alone:
     * "10:15" looks like a time, but stays in a title about a match's score.
     */
    private record Fix(Rule rule, TitleAffix affix, Pattern unless) {}

    private final HouseStyle style;
    private final List<Fix> fixes;
    private final Pattern shoutedNote;

    public TitleCleaner(HouseStyle style) {
        this.style = style;
        String word = NOTES.plus(style.phrases().titleNotes()).regex();
        String note = "(?:\\+ ?|\\d{1,3} |" + WordPatterns.anyOf("titles", "before-note") + " )?" + word
                + "(?: " + WordPatterns.anyOf("titles", "after-note") + ")?(?:,? " + AT + "(?:" + DAY
                + "|"
                + TIME + "|\\d\\d?\\.\\d\\d)){0,2}";
        String notes = note + "(?:(?:, ?| ?[+/] ?|" + AND + "| )" + note + "){0,4}";
        String stamp = "(?:" + DAY + ",? " + AT + TIME + "|" + TIME + ",? " + DAY + ")";
        String stopOrDash = STOP + "|" + DASH + BEFORE_CAPITAL;
        String colonOrDash = "[:.] |" + DASH;
        // Each affix's second and third arguments match its separators at the title's start and at its end.
        TitleAffix serviceNotes = new TitleAffix(notes, stopOrDash, ": |" + DASH + "| (?=\\+)", COPULA);
        TitleAffix urgent = new TitleAffix(ATTENTION, stopOrDash, NOTHING, NEVER);
        TitleAffix publisher =
                new TitleAffix(WordPatterns.publisher(style), colonOrDash + BEFORE_CAPITAL, ": |" + DASH, COPULA);
        TitleAffix dayAndTime = new TitleAffix(stamp, colonOrDash + "|,? " + BEFORE_CAPITAL, ", |" + DASH, DEADLINE);
        TitleAffix dayInDigits =
                new TitleAffix(DIGITS, "(?:" + colonOrDash + "| )" + BEFORE_CAPITAL, ", |" + DASH, DEADLINE);
        TitleAffix dayInWords = new TitleAffix(NAMED + YEAR, "(?:\\. |" + DASH + ")" + BEFORE_CAPITAL, DASH, NEVER);
        TitleAffix time =
                new TitleAffix("(?=\\d\\d)" + TIME, "(?:[.:]? |" + DASH + ")" + BEFORE_CAPITAL, NOTHING, NEVER);
        fixes = Stream.of(
                        new Fix(Rule.TITLE_NOTE, serviceNotes, NEVER),
                        new Fix(Rule.TITLE_NOTE, urgent, NEVER),
                        new Fix(Rule.TITLE_SOURCE, publisher, NEVER),
                        new Fix(Rule.TITLE_DATE, dayAndTime, NEVER),
                        new Fix(Rule.TITLE_DATE, dayInDigits, NEVER),
                        new Fix(Rule.TITLE_DATE, dayInWords, DEADLINE),
                        new Fix(Rule.TITLE_DATE, time, SCORE))
                .filter(fix -> style.applies(fix.rule()))
                .toList();
        shoutedNote = Pattern.compile(" (?=\\p{Lu}{4})" + word + "$");
    }

    /** Cleans a title, which must be one line of plain text. The result may be empty. */
    public String cleaned(String given, Findings findings) {
        String title = given;
        for (int cuts = 0; cuts < MOST_CUTS && SET_APART.matcher(title).find(); cuts++) {
            String shorter = withoutOneAffix(title, findings);
            if (shorter.equals(title)) {
                break;
            }
            title = shorter;
        }
        if (style.applies(Rule.TITLE_DOT) && title.indexOf('.') >= 0) {
            String undotted =
                    FINAL_DOTS.matcher(ELLIPSIS.matcher(title).replaceAll("…")).replaceFirst("");
            if (!undotted.equals(title)) {
                findings.add(Rule.TITLE_DOT, ELLIPSIS.matcher(title).find() ? "wrote-ellipsis" : "removed-final-dot");
            }
            title = undotted;
        }
        if (!title.isEmpty()
                && Character.isUpperCase(title.charAt(title.length() - 1))
                && shoutedNote.matcher(title).find()) {
            findings.warn(Rule.TITLE_NOTE, "kept-title-note");
        }
        return title.codePoints().anyMatch(Character::isLetterOrDigit) ? title : "";
    }

    private String withoutOneAffix(String title, Findings findings) {
        for (Fix fix : fixes) {
            TitleAffix.Cut cut = fix.affix().cut(title).orElse(null);
            if (cut != null && !fix.unless().matcher(title).find()) {
                findings.add(fix.rule(), "removed", cut.removed().strip());
                return cut.rest().strip();
            }
        }
        return title;
    }
}
