package dev.vestnik.model;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * What a change is about: a story, or one live entry of a story. An event too broken to have an id gets a subject whose
 * article id is "". No feed ever shows that subject.
 */
public record Subject(ArticleKey article, @Nullable String entryId) {
    public Subject {
        requireNonNull(article, "article");
    }

    public boolean isKnown() {
        return !article.id().isEmpty();
    }
}
