package dev.vestnik.status;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Change;
import dev.vestnik.render.Press;
import dev.vestnik.window.Listing;
import dev.vestnik.window.Placement;
import dev.vestnik.window.Standing;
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
        List<Note> findings,
        List<Note> rejectedEdit,
        List<InFeed> feeds) {
    /**
     * The story in one of the feeds over its source.
     *
     * @param xml its item, as it is or would be written
     */
    public record InFeed(
            String feed,
            String state,
            @Nullable Note remark,
            @Nullable ArticleKey duplicateOf,
            @Nullable String xml) {
        static InFeed of(Press press, Placement story) {
            Listing listing = story.listing();
            return new InFeed(
                    press.feed().name(),
                    story.state().label(),
                    press.feed().remark(story).map(Note::of).orElse(null),
                    story.rival(),
                    listing == null ? null : press.xml(listing));
        }
    }

    static StoryStatus of(ArticleKey key, Standing standing, List<InFeed> feeds) {
        Change inForce = standing.decision() == null ? standing.refusal() : standing.decision();
        return new StoryStatus(
                key.source(),
                key.id(),
                inForce == null ? null : inForce.title(),
                inForce == null ? null : inForce.verdict().link(),
                standing.due(),
                Note.of(inForce),
                Note.of(standing.decision() == null ? null : standing.refusal()),
                feeds);
    }
}
