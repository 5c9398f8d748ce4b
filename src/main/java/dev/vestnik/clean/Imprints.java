package dev.vestnik.clean;

import dev.vestnik.article.Block;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Paragraph;
import dev.vestnik.rules.Rule;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A copyright line, or one that only names the publisher. The publisher's name within a sentence stays, with a warning. */
final class Imprints implements TextRule.PerParagraph {
    private static final int LONGEST = 250;
    private static final String RESERVED = Words.anyOf("все права защищены", "all rights reserved");
    private static final String REPRINT = Words.anyOf(
                    "при использовании",
                    "при перепечатке",
                    "при цитировании",
                    "при копировании",
                    "при полном или частичном")
            + ".{0,120}" + Words.anyOf("ссылка") + ".{0,80}" + Words.anyOf("обязательна");

    private final Pattern imprint;
    private final @Nullable Pattern mention;

    Imprints(HouseStyle style) {
        String publisher = Words.publisher(style);
        imprint = Pattern.compile(
                "©(?! [—–-] ).*|(?:(?i:copyright) ?(?:©|\\([cс]\\)|\\d{4})|\\([cсCС]\\) ?(?:\\d{4}|" + publisher
                        + ")|\\d{4}(?:[—–-]\\d{4})? ©).*"
                        + "|" + RESERVED + "\\.?(?: ©.*)?|" + REPRINT + "[.!]?"
                        + "|(?:" + Words.anyOf("источник", "по материалам") + ":? )?" + publisher
                        + "(?:,? ©)?(?:,? \\d{4})?\\.?(?: " + RESERVED + "\\.?)?");
        mention = style.phrases().publisherNames().isEmpty()
                ? null
                : Pattern.compile(Words.anyOf(style.phrases().publisherNames(), List.of()) + Words.END);
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_SOURCE;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, Story story) {
        String text = paragraph.text();
        if (text.length() <= LONGEST && imprint.matcher(text).matches()) {
            return remove(paragraph, story);
        }
        for (Matcher name = mention == null ? null : mention.matcher(text); name != null && name.find(); ) {
            if (name.start() == 0 || !Character.isLetter(text.charAt(name.start() - 1))) {
                story.findings()
                        .warn(
                                rule(),
                                "the publisher's name " + Excerpt.quoted(name.group())
                                        + " is part of a sentence, so it stays");
                break;
            }
        }
        return paragraph;
    }
}
