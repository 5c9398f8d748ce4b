package dev.vestnik.status;

import static java.util.Objects.requireNonNull;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Page;
import dev.vestnik.clean.Links;
import dev.vestnik.config.Settings;
import dev.vestnik.connector.PollScheduler;
import dev.vestnik.http.YandexPolls;
import dev.vestnik.pipeline.Source;
import dev.vestnik.render.Feed;
import dev.vestnik.render.RendererRegistry;
import dev.vestnik.window.Window;
import dev.vestnik.window.history.ResolvedStory;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Looks into the window and the feeds. Its methods block, so none is for an event loop. */
@Singleton
public class StatusQueries {
    private static final int MOST_STORIES = 20;

    private final Settings settings;
    private final Window window;
    private final RendererRegistry renderers;
    private final YandexPolls polls;
    private final PollScheduler pollers;
    private final Clock clock;

    StatusQueries(
            Settings settings,
            Window window,
            RendererRegistry renderers,
            YandexPolls polls,
            PollScheduler pollers,
            Clock clock) {
        this.pollers = pollers;
        this.settings = settings;
        this.window = window;
        this.renderers = renderers;
        this.polls = polls;
        this.clock = clock;
    }

    public List<FeedStatus> feeds() {
        return renderers.all().stream()
                .map(renderer -> FeedStatus.of(
                        renderer.feed(),
                        renderer.rendered().join(),
                        window,
                        clock.instant(),
                        polls.last(renderer.feed().name()).orElse(null)))
                .toList();
    }

    public List<SourceStatus> sources() {
        return settings.connectors().stream()
                .map(connector -> SourceStatus.of(
                        connector, window.activity(connector.source().name()), pollers.status(connector.source())))
                .toList();
    }

    /** Newest first. A source that is no longer configured has no topic to name. */
    public List<Rejection> rejections() {
        return window.rejections().stream()
                .map(change -> {
                    Source source =
                            settings.sources().get(change.subject().article().source());
                    return Rejection.of(change, source == null ? "" : source.topic());
                })
                .toList();
    }

    /** The stories that have, or have had, this link. It may be relative to a source's site. */
    public List<StoryStatus> byLink(String link) {
        return stories(settings.sources().keySet(), null, link);
    }

    public List<StoryStatus> byId(@Nullable String source, String id) {
        return stories(
                settings.sources().keySet().stream()
                        .filter(name -> source == null || name.equals(source))
                        .toList(),
                id.strip(),
                null);
    }

    /** The stories that have this text as their id or their link. */
    public List<StoryStatus> search(String text) {
        return stories(settings.sources().keySet(), text.strip(), text);
    }

    public PreviewResult preview(Feed feed, Source source, String payload) {
        return PreviewResult.of(feed, source, payload, clock.instant());
    }

    private List<StoryStatus> stories(Collection<String> sources, @Nullable String id, @Nullable String link) {
        Map<ArticleKey, ResolvedStory> found = new TreeMap<>();
        for (String source : sources) {
            String page = link == null
                    ? null
                    : Links.page(
                            link,
                            requireNonNull(settings.sources().get(source))
                                    .style()
                                    .site());
            found.putAll(window.find(source, id, page == null ? null : Page.identity(page)));
        }
        return found.entrySet().stream()
                .limit(MOST_STORIES)
                .map(story -> StoryStatus.of(story.getKey(), story.getValue(), placements(story.getKey())))
                .toList();
    }

    private List<StoryStatus.InFeed> placements(ArticleKey key) {
        return renderers.all().stream()
                .filter(renderer -> renderer.feed().scope().sources().contains(key.source()))
                .flatMap(renderer -> renderer.rendered()
                        .join()
                        .stories()
                        .filter(story -> story.key().equals(key))
                        .limit(1)
                        .map(story -> StoryStatus.InFeed.of(renderer, story)))
                .toList();
    }
}
