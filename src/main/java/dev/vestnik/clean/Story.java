package dev.vestnik.clean;

import dev.vestnik.article.Block;
import dev.vestnik.rules.Findings;
import dev.vestnik.rules.Limit;
import dev.vestnik.source.Markup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The story being cleaned, as each step sees it.
 *
 * @param link the base of the body's addresses
 * @param media where a step puts the media that it takes out of the text
 */
record Story(HouseStyle style, @Nullable String link, MediaList media, Findings findings) {
    static Story of(HouseStyle style, @Nullable String link, Findings findings) {
        return new Story(style, link == null ? style.site() : link, new MediaList(findings), findings);
    }

    /** The same story with media and findings that nobody reads, for text beside the body. */
    Story aside() {
        return of(style, link, new Findings());
    }

    List<Block> read(Markup markup) {
        return markup.isHtml() ? HtmlReader.read(markup.value(), this) : PlainReader.read(markup.value(), findings);
    }

    /** Reads a field that nobody said is HTML or not. It is, as far as it holds real tags or entities. */
    List<Block> readEither(String text) {
        Limit.TEXT_LENGTH.enforce(text.length());
        String decoded = References.decoded(text);
        return Tags.firstIn(decoded).isPresent()
                ? HtmlReader.read(Tags.asHtml(text), this)
                : PlainReader.read(decoded, findings);
    }

    /** A title, a name or a tag as one line of plain text. */
    String line(@Nullable String field) {
        if (field == null) {
            return "";
        }
        Limit.LINE_LENGTH.enforce(field.length());
        return Block.text(aside().readEither(field)).replace('\n', ' ');
    }
}
