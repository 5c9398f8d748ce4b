package dev.vestnik.admin;

import dev.vestnik.config.Settings;
import dev.vestnik.pipeline.Source;
import dev.vestnik.render.Feed;
import dev.vestnik.status.StatusQueries;
import dev.vestnik.status.StorySearch;
import dev.vestnik.window.Placement;
import dev.vestnik.window.StoryState;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** The pages on which an editor finds and reads stories. */
@Singleton
class StoryPages {
    /** More results than these are a list, and not each shown in full. */
    private static final int MOST_IN_FULL = 3;

    private final StatusQueries queries;
    private final StorySearch search;
    private final Settings settings;
    private final Access access;
    private final Layout layout;

    StoryPages(StatusQueries queries, StorySearch search, Settings settings, Access access, Layout layout) {
        this.queries = queries;
        this.search = search;
        this.settings = settings;
        this.access = access;
        this.layout = layout;
    }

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
        Feed feed = settings.feeds().getOrDefault(Layout.parameter(request, "feed"), settings.mainFeed());
        String state = Layout.parameter(request, "state");
        String source = Layout.parameter(request, "source");
        layout.show(
                request,
                layout.page("stories")
                        .data("feeds", settings.feeds().keySet())
                        .data(
                                "states",
                                Stream.of(StoryState.values())
                                        .map(StoryState::label)
                                        .toList())
                        .data("sources", settings.sources().keySet())
                        .data("feed", feed.name())
                        .data("state", state)
                        .data("source", source)
                        .data("list", queries.list(feed, state, source, pageNumber(request))));
    }

    void clutter(RoutingContext request) {
        Source source = settings.sources()
                .getOrDefault(
                        Layout.parameter(request, "source"),
                        settings.sources().values().iterator().next());
        layout.show(
                request,
                layout.page("clutter")
                        .data("sources", settings.sources().keySet())
                        .data("found", queries.clutter(source)));
    }

    private static int pageNumber(RoutingContext request) {
        String page = Layout.parameter(request, "page");
        return page.matches("\\d{1,9}") ? Integer.parseInt(page) : 1;
    }
}
