package dev.vestnik.window;

import dev.vestnik.article.ArticleKey;
import org.jspecify.annotations.Nullable;

/**
 * One story's place in one feed.
 *
 * @param listing present if the story has a version to show, now or at another time
 * @param rival the article that decides about this one's link, for a {@link State#DUPLICATE}
 */
public record Placement(
        ArticleKey key,
        State state,
        Standing standing,
        @Nullable Listing listing,
        @Nullable ArticleKey rival) {
    public Placement as(State other) {
        return new Placement(key, other, standing, listing, rival);
    }
}
