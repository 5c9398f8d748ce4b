package dev.vestnik.connector.page;

import static java.util.stream.Collectors.joining;

import dev.vestnik.connector.page.data.WordSequences;
import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageBlock;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.Role;
import dev.vestnik.connector.page.outline.TextLine;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/**
 * A story's text on its page: the blocks that it is in, less what the page's template has put into them, with the lead
 * and the legal notices that stand beside them. Finer clutter is left for the cleaner, which reports what it removes.
 */
final class StoryText {
    /** The date, the byline and the buttons between a headline and its text take fewer lines than this. */
    private static final int MOST_LINES_ABOVE = 20;

    private final PageOutline outline;
    private final Landmarks landmarks;
    private final List<PageBlock> parts;
    private final List<Integer> above;
    private final List<Integer> below;
    private final KeptLines kept;

    StoryText(PageOutline outline, Landmarks landmarks, List<PageBlock> parts) {
        this.outline = outline;
        this.landmarks = landmarks;
        this.parts = parts;
        this.kept = new KeptLines(outline, landmarks, parts);
        int proseLength = parts.stream().mapToInt(outline::proseLength).sum();
        TemplateBlockRemover remover = new TemplateBlockRemover(outline, landmarks, kept);
        parts.forEach(part -> part.children.forEach(child -> remover.removeFrom(child, proseLength)));
        new RepeatedText(outline, kept).removeFrom(parts);
        StoryEdges edges = new StoryEdges(outline, landmarks, kept);
        edges.trimTop(parts);
        edges.trimBottom(parts);

        StoryParts beside = new StoryParts(outline, landmarks);
        WordSequences own = WordSequences.of(plain());
        Set<String> added = new HashSet<>();
        Predicate<Integer> isNew = line -> added.add(outline.text(line))
                && WordSequences.of(outline.text(line)).shareIn(own) < 0.8;
        this.above = beside.linesAbove(parts).stream().filter(isNew).toList();
        this.below = beside.linesBelow(parts).stream().filter(isNew).toList();
    }

    List<PageBlock> parts() {
        return parts;
    }

    /** The numbers of the lines that are kept within the parts. */
    BitSet lines() {
        return kept.numbers;
    }

    String plain() {
        return kept.text();
    }

    /** The plain text with the lead that stands above it. */
    String plainWithLead() {
        return above.stream().map(line -> outline.text(line) + "\n").collect(joining()) + plain();
    }

    int proseLines() {
        return (int) kept.prose().count() + above.size();
    }

    /** Whether the text has more prose than a notice usually has, or is a gallery. */
    boolean outgrowsNotice() {
        int prose = kept.prose().map(line -> outline.text(line).length()).sum();
        IntStream pictures =
                parts.stream().mapToInt(part -> part.element.select("img").size());
        return prose >= 600 || (prose >= 200 && proseLines() >= 3) || (prose == 0 && pictures.sum() >= 3);
    }

    /** Whether the text begins soon after the headline, with at most a lead between them. */
    boolean followsHeadline() {
        int start = kept.numbers.nextSetBit(0);
        return landmarks.headline == Landmarks.NONE
                || (start >= 0
                        && start < Math.min(landmarks.end, landmarks.headline + MOST_LINES_ABOVE)
                        && (start <= landmarks.headline
                                || outline.proseLines(landmarks.headline + 1, start) <= above.size()));
    }

    /** Whether the text is no more than the line under the headline that sums the story up. */
    boolean isOnlySubtitle() {
        return kept.stream()
                .filter(TextLine::isProse)
                .allMatch(line -> line.block().role() == Role.SUBTITLE
                        || line.block().element.closest("header, figure") != null);
    }

    /** Whether any of the text is the teaser, or other text that the story is known to have. */
    boolean hasKnown() {
        return IntStream.concat(kept.numbers.stream(), above.stream().mapToInt(line -> line))
                .anyMatch(landmarks::isKnown);
    }

    /** Ends the text before the first line that the test accepts, and before the labels above that line. */
    void endBefore(Predicate<TextLine> test) {
        kept.numbers.stream()
                .filter(line -> test.test(outline.lines.get(line)))
                .findFirst()
                .ifPresent(line -> {
                    int end = line;
                    while (end > 0 && !outline.lines.get(end - 1).isProse()) {
                        end--;
                    }
                    kept.numbers.clear(end, kept.numbers.length());
                });
    }

    String html() {
        Set<Node> left = new HashSet<>(kept.dropped);
        for (PageBlock part : parts) {
            IntStream.range(part.from, part.to)
                    .filter(line -> !kept.numbers.get(line))
                    .forEach(line -> left.addAll(outline.lines.get(line).nodes()));
        }
        int end = kept.numbers.length();
        StoryHtml html = new StoryHtml(
                node -> left.contains(node)
                        || (node instanceof Element element && (outline.isLeftOut(element) || isCutOff(element, end))),
                kept.unwrapped::contains);
        above.forEach(line -> html.addLine(outline.lines.get(line)));
        parts.forEach(part -> html.add(part.element));
        below.forEach(line -> html.addLine(outline.lines.get(line)));
        return html.toString();
    }

    /** Whether it is a picture below lines that were cut from the text's end, such as a commenter's portrait. */
    private boolean isCutOff(Element element, int end) {
        return outline.place(element) > end + 1;
    }
}
