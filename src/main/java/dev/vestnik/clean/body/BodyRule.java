package dev.vestnik.clean.body;

import dev.vestnik.article.Block;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Paragraph;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one kind of matter that is not the story out of a body. To add one, list it in {@link BodyRules}. */
interface BodyRule {
    /** The id by which it reports, and by which a source can turn it off. */
    Rule rule();

    List<Block> apply(List<Block> body, CleaningContext context);

    /** A rule that judges each paragraph alone. */
    interface PerParagraph extends BodyRule {
        /** What is left of the paragraph; null if nothing. */
        @Nullable
        Block apply(Paragraph paragraph, CleaningContext context);

        @Override
        default List<Block> apply(List<Block> body, CleaningContext context) {
            List<Block> kept = new ArrayList<>(body.size());
            for (Block block : body) {
                Block left = block instanceof Paragraph paragraph ? apply(paragraph, context) : block;
                if (left != null) {
                    kept.add(left);
                }
            }
            return kept;
        }
    }

    /**
     * Removes a stretch of a paragraph with the space beside it, and reports that. Returns what is left; null if
     * nothing.
     */
    default @Nullable Paragraph remove(Paragraph paragraph, int start, int end, CleaningContext context) {
        String text = paragraph.text();
        context.findings()
                .add(
                        rule(),
                        "removed " + Excerpt.quoted(text.substring(start, end).strip()));
        boolean spaceBefore = start == 0 || text.charAt(start - 1) == ' ';
        int to = spaceBefore && end < text.length() && text.charAt(end) == ' ' ? end + 1 : end;
        int from = start > 0 && spaceBefore && to == text.length() ? start - 1 : start;
        return from == 0 && to == text.length() ? null : paragraph.replacing(from, to, "");
    }

    default @Nullable Paragraph remove(Paragraph paragraph, CleaningContext context) {
        return remove(paragraph, 0, paragraph.text().length(), context);
    }
}
