package dev.vestnik.connector.page.outline;

import java.util.List;
import org.jsoup.nodes.TextNode;

/**
 * The visible text between two breaks of a page, such as a paragraph, a heading or a list item.
 *
 * @param block the innermost block that has the line
 * @param linked how many of the text's characters are in links
 * @param headingLevel 1 for {@code h1}, and so on; 0 outside a heading
 */
public record TextLine(String text, List<TextNode> nodes, PageBlock block, int linked, int headingLevel) {
    private static final String SENTENCE_ENDS = ".!?…:;。！？";
    private static final String CLOSERS = "»\"”’)]」』 ";
    private static final int SHORTEST_SENTENCE = 25;
    private static final int SHORTEST_WITHOUT_STOP = 90;

    /** Whether the line reads as running text, and not as a link, a label or a heading. */
    public boolean isProse() {
        int plain = text.length() - linked;
        if (headingLevel > 0 || endsInArrow()) {
            return false;
        }
        return endsSentence()
                ? text.length() >= SHORTEST_SENTENCE && plain >= 12
                : plain >= SHORTEST_WITHOUT_STOP && plain > linked && isWords();
    }

    public boolean isLink() {
        return (2 * linked > text.length() && !isProse()) || endsInArrow();
    }

    /** Whether the line is mostly letters and spaces, unlike code that has strayed into a page's text. */
    private boolean isWords() {
        return text.chars()
                        .limit(SHORTEST_WITHOUT_STOP)
                        .filter(c -> c == ' ' || Character.isLetter(c))
                        .count()
                > 0.7 * SHORTEST_WITHOUT_STOP;
    }

    /** Whether it is a headline of which only the final arrow is a link, as in "The bridge is closed &gt;&gt;". */
    private boolean endsInArrow() {
        return linked > 0 && text.length() < 200 && (text.endsWith(">>") || text.endsWith("→"));
    }

    /** Whether a plain line is a whole sentence, and not a label. */
    public static boolean isSentence(String text) {
        return text.length() >= SHORTEST_SENTENCE && endsSentence(text);
    }

    public boolean endsSentence() {
        return endsSentence(text);
    }

    private static boolean endsSentence(String text) {
        int last = text.length() - 1;
        while (last > 0 && CLOSERS.indexOf(text.charAt(last)) >= 0) {
            last--;
        }
        return SENTENCE_ENDS.indexOf(text.charAt(last)) >= 0;
    }
}
