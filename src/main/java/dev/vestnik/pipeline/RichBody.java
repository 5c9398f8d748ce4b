package dev.vestnik.pipeline;

import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.Paragraph.Mark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins the two forms in which a feed may give one text. The full text decides the words and the punctuation, and the
 * HTML adds its paragraphs, emphasis, links and pictures.
 *
 * <pre>{@code
 * full text   It sails today, the port says.
 * HTML        It sails <b>today</b>the port says
 * result      It sails <b>today</b>, the port says.
 * }</pre>
 */
final class RichBody {
    private RichBody() {}

    /** Returns {@code rich} in the wording of {@code plain}, or {@code plain} itself if their letters differ. */
    static List<Block> joined(List<Block> plain, List<Block> rich) {
        String text = Block.text(plain);
        String richText = Block.text(rich);
        if (hasSameWords(text, richText)) {
            return rich;
        }
        if (!letters(text).equals(letters(richText))) {
            return plain;
        }
        List<Block> reworded = reworded(rich, text);
        return hasSameWords(text, Block.text(reworded)) ? reworded : plain;
    }

    /** The text's letters and digits alone. */
    static String letters(String text) {
        StringBuilder letters = new StringBuilder(text.length());
        for (int at : letterPlaces(text)) {
            letters.append(text.charAt(at));
        }
        return letters.toString();
    }

    private static boolean hasSameWords(String one, String other) {
        return one.replace('\n', ' ').equals(other.replace('\n', ' '));
    }

    /** Gives each paragraph the stretch of the text that has its letters. A paragraph with no letter is left out. */
    private static List<Block> reworded(List<Block> rich, String text) {
        int[] places = letterPlaces(text);
        List<Block> blocks = new ArrayList<>(rich.size());
        int used = 0;
        int from = 0;
        for (Block block : rich) {
            if (!(block instanceof Paragraph paragraph)) {
                blocks.add(block);
                continue;
            }
            int[] own = letterPlaces(paragraph.text());
            if (own.length > 0) {
                used += own.length;
                int to = used == places.length ? text.length() : breakBetween(text, places[used - 1], places[used]);
                String wording = text.substring(from, to).replace('\n', ' ').strip();
                blocks.add(wording.equals(paragraph.text()) ? paragraph : withWording(paragraph, own, wording));
                from = to;
            }
        }
        return blocks;
    }

    /** Where a paragraph ends between two letters: at a line break, or else at the first space. */
    private static int breakBetween(String text, int last, int next) {
        String gap = text.substring(last, next);
        int at = gap.indexOf('\n') >= 0 ? gap.indexOf('\n') : gap.indexOf(' ');
        return at < 0 ? next : last + at;
    }

    /** The paragraph in another wording of the same letters, with each mark over the letters that it had. */
    private static Paragraph withWording(Paragraph paragraph, int[] oldPlaces, String wording) {
        int[] newPlaces = letterPlaces(wording);
        List<Mark> marks = new ArrayList<>();
        for (Mark mark : paragraph.marks()) {
            int first = countBefore(oldPlaces, mark.start());
            int last = countBefore(oldPlaces, mark.end()) - 1;
            if (first <= last) {
                marks.add(new Mark(mark.kind(), newPlaces[first], newPlaces[last] + 1, mark.url()));
            }
        }
        return new Paragraph(paragraph.style(), wording, marks);
    }

    private static int countBefore(int[] places, int at) {
        int found = Arrays.binarySearch(places, at);
        return found >= 0 ? found : -found - 1;
    }

    private static int[] letterPlaces(String text) {
        return IntStream.range(0, text.length())
                .filter(at -> Character.isLetterOrDigit(text.charAt(at)))
                .toArray();
    }
}
