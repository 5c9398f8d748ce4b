package dev.vestnik.model;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * What a change is about: an article, or one live entry within it. An event too broken to have an id is about the
 * article with the empty id, which no feed ever holds.
 */
public record Subject(ArticleKey article, @Nullable String entryId) {
    public Subject {
        requireNonNull(article, "article");
    }

    public boolean isKnown() {
        return !article.id().isEmpty();
    }
}
