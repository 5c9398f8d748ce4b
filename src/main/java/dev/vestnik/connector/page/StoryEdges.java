package dev.vestnik.connector.page;

import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageBlock;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.Role;
import dev.vestnik.connector.page.outline.TextLine;
import dev.vestnik.model.rules.WordList;
import java.util.List;
import java.util.Objects;

/** Trims what stands above and below a story in the same block as its text. */
record StoryEdges(PageOutline outline, Landmarks landmarks, KeptLines kept) {
    private static final WordList WIDGETS = WordList.named("widgets", "labels");

    /** Cuts the headline, all above it, and the labels between it and the text, such as a date or a byline. */
    void trimTop(List<PageBlock> parts) {
        int headline = landmarks.headline;
        int firstProse =
                kept.prose().filter(line -> line > headline).findFirst().orElse(-1);
        if (headline == Landmarks.NONE || parts.stream().noneMatch(part -> part.has(headline))) {
            return;
        }
        if (firstProse < 0 && kept.numbers.nextSetBit(headline + 1) < 0) {
            kept.numbers.clear(headline);
            return;
        }
        kept.cut(0, headline + 1);
        for (int i = headline + 1; i < firstProse; i++) {
            TextLine line = outline.lines.get(i);
            if (line.isLink()
                    || line.block().role() == Role.SUBTITLE
                    || !(line.block().isTextElement()
                            || line.endsSentence()
                            || line.block().role() == Role.CAPTION)) {
                kept.cut(i, i + 1);
            }
        }
    }

    /** Cuts the comments or the next story, and then the labels and links after the last line of text. */
    void trimBottom(List<PageBlock> parts) {
        if (kept.numbers.previousSetBit(landmarks.end - 1) >= 0
                && parts.stream()
                        .anyMatch(part -> part.from < landmarks.end
                                && outline.proseLines(part.from, Math.min(part.to, landmarks.end)) > 0)) {
            kept.numbers.clear(landmarks.end, Math.max(landmarks.end, kept.numbers.length()));
        }
        int lastProse = kept.prose().max().orElse(kept.numbers.length());
        PageBlock text = lastProse < outline.lines.size()
                ? container(outline.lines.get(lastProse).block())
                : outline.root;
        boolean isIntroduced = kept.numbers.stream()
                .filter(line -> line >= lastProse)
                .mapToObj(outline.lines::get)
                .anyMatch(line -> line.text().endsWith(":")
                        && line.text().contains(" ")
                        && Objects.equals(container(line.block()).parent, text.parent));
        for (int i = kept.numbers.length() - 1; i > lastProse; i = kept.numbers.previousSetBit(i - 1)) {
            TextLine line = outline.lines.get(i);
            boolean isText = container(line.block()).equals(text)
                    || line.endsSentence()
                    || isIntroduced
                    || line.block()
                            .upwards()
                            .limit(3)
                            .anyMatch(block -> block.element.nameIs("td") || block.element.nameIs("li"))
                    || line.block().role() == Role.CAPTION;
            if (isText && line.headingLevel() == 0 && !line.isLink() && !isLabel(line)) {
                break;
            }
            if (line.isLink()
                    && container(line.block()).equals(text)
                    && outline.text(lastProse).endsWith(":")) {
                break;
            }
            kept.cut(i, i + 1);
        }
    }

    /** Whether it is a copyright line, a counter or a button. */
    private static boolean isLabel(TextLine line) {
        return line.text().startsWith("©")
                || (line.text().length() < 30
                        && !line.endsSentence()
                        && WIDGETS.has(line.text().replaceAll("[\\d:()]", "").strip())
                        && !line.block().element.nameIs("li"));
    }

    /** The innermost block around this one, or this one itself, that is not a paragraph, a list or the like. */
    private static PageBlock container(PageBlock block) {
        return block.upwards()
                .filter(around -> !around.isTextElement())
                .findFirst()
                .orElse(block);
    }
}
