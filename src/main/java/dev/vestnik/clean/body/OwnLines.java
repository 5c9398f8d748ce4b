package dev.vestnik.clean.body;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.WordList;
import dev.vestnik.support.Wildcard;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Removes the paragraphs that match a source's {@code remove-lines} setting. */
final class OwnLines implements BodyRule.PerParagraph {
    private static final int OPENING = 4;

    private final List<Wildcard> lines;

    OwnLines(HouseStyle style) {
        lines = style.clutter().lines();
    }

    @Override
    public Rule rule() {
        return Rule.TEXT_BOILERPLATE;
    }

    @Override
    public boolean isSourcesOwn() {
        return true;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, CleaningContext context) {
        if (lines.isEmpty()) {
            return paragraph;
        }
        String text = paragraph.text();
        // Most paragraphs differ from every line at their first letters, and so need not be folded whole.
        String opening = WordList.fold(text.substring(0, Math.min(OPENING, text.length())));
        if (lines.stream().noneMatch(line -> line.mayBeginWith(opening))) {
            return paragraph;
        }
        String folded = WordList.fold(text);
        return lines.stream().anyMatch(line -> line.matches(folded)) ? remove(paragraph, context) : paragraph;
    }
}
