package dev.vestnik.clean.body;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.model.rules.Wildcard;
import dev.vestnik.model.rules.WordList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Removes the paragraphs that match a source's {@code remove-lines} setting. */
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
        String text = lines.isEmpty() ? null : WordList.fold(paragraph.text());
        return text != null && lines.stream().anyMatch(line -> line.matches(text))
                ? remove(paragraph, context)
                : paragraph;
    }
}
