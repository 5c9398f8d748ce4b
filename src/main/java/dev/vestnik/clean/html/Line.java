package dev.vestnik.clean.html;

import dev.vestnik.clean.Characters;
import dev.vestnik.clean.LegalNotices;
import dev.vestnik.clean.WordPatterns;
import dev.vestnik.clean.date.Days;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/** One line of an {@link Outline}: its text, and how much of that is links. */
final class Line {
    private static final Pattern SENTENCE_END = Pattern.compile("[.!?…][»\"”’)]*+$");
    private static final Pattern STAMP = Pattern.compile("\\d\\d? " + Days.MONTH + "(?!\\p{L})\\.?(?: \\d{4})?(?: (?:"
            + Days.YEAR + "|" + Days.YEAR_SHORT + ")(?!\\p{L}))?");

    private static final Pattern POINTER = Pattern.compile("[\\d ]{0,4}+[-•►▶→»>]");

    /** A line with this many letters outside links counts as prose, even without a full stop. */
    private static final int PROSE_LETTERS = 70;

    private final List<TextNode> nodes = new ArrayList<>(1);
    private final List<Element> links = new ArrayList<>(0);
    private final StringBuilder all = new StringBuilder();
    private final StringBuilder unlinked = new StringBuilder();
    private String text = "";
    private int plainLetters;
    private int linkLetters;
    private boolean isHeading;
    private boolean isProse;

    void add(TextNode node, @Nullable Element link, boolean inHeading) {
        String piece = node.getWholeText();
        all.append(piece);
        unlinked.append(link == null ? piece : " ");
        if (!piece.chars().allMatch(c -> Characters.isSpace((char) c))) {
            nodes.add(node);
            isHeading = inHeading;
            if (link != null) {
                linkLetters += letters(piece);
                if (links.isEmpty() || !links.get(links.size() - 1).equals(link)) {
                    links.add(link);
                }
            }
        }
    }

    void addSpace() {
        all.append(' ');
    }

    /** Computes the text, letter count and {@code isProse}. The count omits links, URLs and, in a short line, dates. */
    void finish() {
        text = Characters.line(all.toString());
        plainLetters = letters(
                unlinked.indexOf("://") < 0
                        ? unlinked
                        : WordPatterns.ADDRESS.matcher(unlinked).replaceAll(""));
        if (plainLetters > 0 && plainLetters < PROSE_LETTERS) {
            plainLetters =
                    letters(STAMP.matcher(Characters.line(unlinked.toString())).replaceAll(""));
        }
        isProse = plainLetters >= PROSE_LETTERS || (plainLetters > 0 && words() > 1 && endsSentence() && !isLinks());
    }

    String text() {
        return text;
    }

    List<TextNode> nodes() {
        return nodes;
    }

    List<Element> links() {
        return links;
    }

    int words() {
        return 1 + (int) text.chars().filter(c -> c == ' ').count();
    }

    boolean isHeading() {
        return isHeading;
    }

    boolean isProse() {
        return isProse;
    }

    boolean endsSentence() {
        return SENTENCE_END
                .matcher(text)
                .region(Math.max(0, text.length() - 5), text.length())
                .find();
    }

    boolean isLinks() {
        return linkLetters > 0 && plainLetters <= 1;
    }

    /** Whether links hold every letter of the text from this index on. */
    boolean isLinkFrom(int index) {
        return plainLetters <= letters(text.substring(0, index));
    }

    /** Whether the line opens with a hyphen, bullet or arrow, perhaps after a number, as in "12 → Headline". */
    boolean startsWithBullet() {
        return POINTER.matcher(text).lookingAt();
    }

    boolean isMostlyLinks() {
        return linkLetters > plainLetters;
    }

    /** Whether the line has no link text, and at most one letter besides a date or a URL. */
    boolean isStamp() {
        return plainLetters <= 1 && linkLetters == 0;
    }

    boolean isLegal() {
        return LegalNotices.occurIn(Characters.line(unlinked.toString())) || LegalNotices.hasErid(text);
    }

    private static int letters(CharSequence piece) {
        int letters = 0;
        for (int i = 0; i < piece.length(); i++) {
            letters += Character.isLetter(piece.charAt(i)) ? 1 : 0;
        }
        return letters;
    }
}
