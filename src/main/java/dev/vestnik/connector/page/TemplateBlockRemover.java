package dev.vestnik.connector.page;

import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageBlock;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.Role;
import dev.vestnik.connector.page.outline.TextLine;
import dev.vestnik.model.rules.WordList;
import java.util.List;

/** Takes out of a story's text what the site's template has put into it: sidebars, cards of other stories, pictures' labels. */
record TemplateBlockRemover(PageOutline outline, Landmarks landmarks, KeptLines kept) {
    private static final WordList PICTURE_BLOCKS = WordList.named("pages", "picture-boxes");
    private static final int MOST_CAPTION_LINES = 8;
    private static final int LONGEST_CAPTION = 250;
    private static final int MOST_CARD_LINES = 5;
    private static final int MOST_LINES_OF_CARDS = 100;
    private static final int SHORTEST_HEADLINE = 20;

    /** Takes the inserts out of a block, or the block itself if it is one.
     *
     * @param proseLength the characters of prose in the whole text
     */
    void removeFrom(PageBlock block, int proseLength) {
        // A block with most of the prose is the story itself under a misleading name, such as a form or
        // "share-selectable".
        boolean isStory = (2 * outline.proseLength(block) > proseLength && block.role() != Role.COMMENTS)
                || (landmarks.opensStory(block) && block.role() != Role.CAPTION && !isCard(block));
        if (isStory || block.has(landmarks.headline)) {
            kept.unwrapped.add(block.element);
        } else if (isCard(block) || (isOutsideStory(block) && block.role() == Role.COMMENTS)) {
            // A legal notice in these is another story's, or a reader's words.
            kept.drop(block);
            return;
        } else if (isOutsideStory(block)) {
            kept.dropExceptNotices(block);
            return;
        } else if (isPictureBlock(block)) {
            cutCaptions(block);
        }
        if (!block.element.nameIs("blockquote")) {
            block.children.forEach(child -> removeFrom(child, proseLength));
        }
    }

    private boolean isOutsideStory(PageBlock block) {
        boolean isQuotation = block.element.nameIs("blockquote")
                || (block.children.size() == 1 && block.children.get(0).element.nameIs("blockquote"));
        boolean isCell = block.element.nameIs("td") || block.element.nameIs("th") || block.element.nameIs("tr");
        // Readers' comments come after the story. A "comment" among its paragraphs is an expert's.
        boolean isExperts = block.role() == Role.COMMENTS
                && outline.proseLines(block) == 1
                && block.parent != null
                && outline.proseLines(block.parent.from, block.from) > 0
                && block.to < block.parent.to
                && outline.lines.get(block.to).isProse()
                && outline.lines.get(block.to).block().element.nameIs("p")
                && block.parent.equals(outline.lines.get(block.to).block().parent);
        return block.size() > 0
                && block.role().isOutsideStory()
                && !isExperts
                && !isQuotation
                && !isCell
                && !(landmarks.hasKnown(block) && block.isTextElement());
    }

    /** Whether the block is a figure, or is named as a picture's and has one, and has no paragraph or table of the story. */
    private boolean isPictureBlock(PageBlock block) {
        return block.size() > 0
                && block.size() <= MOST_CAPTION_LINES
                && !block.isTextElement()
                && (block.element.nameIs("figure")
                        || Role.words(block.element).stream().anyMatch(PICTURE_BLOCKS::has))
                && block.element.selectFirst("blockquote, table, pre, li, h2, h3, h4") == null
                && block.element.selectFirst(block.element.nameIs("figure") ? "img, figcaption" : "img") != null;
    }

    /** Cuts a picture's labels. A marked caption of a picture that is there stays, since the cleaner gives it to the picture. */
    private void cutCaptions(PageBlock block) {
        boolean hasPicture = block.element.selectFirst("img") != null;
        for (int i = block.from; i < block.to; i++) {
            TextLine line = outline.lines.get(i);
            boolean isMarked = line.block()
                    .upwards()
                    .takeWhile(around -> !around.equals(block))
                    .anyMatch(around -> around.role() == Role.CAPTION);
            boolean mayBeStory = line.isProse()
                    && (line.block().isTextElement()
                            || landmarks.isKnown(i)
                            || line.text().length() > LONGEST_CAPTION);
            if (isMarked ? !hasPicture : !mayBeStory) {
                kept.cut(i, i + 1);
            }
        }
    }

    /** Whether the block advertises other stories: linked headlines, each with at most a sentence or two. */
    private boolean isCard(PageBlock block) {
        boolean isTablePart = block.element.className().isEmpty() && block.element.closest("table") != null;
        if (block.isTextElement()
                || block.element.nameIs("figure")
                || isTablePart
                || block.size() < 2
                || block.size() > MOST_LINES_OF_CARDS) {
            return false;
        }
        List<TextLine> lines = outline.lines(block);
        long headlines = lines.stream()
                .filter(line -> line.isLink() && line.text().length() >= SHORTEST_HEADLINE)
                .count();
        return headlines > 0
                && block.size() <= MOST_CARD_LINES * headlines
                && outline.proseLines(block) <= headlines
                && outline.proseLength(block) <= 300 * headlines
                && !lines.get(0).isProse()
                && lines.stream().noneMatch(line -> line.block().element.nameIs("blockquote"))
                && !(block.from > 0
                        && outline.lines.get(block.from - 1).isProse()
                        && outline.text(block.from - 1).endsWith(":"));
    }
}
