package dev.vestnik.desk.status;

import static java.util.Comparator.comparing;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.Takedown;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.window.ListedArticle;
import dev.vestnik.window.Placement;
import dev.vestnik.window.StoryState;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where one story is, and why.
 *
 * @param publishedAt when it is, or was, due
 * @param findings about the version in force: what was removed from it, or why it hides the story
 * @param rejectedEdit why a later version was rejected, if one was
 * @param takedowns those that keep it out
 */
public record StoryStatus(
        String source,
        String id,
        @Nullable String title,
        @Nullable String link,
        @Nullable Instant publishedAt,
        List<FindingView> findings,
        List<FindingView> rejectedEdit,
        List<InFeed> feeds,
        List<TakedownView> takedowns) {
    /**
     * The story in one of the feeds over its source.
     *
     * @param xml its item, as it is or would be written
     */
    public record InFeed(
            String feed,
            String outlet,
            String state,
            @Nullable FindingView remark,
            @Nullable ArticleKey duplicateOf,
            @Nullable String xml,
            @Nullable OutletView view) {
        static InFeed of(FeedRenderer renderer, Placement story) {
            ListedArticle listing = story.listing();
            String xml = listing == null ? null : renderer.xml(listing);
            return new InFeed(
                    renderer.feed().name(),
                    renderer.feed().profile().outlet(),
                    story.state().label(),
                    renderer.feed().remark(story).map(FindingView::of).orElse(null),
                    story.rival(),
                    xml,
                    xml == null ? null : OutletView.of(xml));
        }
    }

    static StoryStatus of(ArticleKey key, ResolvedStory resolved, List<InFeed> feeds, List<Takedown> takedowns) {
        Change inForce = resolved.decision() == null ? resolved.refusal() : resolved.decision();
        return new StoryStatus(
                key.source(),
                key.id(),
                resolved.title(),
                resolved.link(),
                resolved.due(),
                FindingView.of(inForce),
                FindingView.of(resolved.decision() == null ? null : resolved.refusal()),
                feeds,
                takedowns.stream().map(word -> TakedownView.of(word, true)).toList());
    }

    /** One of {@code feeds} for each outlet that has an item to show, preferring a feed that exports the story. */
    public List<InFeed> outlets() {
        Set<String> seen = new HashSet<>();
        return feeds.stream()
                .sorted(comparing(place -> !place.state().equals(StoryState.EXPORTED.label())))
                .filter(place -> place.view() != null && seen.add(place.outlet()))
                .toList();
    }
}
