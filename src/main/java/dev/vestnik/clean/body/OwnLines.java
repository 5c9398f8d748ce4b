package dev.vestnik.clean.body;

import dev.vestnik.article.Block;
import dev.vestnik.article.Paragraph;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.rules.Rule;
import dev.vestnik.rules.Wildcard;
import dev.vestnik.rules.WordList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paragraphs that a source lists in {@code remove-lines}. */
final class OwnLines implements BodyRule.PerParagraph {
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
        String text = lines.isEmpty() ? "" : WordList.fold(paragraph.text());
        return lines.stream().anyMatch(line -> line.matches(text)) ? remove(paragraph, context) : paragraph;
    }
}
