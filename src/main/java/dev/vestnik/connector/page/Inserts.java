package dev.vestnik.connector.page;

import dev.vestnik.connector.page.outline.Box;
import dev.vestnik.connector.page.outline.Landmarks;
import dev.vestnik.connector.page.outline.PageLine;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.Role;
import dev.vestnik.model.rules.WordList;
import java.util.List;

/** Takes out of a story's text what the site's template has put into it: sidebars, cards of other stories, pictures' labels. */
record Inserts(PageOutline outline, Landmarks landmarks, KeptLines kept) {
    private static final WordList PICTURE_BOXES = WordList.named("pages", "picture-boxes");
    private static final int MOST_CAPTION_LINES = 8;
    private static final int LONGEST_CAPTION = 250;
    private static final int MOST_CARD_LINES = 5;
    private static final int MOST_LINES_OF_CARDS = 100;
    private static final int SHORTEST_HEADLINE = 20;

    /** Takes the inserts out of a box, or the box itself if it is one.
     *
     * @param proseLength the characters of prose in the whole text
     */
    void removeFrom(Box box, int proseLength) {
        // A box with most of the prose is the story itself under a misleading name, such as a form or
        // "share-selectable".
        boolean isStory = (2 * outline.proseLength(box) > proseLength && box.role() != Role.COMMENTS)
                || (landmarks.opensStory(box) && box.role() != Role.CAPTION && !isCard(box));
        if (isStory || box.has(landmarks.headline)) {
            kept.unwrapped.add(box.element);
        } else if (isCard(box) || (isForeign(box) && box.role() == Role.COMMENTS)) {
            // A legal notice in these is another story's, or a reader's words.
            kept.drop(box);
            return;
        } else if (isForeign(box)) {
            kept.dropExceptNotices(box);
            return;
        } else if (isPictureBox(box)) {
            cutCaptions(box);
        }
        if (!box.element.nameIs("blockquote")) {
            box.children.forEach(child -> removeFrom(child, proseLength));
        }
    }

    private boolean isForeign(Box box) {
        boolean isQuotation = box.element.nameIs("blockquote")
                || (box.children.size() == 1 && box.children.get(0).element.nameIs("blockquote"));
        boolean isCell = box.element.nameIs("td") || box.element.nameIs("th") || box.element.nameIs("tr");
        // Readers' comments come after the story. A "comment" among its paragraphs is an expert's.
        boolean isExperts = box.role() == Role.COMMENTS
                && outline.proseLines(box) == 1
                && box.parent != null
                && outline.proseLines(box.parent.from, box.from) > 0
                && box.to < box.parent.to
                && outline.lines.get(box.to).isProse()
                && outline.lines.get(box.to).box().element.nameIs("p")
                && box.parent.equals(outline.lines.get(box.to).box().parent);
        return box.size() > 0
                && box.role().isForeign()
                && !isExperts
                && !isQuotation
                && !isCell
                && !(landmarks.hasKnown(box) && box.isTextElement());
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
                kept.cut(i, i + 1);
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
}
