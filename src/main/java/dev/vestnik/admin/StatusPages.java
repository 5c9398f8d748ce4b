package dev.vestnik.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.vestnik.config.Settings;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.pipeline.Source;
import dev.vestnik.render.Feed;
import dev.vestnik.rules.Resources;
import dev.vestnik.status.PreviewResult;
import dev.vestnik.status.StatusQueries;
import dev.vestnik.status.StoryStatus;
import io.quarkus.qute.Engine;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;

/** The editors' pages. Qute escapes every value, and the pages have no scripts. */
@Singleton
class StatusPages {
    private static final int SHOWN_REJECTIONS = 100;

    private final StatusQueries queries;
    private final Settings settings;
    private final JournalReader journal;
    private final Engine templates;
    private final ZoneId zone;
    private final String style = Resources.text("status/style.css");

    StatusPages(StatusQueries queries, Settings settings, JournalReader journal, Engine templates) {
        this.queries = queries;
        this.settings = settings;
        this.journal = journal;
        this.templates = templates;
        this.zone = settings.mainFeed().timeZone();
    }

    void style(RoutingContext request) {
        request.response().putHeader("Content-Type", "text/css; charset=utf-8").end(style);
    }

    void overview(RoutingContext request) {
        show(request, page("overview").data("feeds", queries.feeds()).data("sources", queries.sources()));
    }

    void story(RoutingContext request) {
        String text = requireNonNullElse(request.queryParams().get("q"), "");
        String source = request.queryParams().get("source");
        List<StoryStatus> stories =
                text.isBlank() ? List.of() : source == null ? queries.search(text) : queries.byId(source, text);
        show(request, page("story").data("query", text).data("stories", stories));
    }

    void rejections(RoutingContext request) {
        show(
                request,
                page("rejections")
                        .data(
                                "rejections",
                                queries.rejections().stream()
                                        .limit(SHOWN_REJECTIONS)
                                        .toList()));
    }

    /** One at a time, so that the memory of several large previews does not add up. */
    synchronized void preview(RoutingContext request) {
        String payload = field(request, "payload");
        Feed chosen = settings.feeds().getOrDefault(field(request, "feed"), settings.mainFeed());
        Source source = requireNonNull(settings.sources()
                .getOrDefault(
                        field(request, "source"),
                        settings.sources().get(chosen.scope().sources().get(0))));
        boolean fits = chosen.scope().sources().contains(source.name());
        boolean isTooLarge = !PreviewResult.takes(payload);
        TemplateInstance page = page("preview")
                .data("feeds", settings.feeds().keySet())
                .data("sources", settings.sources().values())
                .data("feed", chosen.name())
                .data("source", source.name())
                .data("payload", isTooLarge ? "" : payload)
                .data("fits", fits)
                .data("isTooLarge", isTooLarge)
                .data(
                        "trial",
                        fits && !isTooLarge && !payload.isBlank() ? queries.preview(chosen, source, payload) : null);
        show(request, page);
    }

    void loading(RoutingContext request) {
        request.response().setStatusCode(503);
        show(request, page("loading").data("obstacle", journal.obstacle()));
    }

    private TemplateInstance page(String name) {
        return templates.getTemplate(name + ".html").data("page", name).data("query", "");
    }

    private void show(RoutingContext request, TemplateInstance page) {
        String query = request.queryParams().entries().stream()
                .filter(parameter -> Set.of("q", "source").contains(parameter.getKey()))
                .map(parameter -> "&" + parameter.getKey() + "=" + URLEncoder.encode(parameter.getValue(), UTF_8))
                .collect(joining());
        request.response()
                .putHeader("Content-Type", "text/html; charset=utf-8")
                .end(page.data("t", Wording.of(request, zone))
                        .data("sameQuery", query)
                        .render());
    }

    private static String field(RoutingContext request, String name) {
        return requireNonNullElse(request.request().getFormAttribute(name), "");
    }
}
