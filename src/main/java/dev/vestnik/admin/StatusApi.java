package dev.vestnik.admin;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.status.StatusQueries;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Map;

/** The status pages' data as JSON. */
@Singleton
class StatusApi {
    private final StatusQueries queries;
    private final JournalReader journal;
    private final ObjectMapper json;

    StatusApi(StatusQueries queries, JournalReader journal, ObjectMapper json) {
        this.queries = queries;
        this.journal = journal;
        this.json = json;
    }

    void feeds(RoutingContext request) {
        answer(request, 200, queries.feeds());
    }

    void sources(RoutingContext request) {
        answer(request, 200, queries.sources());
    }

    void rejections(RoutingContext request) {
        answer(request, 200, queries.rejections());
    }

    void articles(RoutingContext request) {
        String link = request.queryParams().get("link");
        String id = request.queryParams().get("id");
        if (link == null && id == null) {
            answer(request, 400, Map.of("error", "expected ?link=… or ?source=…&id=…"));
        } else {
            answer(
                    request,
                    200,
                    link != null
                            ? queries.byLink(link)
                            : queries.byId(request.queryParams().get("source"), id));
        }
    }

    void loading(RoutingContext request) {
        answer(request, 503, Map.of("error", "the window is not loaded: " + journal.obstacle()));
    }

    private void answer(RoutingContext request, int status, Object body) {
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
