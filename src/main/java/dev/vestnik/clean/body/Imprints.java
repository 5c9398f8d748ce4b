package dev.vestnik.clean.body;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Removes a copyright or reprint notice, a line that only names the publisher, and its name as a sign-off. */
public final class Imprints implements BodyRule.PerParagraph {
    private static final int LONGEST = 250;
    private static final int LONGEST_NAME = 60;
    private static final String RESERVED = WordPatterns.anyOf("imprints", "reserved");
    private static final String REPRINT = WordPatterns.anyOf("imprints", "reprint-openings") + ".{0,120}"
            + WordPatterns.anyOf("imprints", "reprint-subjects") + ".{0,80}"
            + WordPatterns.anyOf("imprints", "reprint-endings");

    private final Pattern imprint;

    /** Matches the publisher's name where it follows a paragraph's last sentence, like a signature. */
    private final Pattern signature;

    public Imprints(HouseStyle style) {
        String publisher = WordPatterns.publisher(style);
        imprint = Pattern.compile(
                "©(?! [—–-] ).*|(?:(?i:copyright) ?(?:©|\\([cс]\\)|\\d{4})|\\([cсCС]\\) ?(?:\\d{4}|" + publisher
                        + ")|\\d{4}(?:[—–-]\\d{4})? ©).*"
                        + "|" + RESERVED + "\\.?(?: ©.*)?|" + REPRINT + "[.!]?"
                        + "|(?:" + WordPatterns.anyOf("imprints", "source-labels") + ":? )?" + publisher
                        + "(?:,? ©)?(?:,? \\d{4})?\\.?(?: " + RESERVED + "\\.?)?");
        signature = Pattern.compile("(?<=\\p{Ll}{3}[.!?] )" + publisher + "$");
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_SOURCE;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        if (text.length() <= LONGEST && imprint.matcher(text).matches()) {
            return remove(paragraph, context);
        }
        Matcher signed = text.endsWith(".")
                ? null
                : signature
                        .matcher(text)
                        .region(Math.max(0, text.length() - LONGEST_NAME), text.length())
                        .useTransparentBounds(true);
        return signed != null && signed.find() ? remove(paragraph, signed.start(), signed.end(), context) : paragraph;
    }
}
