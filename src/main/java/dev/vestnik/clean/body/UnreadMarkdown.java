package dev.vestnik.clean.body;

import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import java.util.regex.Pattern;

/** Warns of a text that is Markdown, but was not declared so. Its marks would go out as they are. */
final class UnreadMarkdown implements BodyRule.PerParagraph {
    private static final Rule RULE = Rule.warning("text-markdown");
    private static final Pattern MARK = Pattern.compile("(?:^#{1,6}+|(?<= )#{2,6}+) \\p{L}"
            + "|(?<![*\\p{L}\\d])\\*\\*[\\p{L}«][^*]{0,200}+(?<! )\\*\\*(?![*\\p{L}])"
            + "|\\[[^\\[\\]]{0,200}+]\\((?:https?:/)?/[^() ]{1,500}+\\)");

    @Override
    public Rule rule() {
        return RULE;
    }

    @Override
    public Block apply(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        if (text.indexOf('#') >= 0 || text.indexOf('*') >= 0 || text.contains("](")) {
            MARK.matcher(text)
                    .results()
                    .findFirst()
                    .ifPresent(
                            mark -> context.findings().add(RULE, "looks-like-markdown", text.substring(mark.start())));
        }
        return paragraph;
    }
}
