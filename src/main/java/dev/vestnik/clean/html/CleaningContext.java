package dev.vestnik.clean.html;

import dev.vestnik.clean.CharacterReferences;
import dev.vestnik.clean.Characters;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.clean.media.MediaCollector;
import dev.vestnik.model.Block;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Markup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The story being cleaned, as each step sees it.
 *
 * @param link the base URL for relative addresses in the body
 * @param titles the title as it came and as it was cleaned
 * @param media where a step puts the media that it takes out of the text
 */
public record CleaningContext(
        HouseStyle style, @Nullable String link, List<String> titles, MediaCollector media, Findings findings) {
    public static CleaningContext of(HouseStyle style, @Nullable String link, Findings findings) {
        return new CleaningContext(
                style, link == null ? style.site() : link, List.of(), new MediaCollector(style, findings), findings);
    }

    public CleaningContext titled(String given, String cleaned) {
        return new CleaningContext(style, link, List.of(given, cleaned), media, findings);
    }

    /** A copy of this context that resolves relative URLs against {@code base}, unless that is null. */
    public CleaningContext based(@Nullable String base) {
        return new CleaningContext(style, base == null ? link : base, titles, media, findings);
    }

    /** A context for a text other than the body. Media found there joins the story's, but findings are kept apart. */
    public CleaningContext quiet() {
        return new CleaningContext(style, link, List.of(), media, new Findings());
    }

    /** A throwaway context for the same story: the media and findings that it collects do not reach this one. */
    public CleaningContext aside() {
        return of(style, link, new Findings());
    }

    public List<Block> read(Markup markup) {
        return switch (markup.kind()) {
            case HTML -> HtmlReader.read(markup.value(), this);
            case TEXT -> PlainReader.read(markup.value(), findings);
            case MARKDOWN -> HtmlReader.read(Markdown.toHtml(markup.value()), this);
            case EITHER -> readEither(markup.value());
        };
    }

    /** Turns a field such as a title, a name or a tag into one line of plain text, without HTML; "" for null. */
    public String line(@Nullable String field) {
        if (field == null) {
            return "";
        }
        Limit.LINE_LENGTH.enforce(field.length());
        boolean isPlain = field.indexOf('<') < 0 && field.indexOf('&') < 0;
        return isPlain
                ? Characters.line(field)
                : Block.text(aside().readEither(field)).replace('\n', ' ');
    }

    private List<Block> readEither(String text) {
        if (text.contains("</p>")) {
            return HtmlReader.read(text, this);
        }
        String whole = HtmlParser.withoutInlineData(text);
        String shortened = HtmlTags.withoutComments(whole);
        if (shortened.length() < whole.length()) {
            findings.add(Rule.TEXT_MARKUP, "removed-comment");
        }
        Limit.TEXT_LENGTH.enforce(shortened.length());
        String decoded = CharacterReferences.decoded(shortened);
        if (HtmlTags.firstIn(decoded).isPresent()) {
            return HtmlReader.read(HtmlTags.asHtml(shortened), this);
        }
        if (!decoded.equals(shortened)) {
            findings.add(Rule.TEXT_MARKUP, "decoded-entities");
        }
        return PlainReader.read(decoded, findings);
    }
}
