package dev.vestnik.clean.body;

import dev.vestnik.article.Block;
import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Paragraph;
import dev.vestnik.clean.MediaTypes;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.rules.Rule;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A paragraph that is only the address of a picture, a recording or a video: the page shows the thing itself there. */
public final class BareAddresses implements BodyRule.PerParagraph {
    private static final Pattern ADDRESS = Pattern.compile("https?://\\S{1,2000}+");

    @Override
    public Rule rule() {
        return Rule.TEXT_MEDIA;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        if (!text.contains("://")) {
            return paragraph;
        }
        Matcher address = ADDRESS.matcher(text);
        if (address.matches() && MediaTypes.isMedia(text)) {
            remove(paragraph, context);
            return context.media().addAddress(text, context.link());
        }
        address.reset()
                .results()
                .map(found -> found.group().replaceFirst("[.,;:!?)»\"]$", ""))
                .filter(MediaTypes::isMedia)
                .findFirst()
                .ifPresent(url -> context.findings()
                        .warn(rule(), "the address " + Excerpt.quoted(url) + " is part of a sentence, so it stays"));
        return paragraph;
    }
}
