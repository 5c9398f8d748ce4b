package dev.vestnik.pipeline;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.Links;
import dev.vestnik.clean.body.BodyRules;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Markup;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.RawFields.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cleans a story's body and description, and gathers the pictures of both. */
final class StoryTexts {
    /** Matches the "[…]" that ends WordPress's automatic excerpt, which is cut anywhere and so is not a lead. */
    private static final Pattern CUT_SHORT = Pattern.compile("\\[(?:…|\\.\\.\\.)]$");

    /** Matches the text just before a URL in an HTML attribute, in a {@code srcset} list, or in a Markdown link. */
    private static final String BEFORE_ADDRESS = "(=[\"']?|\\d[wx], ?|]\\(<?|]: )";

    private final BodyRules rules;

    StoryTexts(HouseStyle style) {
        this.rules = new BodyRules(style);
    }

    /** Cleans the body. If the draft's {@code RICH_BODY} has the same letters, the body takes its formatting. */
    List<Block> body(RawFields fields, CleaningContext context) {
        List<Block> body = clean(withUploadsOnSite(fields, context.style().site()), context);
        String html = fields.get(Text.RICH_BODY);
        if (html == null) {
            return body;
        }
        List<Block> rich = clean(
                new Markup(html, Markup.Kind.HTML),
                context.quiet().titled(context.titles().get(0), context.titles().get(1)));
        return RichBody.joined(body, rich);
    }

    /** Cleans the description. Each removal adds a finding, except the removal of markup, which is usual there. */
    String description(RawFields fields, CleaningContext context) {
        CleaningContext beside = context.quiet();
        String description = Block.text(clean(Markup.either(fields.get(Text.DESCRIPTION)), beside));
        beside.findings().list().stream()
                .filter(finding -> finding.level() == Finding.Level.FIXED
                        && !finding.rule().equals(Rule.TEXT_MARKUP.id()))
                .forEach(context.findings()::add);
        return description.endsWith("]") && CUT_SHORT.matcher(description).find() ? "" : description;
    }

    String entry(@Nullable Markup body, CleaningContext context) {
        return body == null ? "" : Block.text(rules.withoutMarkup(body, context));
    }

    List<Block> clean(@Nullable Markup markup, CleaningContext context) {
        return markup == null ? List.of() : rules.clean(markup, context);
    }

    /** Resolves the body's URLs in the uploads folder against the source's site, and not the story's page. */
    private static @Nullable Markup withUploadsOnSite(RawFields fields, @Nullable String site) {
        Markup body = fields.body();
        String folder = fields.get(Text.UPLOADS);
        String onSite = folder == null ? null : Links.absolute(folder, site);
        if (body == null || folder == null || onSite == null) {
            return body;
        }
        return new Markup(
                body.value()
                        .replaceAll(BEFORE_ADDRESS + Pattern.quote(folder), "$1" + Matcher.quoteReplacement(onSite)),
                body.kind());
    }
}
