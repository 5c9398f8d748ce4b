package dev.vestnik.clean;

import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.WordList;
import java.util.regex.Pattern;

/** Recognises notices that the law requires. They must stay, though they repeat and sit in footers like clutter. */
public final class LegalNotices {
    private static final WordList PHRASES = WordList.named("legal", "notices");
    private static final Pattern AGE_MARK = Pattern.compile("(?<![\\p{L}\\d+])(?:0|6|12|16|18|21)\\+(?![\\d+])");

    private static final Pattern ERID = Pattern.compile("(?i)(?<!\\p{L})erid(?!\\p{L})");

    private LegalNotices() {}

    public static boolean occurIn(String text) {
        return PHRASES.occursIn(text, 0)
                || (text.indexOf('+') >= 0 && AGE_MARK.matcher(text).find())
                || hasErid(text);
    }

    /**
     * Whether the paragraph has a legal notice between these offsets. The text of a link is ignored unless it has an
     * erid (a Russian advert's id), because a linked headline may name a banned group just as a notice does.
     */
    public static boolean occurIn(Paragraph paragraph, int start, int end) {
        StringBuilder text = new StringBuilder(paragraph.text().substring(start, end));
        for (Paragraph.Mark mark : paragraph.marks()) {
            if (mark.kind() == Paragraph.Mark.Kind.LINK
                    && !hasErid(paragraph.text().substring(mark.start(), mark.end()))) {
                for (int at = Math.max(start, mark.start()); at < Math.min(end, mark.end()); at++) {
                    text.setCharAt(at - start, ' ');
                }
            }
        }
        return occurIn(text.toString());
    }

    public static boolean hasErid(String text) {
        return (text.indexOf('d') >= 0 || text.indexOf('D') >= 0)
                && ERID.matcher(text).find();
    }
}
