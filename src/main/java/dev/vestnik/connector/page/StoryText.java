package dev.vestnik.connector.page;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.clean.LegalNotices;
import dev.vestnik.connector.page.data.WordRuns;
import dev.vestnik.model.rules.WordList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/**
 * A story's text on its page: the boxes that it is in, less what the page's template has put into them. That is the
 * headline and the lines around it, comments, cards of other stories, and a second copy for narrow screens. Finer clutter
 * is left for the cleaner, which reports what it removes.
 */
final class StoryText {
    private static final WordList WIDGETS = WordList.named("widgets", "labels");
    private static final WordList PICTURE_BOXES = WordList.named("pages", "picture-boxes");
    private static final int MOST_CAPTION_LINES = 8;
    private static final int LONGEST_CAPTION = 250;
    private static final int MOST_CARD_LINES = 5;
    private static final int MOST_LINES_OF_CARDS = 100;
    private static final int SHORTEST_HEADLINE = 20;
    private static final int SHORTEST_LONE_COPY = 80;

    private final PageOutline outline;
    private final Landmarks landmarks;
    private final List<Box> parts;
    private final List<Integer> above;
    private final List<Integer> below;
    private final BitSet kept = new BitSet();
    private final Set<Box> dropped = new HashSet<>();
    private final Set<Box> unwrapped = new HashSet<>();
    private final int proseLength;

    StoryText(PageOutline outline, Landmarks landmarks, List<Box> parts) {
        this.outline = outline;
        this.landmarks = landmarks;
        this.parts = parts;
        this.proseLength = parts.stream().mapToInt(outline::proseLength).sum();
        parts.forEach(part -> kept.set(part.from, part.to));
        parts.forEach(part -> part.children.forEach(this::dropForeign));
        Set<String> seen = new HashSet<>();
        dropCopyInOneLine();
        parts.forEach(part -> dropCopies(part, seen));
        trimTop();
        trimBottom();
        StoryParts beside = new StoryParts(outline, landmarks);
        WordRuns own = WordRuns.of(plain());
        Set<String> added = new HashSet<>();
        Predicate<Integer> isNew = line -> added.add(outline.lines.get(line).text())
                && WordRuns.of(outline.lines.get(line).text()).shareIn(own) < 0.8;
        this.above = beside.linesAbove(parts).stream().filter(isNew).toList();
        this.below = beside.linesBelow(parts).stream().filter(isNew).toList();
    }

    List<Box> parts() {
        return parts;
    }

    /** The numbers of the lines that are kept within the parts. */
    BitSet lines() {
        return kept;
    }

    String plain() {
        return kept.stream().mapToObj(line -> outline.lines.get(line).text()).collect(joining("\n"));
    }

    int proseLines() {
        return (int) kept.stream()
                        .filter(line -> outline.lines.get(line).isProse())
                        .count()
                + above.size();
    }

    /** Whether the text is no more than the line under the headline that sums the story up. */
    boolean isOnlySubtitle() {
        return kept.stream()
                .mapToObj(outline.lines::get)
                .filter(PageLine::isProse)
                .allMatch(line ->
                        line.box().role() == Role.SUBTITLE || line.box().element.closest("header, figure") != null);
    }

    /** Whether any of the text is the teaser, or other text that the story is known to have. */
    boolean hasKnown() {
        return IntStream.concat(kept.stream(), above.stream().mapToInt(line -> line))
                .anyMatch(landmarks::isKnown);
    }

    /** Ends the text before the first line that the test accepts, and before the labels above that line. */
    void endBefore(Predicate<PageLine> test) {
        kept.stream()
                .filter(line -> test.test(outline.lines.get(line)))
                .findFirst()
                .ifPresent(line -> {
                    int end = line;
                    while (end > 0 && !outline.lines.get(end - 1).isProse()) {
                        end--;
                    }
                    kept.clear(end, kept.length());
                });
    }

    String html() {
        Set<Node> left = new HashSet<>();
        dropped.forEach(box -> left.add(box.element));
        for (Box part : parts) {
            IntStream.range(part.from, part.to)
                    .filter(line -> !kept.get(line))
                    .forEach(line -> left.addAll(outline.lines.get(line).nodes()));
        }
        Set<Element> plain = unwrapped.stream().map(box -> box.element).collect(toSet());
        int end = kept.length();
        StoryHtml html = new StoryHtml(
                node -> left.contains(node)
                        || (node instanceof Element element && (outline.isLeftOut(element) || isCutOff(element, end))),
                plain::contains);
        above.forEach(line -> html.addLine(outline.lines.get(line)));
        parts.forEach(part -> html.add(part.element));
        below.forEach(line -> html.addLine(outline.lines.get(line)));
        return html.toString();
    }

    /** Whether it is a picture below lines that were cut from the text's end, such as a commenter's portrait. */
    private boolean isCutOff(Element element, int end) {
        return outline.place(element) > end + 1;
    }

    private void dropForeign(Box box) {
        // A box with most of the prose is the story itself under a misleading name, such as a form or
        // "share-selectable".
        boolean isStory = (2 * outline.proseLength(box) > proseLength && box.role() != Role.COMMENTS)
                || (landmarks.opensStory(box) && box.role() != Role.CAPTION && !isCard(box));
        if (isStory || box.has(landmarks.headline)) {
            unwrapped.add(box);
        } else if (box.size() > 0 && (isForeign(box) || isCard(box))) {
            drop(box);
            return;
        } else if (isPictureBox(box)) {
            cutCaptions(box);
        }
        if (!box.element.nameIs("blockquote")) {
            box.children.forEach(this::dropForeign);
        }
    }

    private boolean isForeign(Box box) {
        boolean isQuotation = box.element.nameIs("blockquote")
                || (box.children.size() == 1 && box.children.get(0).element.nameIs("blockquote"));
        boolean isCell = box.element.nameIs("td") || box.element.nameIs("th") || box.element.nameIs("tr");
        return box.role().isForeign() && !isQuotation && !isCell && !(landmarks.hasKnown(box) && box.isTextElement());
    }

    /** Whether the box is a figure, or is named as a picture's and has one, and has no paragraph or table of the story. */
    private boolean isPictureBox(Box box) {
        return box.size() > 0
                && box.size() <= MOST_CAPTION_LINES
                && !box.isTextElement()
                && (box.element.nameIs("figure")
                        || Role.words(box.element).stream().anyMatch(PICTURE_BOXES::has))
                && box.element.selectFirst("blockquote, table, pre, li, h2, h3, h4") == null
                && box.element.selectFirst(box.element.nameIs("figure") ? "img, figcaption" : "img") != null;
    }

    /** Cuts a picture's labels. A marked caption of a picture that is there stays, since the cleaner gives it to the picture. */
    private void cutCaptions(Box box) {
        boolean hasPicture = box.element.selectFirst("img") != null;
        for (int i = box.from; i < box.to; i++) {
            PageLine line = outline.lines.get(i);
            boolean isMarked = line.box()
                    .upwards()
                    .takeWhile(around -> !around.equals(box))
                    .anyMatch(around -> around.role() == Role.CAPTION);
            boolean mayBeStory = line.isProse()
                    && (line.box().isTextElement()
                            || landmarks.isKnown(i)
                            || line.text().length() > LONGEST_CAPTION);
            if (isMarked ? !hasPicture : !mayBeStory) {
                cut(i, i + 1);
            }
        }
    }

    /** Whether the box advertises other stories: linked headlines, each with at most a sentence or two. */
    private boolean isCard(Box box) {
        boolean isTablePart = box.element.className().isEmpty() && box.element.closest("table") != null;
        if (box.isTextElement()
                || box.element.nameIs("figure")
                || isTablePart
                || box.size() < 2
                || box.size() > MOST_LINES_OF_CARDS) {
            return false;
        }
        List<PageLine> lines = outline.lines(box);
        long headlines = lines.stream()
                .filter(line -> line.isLink() && line.text().length() >= SHORTEST_HEADLINE)
                .count();
        return headlines > 0
                && box.size() <= MOST_CARD_LINES * headlines
                && outline.proseLines(box) <= headlines
                && outline.proseLength(box) <= 300 * headlines
                && !lines.get(0).isProse()
                && lines.stream().noneMatch(line -> line.box().element.nameIs("blockquote"))
                && !(box.from > 0
                        && outline.lines.get(box.from - 1).isProse()
                        && outline.lines.get(box.from - 1).text().endsWith(":"));
    }

    private void dropCopies(Box box, Set<String> seen) {
        if (dropped.contains(box) || outline.proseLines(box) == 0) {
            return;
        }
        boolean isCopy = (outline.proseLines(box) > 1 || outline.proseLength(box) >= SHORTEST_LONE_COPY)
                && outline.lines(box).stream().filter(PageLine::isProse).allMatch(line -> seen.contains(line.text()));
        if (isCopy) {
            dropped.add(box);
            kept.clear(box.from, box.to);
            return;
        }
        int next = box.from;
        for (Box child : box.children) {
            see(next, child.from, seen);
            dropCopies(child, seen);
            next = child.to;
        }
        see(next, box.to, seen);
    }

    private void see(int from, int to, Set<String> seen) {
        IntStream.range(from, to)
                .filter(kept::get)
                .forEach(line -> seen.add(outline.lines.get(line).text()));
    }

    /** Some sites repeat all of a story's paragraphs in one line, for search engines. */
    private void dropCopyInOneLine() {
        int longest = kept.stream()
                .boxed()
                .max(comparingInt(line -> outline.lines.get(line).text().length()))
                .orElse(-1);
        if (longest >= 0
                && outline.lines.get(longest).text().length() > 2 * SHORTEST_LONE_COPY
                && kept.stream()
                                .filter(line -> outline.lines
                                        .get(line)
                                        .text()
                                        .equals(outline.lines.get(longest).text()))
                                .count()
                        == 1) {
            WordRuns copy = WordRuns.of(outline.lines.get(longest).text());
            kept.clear(longest);
            kept.set(longest, copy.shareIn(WordRuns.of(plain())) < 0.85);
        }
    }

    /** Cuts the headline, all above it, and the labels between it and the text, such as a date or a byline. */
    private void trimTop() {
        int headline = landmarks.headline;
        int firstProse = kept.stream()
                .filter(line -> line > headline && outline.lines.get(line).isProse())
                .findFirst()
                .orElse(-1);
        if (headline == Landmarks.NONE || parts.stream().noneMatch(part -> part.has(headline))) {
            return;
        }
        if (firstProse < 0 && kept.nextSetBit(headline + 1) < 0) {
            kept.clear(headline);
            return;
        }
        cut(0, headline + 1);
        for (int i = headline + 1; i < firstProse; i++) {
            PageLine line = outline.lines.get(i);
            if (line.isLink()
                    || line.box().role() == Role.SUBTITLE
                    || !(line.box().isTextElement()
                            || line.endsSentence()
                            || line.box().role() == Role.CAPTION)) {
                cut(i, i + 1);
            }
        }
    }

    /** Cuts the comments or the next story, and then the labels and links after the last line of text. */
    private void trimBottom() {
        if (kept.previousSetBit(landmarks.end - 1) >= 0
                && parts.stream()
                        .anyMatch(part -> part.from < landmarks.end
                                && outline.proseLines(part.from, Math.min(part.to, landmarks.end)) > 0)) {
            kept.clear(landmarks.end, Math.max(landmarks.end, kept.length()));
        }
        int lastProse = kept.stream()
                .filter(line -> outline.lines.get(line).isProse())
                .max()
                .orElse(kept.length());
        Box text = lastProse < outline.lines.size()
                ? container(outline.lines.get(lastProse).box())
                : outline.root;
        for (int i = kept.length() - 1; i > lastProse; i = kept.previousSetBit(i - 1)) {
            PageLine line = outline.lines.get(i);
            boolean isText = container(line.box()).equals(text)
                    || line.endsSentence()
                    || line.box().element.nameIs("td")
                    || line.box().role() == Role.CAPTION;
            if (isText && line.headingLevel() == 0 && !line.isLink() && !isLabel(line)) {
                break;
            }
            if (line.isLink()
                    && container(line.box()).equals(text)
                    && outline.lines.get(lastProse).text().endsWith(":")) {
                break;
            }
            cut(i, i + 1);
        }
    }

    /** Whether it is a copyright line, a counter or a button. */
    private static boolean isLabel(PageLine line) {
        return line.text().startsWith("©")
                || (line.text().length() < 30
                        && !line.endsSentence()
                        && WIDGETS.has(line.text().replaceAll("[\\d:()]", "").strip())
                        && !line.box().element.nameIs("li"));
    }

    /** The innermost box around this one, or this one itself, that is not a paragraph, a list or the like. */
    private static Box container(Box box) {
        return box.upwards()
                .filter(around -> !around.isTextElement())
                .findFirst()
                .orElse(box);
    }

    private void drop(Box box) {
        cut(box.from, box.to);
        int notice = kept.nextSetBit(box.from);
        if (box.role() == Role.COMMENTS || isCard(box) || notice < 0 || notice >= box.to) {
            kept.clear(box.from, box.to);
            dropped.add(box);
        } else {
            unwrapped.add(box);
        }
    }

    /** Takes lines out of the text, except a legal notice. */
    private void cut(int from, int to) {
        for (int i = kept.nextSetBit(from); i >= 0 && i < to; i = kept.nextSetBit(i + 1)) {
            PageLine line = outline.lines.get(i);
            boolean isNotice = i > landmarks.headline
                    && LegalNotices.occurIn(line.text())
                    && (!line.isLink() || LegalNotices.hasErid(line.text()));
            kept.set(i, isNotice);
        }
    }
}
