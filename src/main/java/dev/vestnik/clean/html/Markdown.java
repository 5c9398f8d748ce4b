package dev.vestnik.clean.html;

import dev.vestnik.model.rules.Limit;
import java.util.List;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Makes HTML of CommonMark, with the tables and struck text that editors add to it. */
final class Markdown {
    private static final int DEEPEST = 50;
    private static final List<Extension> EXTENSIONS =
            List.of(TablesExtension.create(), StrikethroughExtension.create());
    private static final Parser PARSER = Parser.builder()
            .extensions(EXTENSIONS)
            .maxOpenBlockParsers(DEEPEST)
            .maxInlineNesting(DEEPEST)
            .build();
    private static final HtmlRenderer RENDERER =
            HtmlRenderer.builder().extensions(EXTENSIONS).build();

    private Markdown() {}

    static String toHtml(String markdown) {
        String text = HtmlParser.withoutInlineData(markdown);
        Limit.TEXT_LENGTH.enforce(text.length());
        // Estimate the tags from Markdown's special characters, as the tree is built before they can be counted.
        Limit.TAGS.enforce(text.chars().filter(c -> "\n*_`[<|~".indexOf(c) >= 0).count() / 2);
        return RENDERER.render(PARSER.parse(text));
    }
}
