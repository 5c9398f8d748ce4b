package dev.vestnik.desk.status;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.connector.Connector;
import dev.vestnik.connector.PollScheduler;
import dev.vestnik.journal.reclean.Recleaner;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Takedown;
import dev.vestnik.outlet.Feed;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.outlet.RendererRegistry;
import dev.vestnik.outlet.http.YandexPolls;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.Placement;
import dev.vestnik.window.StoryState;
import dev.vestnik.window.Window;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Looks into the window and the feeds. Its methods block, so none is for an event loop. */
@Singleton
public record StatusQueries(
        Map<String, Source> sourcesByName,
        Map<String, Feed> feedsByName,
        List<Connector> connectors,
        Window window,
        RendererRegistry renderers,
        YandexPolls polls,
        PollScheduler pollers,
        Recleaner recleaner,
        Clock clock) {
    private static final int MOST_STORIES = 20;

    public List<FeedStatus> feeds() {
        return renderers.all().stream()
                .map(renderer -> FeedStatus.of(
                        renderer,
                        window,
                        clock.instant(),
                        polls.last(renderer.feed().name()).orElse(null)))
                .toList();
    }

    public List<SourceStatus> sources() {
        return connectors.stream()
                .map(connector -> SourceStatus.of(
                        connector,
                        window.activity(connector.source().name()),
                        pollers.status(connector.source()),
                        recleaner.status(connector.source())))
                .toList();
    }

    /** The recent rejections, newest first. The topic's name is empty where the source is no longer configured. */
    public List<Rejection> rejections() {
        return window.rejections().stream()
                .map(change -> {
                    Source source = sourcesByName.get(change.subject().article().source());
                    return Rejection.of(change, source == null ? "" : source.topic());
                })
                .toList();
    }

    /** Returns the full status, in every feed, of each of the first {@link #MOST_STORIES} of these stories. */
    public List<StoryStatus> explain(List<Placement> found) {
        List<Placement> stories = found.subList(0, Math.min(MOST_STORIES, found.size()));
        Map<ArticleKey, List<StoryStatus.InFeed>> places = new HashMap<>();
        inFeeds(
                stories,
                (renderer, story) -> places.computeIfAbsent(story.key(), key -> new ArrayList<>())
                        .add(StoryStatus.InFeed.of(renderer, story)));
        return stories.stream()
                .map(story -> StoryStatus.of(
                        story.key(),
                        story.resolved(),
                        places.getOrDefault(story.key(), List.of()),
                        window.takedownsOf(story.key(), story.resolved().pages())))
                .toList();
    }

    /** One page of these stories. A row's state is "exported" if any feed exports it, else its first feed's. */
    public StoryList list(List<Placement> found, int page) {
        Map<ArticleKey, StoryState> states = new HashMap<>();
        inFeeds(
                found,
                (renderer, story) -> states.merge(
                        story.key(), story.state(), (first, next) -> next == StoryState.EXPORTED ? next : first));
        return StoryList.of(found, page, story -> states.get(story.key()));
    }

    /** One page of a feed's stories, newest first, filtered by state and by source unless that argument is "". */
    public StoryList list(Feed feed, String state, String source, int page) {
        Set<StoryState> states = Stream.of(StoryState.values())
                .filter(each -> state.isEmpty() || each.label().equals(state))
                .collect(toSet());
        List<Placement> stories = renderers.all().stream()
                .filter(renderer -> renderer.feed().name().equals(feed.name()))
                .flatMap(renderer -> renderer.placements().values().stream())
                .filter(story -> states.contains(story.state())
                        && (source.isEmpty() || story.key().source().equals(source)))
                .sorted(StorySearch.NEWEST_FIRST)
                .toList();
        return StoryList.of(stories, page, Placement::state);
    }

    public RepeatedParts clutter(Source source) {
        return RepeatedParts.of(source.name(), window.stories(source.name()));
    }

    /** Returns the log of takedowns and restorations, newest first, marking the takedowns that are in force. */
    public List<TakedownView> takedowns() {
        Set<Takedown> inForce = Set.copyOf(window.takedownsInForce());
        return window.takedownLog().stream()
                .map(takedown -> TakedownView.of(takedown, inForce.contains(takedown)))
                .toList();
    }

    public PreviewResult preview(Feed feed, Source source, String payload) {
        return PreviewResult.of(feed, source, payload, clock.instant());
    }

    private void inFeeds(List<Placement> stories, BiConsumer<FeedRenderer, Placement> action) {
        Map<String, List<ArticleKey>> bySource =
                stories.stream().map(Placement::key).collect(groupingBy(ArticleKey::source));
        List<FeedRenderer> mainFirst = renderers.all().stream()
                .filter(renderer -> renderer.feed().scope().sources().stream().anyMatch(bySource::containsKey))
                .sorted(comparing(renderer -> !renderer.feed().equals(Feed.mainOf(feedsByName))))
                .toList();
        for (FeedRenderer renderer : mainFirst) {
            Map<ArticleKey, Placement> placements = renderer.placements();
            renderer.feed().scope().sources().stream()
                    .flatMap(source -> bySource.getOrDefault(source, List.of()).stream())
                    .flatMap(key -> Stream.ofNullable(placements.get(key)))
                    .forEach(story -> action.accept(renderer, story));
        }
    }
}
