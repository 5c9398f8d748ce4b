package dev.vestnik.window;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One story's state in one feed. Each step that finds a reason to leave the story out adds an {@link Obstacle}, and
 * only {@link #state} turns the obstacles into a {@link StoryState}.
 *
 * @param listing the article to render, even if it is scheduled or expired; null if the story has no content to show
 * @param rival the other article that owns this story's link, which makes this story a duplicate; null if none does
 */
public record Placement(
        ArticleKey key,
        ResolvedStory resolved,
        @Nullable ListedArticle listing,
        Set<Obstacle> obstacles,
        @Nullable ArticleKey rival) {
    public enum Obstacle {
        NOT_DUE,
        TOO_OLD,
        OTHER_CATEGORY,
        REFUSED_BY_OUTLET,
        /** The feed has reached its {@code max-size}. */
        NO_ROOM,
        /** The feed has reached its {@code max-items}. */
        OVER_MAX_ITEMS,
        /** The feed has as many items as its outlet takes. */
        OVER_OUTLET_LIMIT,
        TAKEN_DOWN,
        REPLACED
    }

    public StoryState state() {
        if (obstacles.contains(Obstacle.TAKEN_DOWN)) {
            return StoryState.TAKEN_DOWN;
        }
        if (listing == null) {
            return resolved.isWithdrawn()
                    ? StoryState.WITHDRAWN
                    : obstacles.contains(Obstacle.TOO_OLD) ? StoryState.EXPIRED : StoryState.REJECTED;
        }
        if (obstacles.contains(Obstacle.TOO_OLD)) {
            return StoryState.EXPIRED;
        }
        if (rival != null || obstacles.contains(Obstacle.REPLACED)) {
            return StoryState.DUPLICATE;
        }
        if (obstacles.contains(Obstacle.OTHER_CATEGORY)) {
            return StoryState.FILTERED_OUT;
        }
        if (obstacles.contains(Obstacle.NOT_DUE)) {
            return StoryState.SCHEDULED;
        }
        if (obstacles.contains(Obstacle.REFUSED_BY_OUTLET)) {
            return StoryState.REJECTED;
        }
        boolean isCut = obstacles.contains(Obstacle.NO_ROOM)
                || obstacles.contains(Obstacle.OVER_MAX_ITEMS)
                || obstacles.contains(Obstacle.OVER_OUTLET_LIMIT);
        return isCut ? StoryState.CUT : StoryState.EXPORTED;
    }

    public Placement with(Obstacle obstacle) {
        Set<Obstacle> more = EnumSet.of(obstacle);
        more.addAll(obstacles);
        return new Placement(key, resolved, listing, more, rival);
    }

    /** The article's date; {@code Instant.MIN} if the story has no content. */
    Instant publishedAt() {
        return listing == null ? Instant.MIN : listing.article().publishedAt();
    }

    Placement losingTo(ArticleKey owner) {
        return new Placement(key, resolved, listing, obstacles, owner);
    }

    Placement showing(ListedArticle other) {
        return new Placement(key, resolved, other, obstacles, rival);
    }

    /** Whether the story has content that is due and not too old, and is not taken down or replaced by an update. */
    boolean isLive() {
        return listing != null
                && !obstacles.contains(Obstacle.NOT_DUE)
                && !obstacles.contains(Obstacle.TOO_OLD)
                && !obstacles.contains(Obstacle.TAKEN_DOWN)
                && !obstacles.contains(Obstacle.REPLACED);
    }

    /** Whether the story is hidden for a reason other than age, such as a withdrawal or an embargo. */
    boolean isHeldBack() {
        return !isLive() && !obstacles.contains(Obstacle.TOO_OLD);
    }
}
