package dev.vestnik.clean.body;

import dev.vestnik.clean.LegalNotices;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rule that removes one kind of non-story content from a body. To add one, list it in {@link BodyRules}. */
interface BodyRule {
    /** The id by which it reports, and by which a source can turn it off. */
    Rule rule();

    List<Block> apply(List<Block> body, CleaningContext context);

    /** Whether it applies even if the source has turned its id off. */
    default boolean isSourcesOwn() {
        return false;
    }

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
     * nothing. A legal notice stays.
     */
    default @Nullable Paragraph remove(Paragraph paragraph, int start, int end, CleaningContext context) {
        String text = paragraph.text();
        if (LegalNotices.occurIn(paragraph, start, end)) {
            return paragraph;
        }
        context.findings().add(rule(), "removed", text.substring(start, end).strip());
        boolean spaceBefore = start == 0 || text.charAt(start - 1) == ' ';
        int to = spaceBefore && end < text.length() && text.charAt(end) == ' ' ? end + 1 : end;
        int from = start > 0 && spaceBefore && to == text.length() ? start - 1 : start;
        return from == 0 && to == text.length() ? null : paragraph.replacing(from, to, "");
    }

    default @Nullable Paragraph remove(Paragraph paragraph, CleaningContext context) {
        return remove(paragraph, 0, paragraph.text().length(), context);
    }

    /** Whether the paragraph has links, and every letter from there on is within one. */
    static boolean isLinkFrom(int from, Paragraph paragraph) {
        if (paragraph.marks().isEmpty()) {
            return false;
        }
        BitSet linked = new BitSet();
        paragraph.marks().stream()
                .filter(mark -> mark.kind() == Paragraph.Mark.Kind.LINK)
                .forEach(link -> linked.set(link.start(), link.end()));
        return linked.nextSetBit(from) >= 0
                && IntStream.range(from, paragraph.text().length())
                        .allMatch(at -> linked.get(at)
                                || !Character.isLetter(paragraph.text().charAt(at)));
    }
}
