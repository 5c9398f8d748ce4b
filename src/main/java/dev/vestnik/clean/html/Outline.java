package dev.vestnik.clean.html;

import dev.vestnik.model.rules.Limit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;

/** Splits a body's HTML into the lines of text that a visitor sees, and records which lines each element spans. */
final class Outline implements NodeFilter {
    /**
     * The lines in which an element has text: from index {@code from} up to, but not including, {@code to}.
     *
     * @param isWhole whether all the text of those lines is inside the element
     */
    record Span(int from, int to, boolean isWhole) {
        int size() {
            return to - from;
        }
    }

    /** Where an element begins or ends: the index of a line, and how many text nodes of that line come before. */
    private record Position(int line, int nodes) {}

    private final List<Line> lines = new ArrayList<>();
    private final IdentityHashMap<Element, Position> starts = new IdentityHashMap<>();
    private final IdentityHashMap<Element, Position> ends = new IdentityHashMap<>();
    private final Deque<Element> links = new ArrayDeque<>();
    private Line current = new Line();
    private int headings;
    private int firstProse = Integer.MAX_VALUE;
    private int lastProse = -1;

    private Outline() {}

    static Outline of(Element body) {
        Outline outline = new Outline();
        body.filter(outline);
        outline.endLine();
        return outline;
    }

    List<Line> lines() {
        return lines;
    }

    List<Line> lines(Span span) {
        return lines.subList(span.from(), span.to());
    }

    /** The lines that the element has text in; null for an element that is not shown. */
    @Nullable
    Span span(Element element) {
        Position start = starts.get(element);
        Position end = ends.get(element);
        if (start == null || end == null) {
            return null;
        }
        boolean beginsAfterLine = start.nodes() > 0
                && start.nodes() == lines.get(start.line()).nodes().size();
        int from = start.line() + (beginsAfterLine ? 1 : 0);
        int to = Math.max(from, end.line() + (end.nodes() > 0 ? 1 : 0));
        boolean isWhole = (start.nodes() == 0 || beginsAfterLine)
                && (end.nodes() == 0
                        || end.nodes() == lines.get(end.line()).nodes().size());
        return new Span(from, to, isWhole);
    }

    /** Whether these lines lie above the story's first line of prose, or below its last. False if it has no prose. */
    boolean isAtEdge(int from, int to) {
        return lastProse >= 0 && (to <= firstProse || from > lastProse);
    }

    boolean hasProseBeside(int from, int to) {
        return firstProse < from || lastProse >= to;
    }

    @Override
    public FilterResult head(Node node, int depth) {
        Limit.MARKUP_DEPTH.enforce(depth);
        if (node instanceof TextNode text) {
            current.add(text, links.peek(), headings > 0);
        } else if (node instanceof Element element) {
            separate(element);
            if (HtmlTags.FURNITURE.contains(element.normalName()) || HtmlTags.isHidden(element)) {
                return FilterResult.SKIP_ENTIRELY;
            }
            starts.put(element, new Position(lines.size(), current.nodes().size()));
            headings += HtmlTags.isHeading(element) ? 1 : 0;
            if (HtmlTags.leadsToPage(element)) {
                links.push(element);
            }
        }
        return FilterResult.CONTINUE;
    }

    @Override
    public FilterResult tail(Node node, int depth) {
        if (node instanceof Element element) {
            separate(element);
            ends.put(element, new Position(lines.size(), current.nodes().size()));
            headings -= HtmlTags.isHeading(element) ? 1 : 0;
            if (element.equals(links.peek())) {
                links.pop();
            }
        }
        return FilterResult.CONTINUE;
    }

    private void separate(Element element) {
        if (HtmlTags.BLOCKS.contains(element.normalName())) {
            endLine();
        } else if (element.nameIs("td") || element.nameIs("th")) {
            current.addSpace();
        }
    }

    private void endLine() {
        if (!current.nodes().isEmpty()) {
            current.finish();
            if (current.isProse()) {
                firstProse = Math.min(firstProse, lines.size());
                lastProse = lines.size();
            }
            lines.add(current);
            Limit.PARAGRAPHS.enforce(lines.size());
        }
        current = new Line();
    }
}
