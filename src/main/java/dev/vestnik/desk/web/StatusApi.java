package dev.vestnik.desk.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.vestnik.desk.status.StatusQueries;
import dev.vestnik.desk.status.StorySearch;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.pipeline.Source;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.function.Function;

@Singleton
record StatusApi(
        StatusQueries queries,
        StorySearch search,
        Map<String, Source> sources,
        JournalReader journal,
        ObjectMapper json) {

    /** Answers with the result of a query that takes no parameters. */
    Handler<RoutingContext> answering(Function<StatusQueries, Object> query) {
        return request -> answer(request, 200, query.apply(queries));
    }

    void articles(RoutingContext request) {
        String link = request.queryParams().get("link");
        String source = request.queryParams().get("source");
        String id = request.queryParams().get("id");
        String words = request.queryParams().get("q");
        if (link != null) {
            answer(request, 200, queries.explain(search.byLink(link)));
        } else if (id != null) {
            answer(request, 200, queries.explain(search.byId(source, id)));
        } else if (words != null) {
            answer(request, 200, queries.explain(search.byAnything(words)));
        } else {
            answer(request, 400, Map.of("error", "expected ?link=…, ?source=…&id=… or ?q=…"));
        }
    }

    void clutter(RoutingContext request) {
        Source source = sources.get(Layout.parameter(request, "source"));
        if (source == null) {
            answer(
                    request,
                    400,
                    Map.of("error", "expected ?source= with one of " + String.join(", ", sources.keySet())));
        } else {
            answer(request, 200, queries.clutter(source));
        }
    }

    void loading(RoutingContext request) {
        answer(request, 503, Map.of("error", "the window is not loaded: " + journal.obstacle()));
    }

    void answer(RoutingContext request, int status, Object body) {
        try {
            request.response()
                    .setStatusCode(status)
                    .putHeader("Content-Type", "application/json; charset=utf-8")
                    .end(json.writeValueAsString(body));
        } catch (JsonProcessingException e) {
            request.fail(e);
        }
    }
}
