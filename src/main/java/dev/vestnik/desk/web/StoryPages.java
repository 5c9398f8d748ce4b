package dev.vestnik.desk.web;

import dev.vestnik.desk.status.StatusQueries;
import dev.vestnik.desk.status.StorySearch;
import dev.vestnik.outlet.Feed;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.Placement;
import dev.vestnik.window.StoryState;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The pages on which an editor finds and reads stories. */
@Singleton
record StoryPages(
        StatusQueries queries,
        StorySearch search,
        Map<String, Source> sources,
        Map<String, Feed> feeds,
        DeskGuard access,
        Layout layout) {
    private static final int MOST_IN_FULL = 3;

    void story(RoutingContext request) {
        String text = Layout.parameter(request, "q");
        String source = request.queryParams().get("source");
        List<Placement> found =
                text.isBlank() ? List.of() : source == null ? search.byAnything(text) : search.byId(source, text);
        boolean isList = found.size() > MOST_IN_FULL;
        layout.show(
                request,
                layout.page("story")
                        .data("query", text)
                        .data("canChange", access.allowsChanges())
                        .data("stories", isList ? List.of() : queries.explain(found))
                        .data("list", isList ? queries.list(found, pageNumber(request)) : null));
    }

    void list(RoutingContext request) {
        Feed feed = feeds.getOrDefault(Layout.parameter(request, "feed"), Feed.mainOf(feeds));
        String state = Layout.parameter(request, "state");
        String source = Layout.parameter(request, "source");
        layout.show(
                request,
                layout.page("stories")
                        .data("feeds", feeds.keySet())
                        .data(
                                "states",
                                Stream.of(StoryState.values())
                                        .map(StoryState::label)
                                        .toList())
                        .data("sources", sources.keySet())
                        .data("feed", feed.name())
                        .data("state", state)
                        .data("source", source)
                        .data("list", queries.list(feed, state, source, pageNumber(request))));
    }

    void clutter(RoutingContext request) {
        Source source = sources.getOrDefault(
                Layout.parameter(request, "source"), sources.values().iterator().next());
        layout.show(
                request,
                layout.page("clutter").data("sources", sources.keySet()).data("found", queries.clutter(source)));
    }

    private static int pageNumber(RoutingContext request) {
        String page = Layout.parameter(request, "page");
        return page.matches("\\d{1,9}") ? Integer.parseInt(page) : 1;
    }
}
