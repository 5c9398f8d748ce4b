package dev.vestnik.clean.body;

import dev.vestnik.article.Block;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Paragraph;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.rules.Rule;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A copyright line, or one that only names the publisher. The publisher's name within a sentence stays, with a warning.
 */
public final class Imprints implements BodyRule.PerParagraph {
    private static final int LONGEST = 250;
    private static final String RESERVED = WordPatterns.anyOf("imprints", "reserved");
    private static final String REPRINT = WordPatterns.anyOf("imprints", "reprint-openings") + ".{0,120}"
            + WordPatterns.anyOf("imprints", "reprint-subjects") + ".{0,80}"
            + WordPatterns.anyOf("imprints", "reprint-endings");

    private final Pattern imprint;
    private final List<String> spellings;

    public Imprints(HouseStyle style) {
        String publisher = WordPatterns.publisher(style);
        imprint = Pattern.compile(
                "©(?! [—–-] ).*|(?:(?i:copyright) ?(?:©|\\([cс]\\)|\\d{4})|\\([cсCС]\\) ?(?:\\d{4}|" + publisher
                        + ")|\\d{4}(?:[—–-]\\d{4})? ©).*"
                        + "|" + RESERVED + "\\.?(?: ©.*)?|" + REPRINT + "[.!]?"
                        + "|(?:" + WordPatterns.anyOf("imprints", "source-labels") + ":? )?" + publisher
                        + "(?:,? ©)?(?:,? \\d{4})?\\.?(?: " + RESERVED + "\\.?)?");
        // A search in any letter case would cost a tenth of all cleaning, for a warning.
        spellings = style.phrases().publisherNames().stream()
                .flatMap(name -> Stream.of(name, name.toUpperCase(Locale.ROOT)))
                .distinct()
                .toList();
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
        for (String name : spellings) {
            if (hasWord(text, name)) {
                context.findings()
                        .warn(
                                rule(),
                                "the publisher's name " + Excerpt.quoted(name) + " is part of a sentence, so it stays");
            }
        }
        return paragraph;
    }

    private static boolean hasWord(String text, String word) {
        for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
            int end = at + word.length();
            if ((at == 0 || !Character.isLetter(text.charAt(at - 1)))
                    && (end == text.length() || !Character.isLetter(text.charAt(end)))) {
                return true;
            }
        }
        return false;
    }
}
