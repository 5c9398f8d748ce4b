package dev.vestnik.connector.page;

import static java.util.stream.Collectors.joining;

import dev.vestnik.clean.LegalNotices;
import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageBlock;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.TextLine;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Which of a page's lines are still in a story's text, and which blocks have been taken out of it whole. */
final class KeptLines {
    final BitSet numbers = new BitSet();

    /** The elements to leave out with all that is in them, pictures too. */
    final Set<Element> dropped = new HashSet<>();

    /** The elements to write without their classes, because the cleaner would take those for clutter. */
    final Set<Element> unwrapped = new HashSet<>();

    private final PageOutline outline;
    private final int headline;

    KeptLines(PageOutline outline, Landmarks landmarks, List<PageBlock> parts) {
        this.outline = outline;
        this.headline = landmarks.headline;
        parts.forEach(part -> numbers.set(part.from, part.to));
    }

    Stream<TextLine> stream() {
        return numbers.stream().mapToObj(outline.lines::get);
    }

    /** The numbers of the kept lines that are prose. */
    IntStream prose() {
        return numbers.stream().filter(line -> outline.lines.get(line).isProse());
    }

    String text() {
        return stream().map(TextLine::text).collect(joining("\n"));
    }

    /** Takes a range of lines out, except a legal notice below the headline. */
    void cut(int from, int to) {
        for (int i = numbers.nextSetBit(from); i >= 0 && i < to; i = numbers.nextSetBit(i + 1)) {
            TextLine line = outline.lines.get(i);
            numbers.set(
                    i,
                    i > headline
                            && LegalNotices.occurIn(line.text())
                            && (!line.isLink() || LegalNotices.hasErid(line.text())));
        }
    }

    /** Takes a block out, whatever is in it. */
    void drop(PageBlock block) {
        numbers.clear(block.from, block.to);
        dropped.add(block.element);
    }

    /** Takes a block out. If it has a legal notice, that line stays. */
    void dropExceptNotices(PageBlock block) {
        cut(block.from, block.to);
        (numbers.get(block.from, block.to).isEmpty() ? dropped : unwrapped).add(block.element);
    }
}
