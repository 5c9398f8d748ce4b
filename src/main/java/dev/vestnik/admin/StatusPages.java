package dev.vestnik.admin;

import static java.util.Objects.requireNonNull;

import dev.vestnik.config.Settings;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.pipeline.Source;
import dev.vestnik.render.Feed;
import dev.vestnik.status.PreviewResult;
import dev.vestnik.status.StatusQueries;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** The pages about the service as a whole. */
@Singleton
class StatusPages {
    private static final int SHOWN_REJECTIONS = 100;

    private final StatusQueries queries;
    private final Settings settings;
    private final JournalReader journal;
    private final Layout layout;

    StatusPages(StatusQueries queries, Settings settings, JournalReader journal, Layout layout) {
        this.queries = queries;
        this.settings = settings;
        this.journal = journal;
        this.layout = layout;
    }

    void overview(RoutingContext request) {
        layout.show(
                request, layout.page("overview").data("feeds", queries.feeds()).data("sources", queries.sources()));
    }

    void rejections(RoutingContext request) {
        layout.show(
                request,
                layout.page("rejections")
                        .data(
                                "rejections",
                                queries.rejections().stream()
                                        .limit(SHOWN_REJECTIONS)
                                        .toList()));
    }

    /** One at a time, so that the memory of several large previews does not add up. */
    synchronized void preview(RoutingContext request) {
        String payload = Layout.field(request, "payload");
        Feed chosen = settings.feeds().getOrDefault(Layout.field(request, "feed"), settings.mainFeed());
        Source source = requireNonNull(settings.sources()
                .getOrDefault(
                        Layout.field(request, "source"),
                        settings.sources().get(chosen.scope().sources().get(0))));
        boolean fits = chosen.scope().sources().contains(source.name());
        boolean isTooLarge = !PreviewResult.takes(payload);
        TemplateInstance page = layout.page("preview")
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
        layout.show(request, page);
    }

    void loading(RoutingContext request) {
        request.response().setStatusCode(503);
        layout.show(request, layout.page("loading").data("obstacle", journal.obstacle()));
    }
}
