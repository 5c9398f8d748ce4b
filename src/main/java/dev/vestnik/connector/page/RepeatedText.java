package dev.vestnik.connector.page;

import static java.util.Comparator.comparingInt;

import dev.vestnik.connector.page.data.WordSequences;
import dev.vestnik.connector.page.outline.PageBlock;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.TextLine;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Takes out a second copy of a story's text, which sites add for narrow screens or for search engines. */
final class RepeatedText {
    /** A shorter line that comes twice may be a refrain, or the same answer to two questions. */
    private static final int SHORTEST_LONE_COPY = 80;

    private final PageOutline outline;
    private final KeptLines kept;
    private final Set<String> seen = new HashSet<>();

    RepeatedText(PageOutline outline, KeptLines kept) {
        this.outline = outline;
        this.kept = kept;
    }

    void removeFrom(List<PageBlock> parts) {
        removeCopyInOneLine();
        parts.forEach(this::removeRepeatedBlocks);
    }

    /** Takes out the longest line if it is only the other lines run together. */
    private void removeCopyInOneLine() {
        int longest = kept.numbers.stream()
                .boxed()
                .max(comparingInt(line -> outline.text(line).length()))
                .orElse(-1);
        String text = longest < 0 ? "" : outline.text(longest);
        if (text.length() > 2 * SHORTEST_LONE_COPY
                && kept.stream().filter(line -> line.text().equals(text)).count() == 1) {
            kept.numbers.clear(longest);
            kept.numbers.set(longest, WordSequences.of(text).shareIn(WordSequences.of(kept.text())) < 0.85);
        }
    }

    private void removeRepeatedBlocks(PageBlock block) {
        if (kept.dropped.contains(block.element) || outline.proseLines(block) == 0) {
            return;
        }
        boolean isLongEnough = outline.proseLines(block) > 1 || outline.proseLength(block) >= SHORTEST_LONE_COPY;
        if (isLongEnough
                && outline.lines(block).stream()
                        .filter(TextLine::isProse)
                        .allMatch(line -> seen.contains(line.text()))) {
            kept.drop(block);
            return;
        }
        int next = block.from;
        for (PageBlock child : block.children) {
            see(next, child.from);
            removeRepeatedBlocks(child);
            next = child.to;
        }
        see(next, block.to);
    }

    private void see(int from, int to) {
        IntStream.range(from, to).filter(kept.numbers::get).forEach(line -> seen.add(outline.text(line)));
    }
}
