package dev.vestnik.clean.body;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.MediaTypes;
import dev.vestnik.clean.html.CleaningContext;
import dev.vestnik.model.Block;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.rules.Rule;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Removes a paragraph that is only the URL of media or of a social post, which the page shows as an embed. */
public final class BareAddresses implements BodyRule.PerParagraph {
    private static final Pattern ADDRESS = Pattern.compile("https?://\\S{1,2000}+");
    private static final Pattern POST =
            Pattern.compile("https?://(?:www\\.|m\\.)?(?:instagram\\.com/(?:p|reel|tv)/|t\\.me/(?:s/)?\\w++/\\d"
                    + "|(?:twitter|x)\\.com/\\w++/status|vk\\.(?:com|ru)/\\S*?wall-?\\d|facebook\\.com/\\S*?(?:posts|photo|permalink)"
                    + "|ok\\.ru/\\S*?topic|tiktok\\.com/@|threads\\.(?:net|com)/@|bsky\\.app/profile/)\\S*+");
    private static final Pattern POST_PICTURE = Pattern.compile("(?<![^ ])pic\\.(?:twitter|x)\\.com/\\w++");
    private static final int LONGEST_FILE_LABEL = 30;

    @Override
    public Rule rule() {
        return Rule.TEXT_MEDIA;
    }

    @Override
    public @Nullable Block apply(Paragraph paragraph, CleaningContext context) {
        String text = paragraph.text();
        Matcher picture = text.contains("pic.") ? POST_PICTURE.matcher(text) : null;
        if (picture != null && picture.find()) {
            return remove(paragraph, picture.start(), picture.end(), context);
        }
        String file = text.length() <= LONGEST_FILE_LABEL && BodyRule.isLinkFrom(0, paragraph) && !text.endsWith(".")
                ? recording(paragraph)
                : null;
        if (file != null) {
            remove(paragraph, context);
            return context.media().addAddress(file, context.link());
        }
        if (!text.contains("://")) {
            return paragraph;
        }
        Matcher address = ADDRESS.matcher(text);
        if (address.matches() && MediaTypes.isMedia(text)) {
            remove(paragraph, context);
            return context.media().addAddress(text, context.link());
        }
        if (POST.matcher(text).matches()) {
            return remove(paragraph, context);
        }
        address.reset()
                .results()
                .map(found -> found.group().replaceFirst("[.,;:!?)»\"]$", ""))
                .filter(MediaTypes::isMedia)
                .findFirst()
                .ifPresent(url -> context.findings().warn(rule(), "kept-address", url));
        return paragraph;
    }

    private static @Nullable String recording(Paragraph paragraph) {
        return paragraph.marks().stream()
                .flatMap(mark -> Stream.ofNullable(mark.url()))
                .filter(url -> requireNonNullElse(MediaTypes.ofAddress(url), "").matches("(?:audio|video)/.*"))
                .findFirst()
                .orElse(null);
    }
}
