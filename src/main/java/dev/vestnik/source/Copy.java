package dev.vestnik.source;

import dev.vestnik.article.Article;
import dev.vestnik.article.Digest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A draft's words and links.
 *
 * @param broadcastFeed the address of a sub-feed that the source serves itself
 */
public record Copy(
        @Nullable String title,
        @Nullable String link,
        @Nullable String mobileLink,
        @Nullable String description,
        @Nullable Markup body,
        @Nullable String author,
        List<String> categories,
        @Nullable String genre,
        List<String> tags,
        List<Article.Related> related,
        @Nullable String broadcastFeed,
        @Nullable String contentType) {

    static final Copy NONE = ofEntry(null, null);

    static Copy ofEntry(@Nullable String link, @Nullable Markup body) {
        return new Copy(null, link, null, null, body, null, List.of(), null, List.of(), List.of(), null, null);
    }

    public Copy withTexts(@Nullable String newDescription, @Nullable Markup newBody) {
        return new Copy(
                title,
                link,
                mobileLink,
                newDescription,
                newBody,
                author,
                categories,
                genre,
                tags,
                related,
                broadcastFeed,
                contentType);
    }

    void addTo(Digest digest) {
        // Whether an RSS description is the body depends on a setting, and a change of settings must not disguise a
        // retry.
        boolean isLoneText = description == null && body != null && body.kind() == Markup.Kind.EITHER;
        digest.add(title)
                .add(link)
                .add(mobileLink)
                .add(body != null && isLoneText ? body.value() : description)
                .add(author)
                .add(genre)
                .add(broadcastFeed);
        if (body != null && !isLoneText) {
            digest.add(body.kind().name()).add(body.value());
        }
        if (contentType != null) {
            digest.add("contentType").add(contentType);
        }
        categories.forEach(category -> digest.add("category").add(category));
        tags.forEach(tag -> digest.add("tag").add(tag));
        related.forEach(page -> digest.add("related").add(page.url()).add(page.title()));
    }
}
