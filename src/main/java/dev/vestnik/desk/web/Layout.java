package dev.vestnik.desk.web;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.vestnik.outlet.Feed;
import dev.vestnik.support.PercentEscapes;
import dev.vestnik.support.Resources;
import io.quarkus.qute.Engine;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.ZoneId;
import java.util.Map;
import java.util.Set;

/** Lays out the editors' pages. Qute escapes every value, and the pages have no scripts. */
@Singleton
class Layout {
    private final Engine templates;
    private final ZoneId zone;
    private final String style = Resources.text("status/style.css");

    Layout(Engine templates, Map<String, Feed> feeds) {
        this.templates = templates;
        this.zone = Feed.mainOf(feeds).timeZone();
    }

    void style(RoutingContext request) {
        request.response().putHeader("Content-Type", "text/css; charset=utf-8").end(style);
    }

    TemplateInstance page(String name) {
        return templates.getTemplate(name + ".html").data("page", name).data("query", "");
    }

    Wording wording(RoutingContext request) {
        return Wording.of(request, zone);
    }

    void show(RoutingContext request, TemplateInstance page) {
        String query = request.queryParams().entries().stream()
                .filter(parameter -> Set.of("q", "source", "feed", "state").contains(parameter.getKey()))
                .map(parameter -> "&" + parameter.getKey() + "=" + PercentEscapes.value(parameter.getValue()))
                .collect(joining());
        request.response()
                .putHeader("Content-Type", "text/html; charset=utf-8")
                .end(page.data("t", wording(request)).data("sameQuery", query).render());
    }

    /** Returns the query parameter's value, or "" if it is absent. */
    static String parameter(RoutingContext request, String name) {
        return requireNonNullElse(request.queryParams().get(name), "");
    }

    static String field(RoutingContext request, String name) {
        return requireNonNullElse(request.request().getFormAttribute(name), "");
    }
}
