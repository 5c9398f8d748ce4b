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
    /** The rule id that this rule's findings carry, and by which a source's settings can turn it off. */
    Rule rule();

    List<Block> apply(List<Block> body, CleaningContext context);

    /** Whether the source's own settings define this rule, which then runs even if {@link #rule} is turned off. */
    default boolean isSourcesOwn() {
        return false;
    }

    /** A rule that judges each paragraph alone. */
    interface PerParagraph extends BodyRule {
        /** Returns the block to put in the paragraph's place: the paragraph itself to keep it, or null to remove it. */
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
     * Returns the paragraph without the text from {@code start} to {@code end} and a space beside it, or null if
     * nothing is left, and adds a finding. If that text has a legal notice, returns the paragraph unchanged.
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

    /** Whether the text from index {@code from} to the end has a link, and no letter outside links. */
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
