package dev.vestnik.source;

import dev.vestnik.article.Article;
import dev.vestnik.article.Digest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A draft's words and links. */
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
        List<Article.Related> related) {

    static final Copy NONE = ofEntry(null, null);

    static Copy ofEntry(@Nullable String link, @Nullable Markup body) {
        return new Copy(null, link, null, null, body, null, List.of(), null, List.of(), List.of());
    }

    void addTo(Digest digest) {
        digest.add(title).add(link).add(mobileLink).add(description).add(author).add(genre);
        if (body != null) {
            digest.add(body.isHtml() ? "html" : "text").add(body.value());
        }
        categories.forEach(category -> digest.add("category").add(category));
        tags.forEach(tag -> digest.add("tag").add(tag));
        related.forEach(page -> digest.add("related").add(page.url()).add(page.title()));
    }
}
