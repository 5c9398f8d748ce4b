package dev.vestnik.clean.body;

import dev.vestnik.article.Block;
import dev.vestnik.article.Paragraph;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.rules.Rule;
import dev.vestnik.rules.WordList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A picture's credit or caption that was typed as text: a paragraph of its own, or the end of one. */
public final class Credits implements BodyRule.PerParagraph {
    private static final WordList LABELS = WordList.named("credits", "labels");
    private static final WordList BARE_LABELS = WordList.named("credits", "bare-labels");
    private static final String ORIGIN = WordPatterns.anyOf("credits", "origins");

    /** A credit is a name or two. A longer line after the label may be the story. */
    private static final int LONGEST = 160;

    /** What follows the label is a specification ("50 Мп, стабилизация") or a sentence, not a name. */
    private static final Pattern PROSE = Pattern.compile(
            ": (?:\\d[^ ]*+ |\\p{Ll}[^ ]*+(?: [^ ]++){3,}(?<=\\.)$)|\\p{Ll}{4}[.!?] \\p{Lu}[^ ]*+(?: [^ ]++){2,}(?<=\\.)$");

    private final Pattern credit;

    public Credits(HouseStyle style) {
        String labelled = LABELS.plus(style.phrases().credits()).regex() + " ?(?::|©|/) ?\\S.*";
        String bare = BARE_LABELS.regex() + "(?: " + ORIGIN
                + "(?:(?: \\S++){0,4}(?<![.!?])|\\.)|(?: \\p{Lu}[\\p{L}./-]*+){1,3}(?<![.!?]))";
        credit = Pattern.compile("(?:^|(?<=[.!?…»] )(?=[(\\p{Lu}]))(?:© ?)?(?:\\((?:" + labelled + ")\\)\\.?|"
                + labelled + "|" + bare + ")$");
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_MEDIA;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        int from = Math.max(0, text.length() - LONGEST);
        boolean mayBeCredit = text.indexOf(':', from) >= 0
                || text.indexOf('©', from) >= 0
                || text.indexOf('/', from) >= 0
                || BARE_LABELS.occursIn(text, from);
        if (!mayBeCredit) {
            return paragraph;
        }
        Matcher found = credit.matcher(text)
                .region(from, text.length())
                .useAnchoringBounds(false)
                .useTransparentBounds(true);
        return found.find() && !PROSE.matcher(found.group()).find()
                ? remove(paragraph, found.start(), found.end(), context)
                : paragraph;
    }
}
