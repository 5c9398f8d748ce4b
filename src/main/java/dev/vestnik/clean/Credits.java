package dev.vestnik.clean;

import dev.vestnik.article.Block;
import dev.vestnik.article.Paragraph;
import dev.vestnik.rules.Rule;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A picture's credit or caption that was typed as text: a paragraph of its own, or the end of one. */
final class Credits implements TextRule.PerParagraph {
    private static final List<String> LABELS = Words.list("""
            фото, видео, фото и видео, фотография, фотографии, иллюстрация, инфографика, коллаж, рисунок,
            скриншот, кадр, стоп-кадр, источник фото, источник видео, источник изображения, автор фото,
            автор видео, фотограф, обложка, фото на обложке, главное фото, на фото, на снимке, photo,
            photo credit, image credit, video""");

    private static final String ORIGIN = Words.anyOf("""
            автора, редакции, пресс-службы, из архива, из личного архива, из соцсетей, из открытых источников,
            с сайта, со страницы, предоставлено""");

    /** A credit is a name or two. A longer line after the label may be the story. */
    private static final int LONGEST = 160;

    /** What follows the label is a specification ("50 Мп, стабилизация") or a sentence, not a name. */
    private static final Pattern PROSE = Pattern.compile(
            ": (?:\\d[^ ]*+ |\\p{Ll}[^ ]*+(?: [^ ]++){3,}(?<=\\.)$)|\\p{Ll}{4}[.!?] \\p{Lu}[^ ]*+(?: [^ ]++){2,}(?<=\\.)$");

    private final Pattern credit;

    Credits(HouseStyle style) {
        String labelled = Words.anyOf(LABELS, style.phrases().credits()) + " ?(?::|©|/) ?\\S.*";
        String bare = Words.anyOf("фото, видео") + "(?: " + ORIGIN
                + "(?:(?: \\S++){0,4}(?<![.!?])|\\.)|(?: \\p{Lu}[\\p{L}./-]*+){1,3}(?<![.!?]))";
        credit = Pattern.compile("(?:^|(?<=[.!?…»] )(?=[(\\p{Lu}]))(?:© ?)?(?:\\((?:" + labelled + ")\\)\\.?|"
                + labelled + "|" + bare + ")$");
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_MEDIA;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, Story story) {
        String text = paragraph.text();
        int from = Math.max(0, text.length() - LONGEST);
        boolean mayBeCredit = text.indexOf(':', from) >= 0
                || text.indexOf('©', from) >= 0
                || text.indexOf('/', from) >= 0
                || text.indexOf("ото ", from) >= 0
                || text.indexOf("идео ", from) >= 0;
        if (!mayBeCredit) {
            return paragraph;
        }
        Matcher found = credit.matcher(text)
                .region(from, text.length())
                .useAnchoringBounds(false)
                .useTransparentBounds(true);
        return found.find() && !PROSE.matcher(found.group()).find()
                ? remove(paragraph, found.start(), found.end(), story)
                : paragraph;
    }
}
