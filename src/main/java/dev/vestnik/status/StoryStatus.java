package dev.vestnik.status;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Change;
import dev.vestnik.render.FeedRenderer;
import dev.vestnik.window.ListedArticle;
import dev.vestnik.window.Placement;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one story is, and why.
 *
 * @param publishedAt when it is, or was, due
 * @param findings about the version in force: what was removed from it, or why it hides the story
 * @param rejectedEdit why a later version was rejected, if one was
 */
public record StoryStatus(
        String source,
        String id,
        @Nullable String title,
        @Nullable String link,
        @Nullable Instant publishedAt,
        List<FindingView> findings,
        List<FindingView> rejectedEdit,
        List<InFeed> feeds) {
    /**
     * The story in one of the feeds over its source.
     *
     * @param xml its item, as it is or would be written
     */
    public record InFeed(
            String feed,
            String state,
            @Nullable FindingView remark,
            @Nullable ArticleKey duplicateOf,
            @Nullable String xml) {
        static InFeed of(FeedRenderer renderer, Placement story) {
            ListedArticle listing = story.listing();
            return new InFeed(
                    renderer.feed().name(),
                    story.state().label(),
                    renderer.feed().remark(story).map(FindingView::of).orElse(null),
                    story.rival(),
                    listing == null ? null : renderer.xml(listing));
        }
    }

    static StoryStatus of(ArticleKey key, ResolvedStory resolved, List<InFeed> feeds) {
        Change inForce = resolved.decision() == null ? resolved.refusal() : resolved.decision();
        return new StoryStatus(
                key.source(),
                key.id(),
                inForce == null ? null : inForce.title(),
                inForce == null ? null : inForce.verdict().link(),
                resolved.due(),
                FindingView.of(inForce),
                FindingView.of(resolved.decision() == null ? null : resolved.refusal()),
                feeds);
    }
}
