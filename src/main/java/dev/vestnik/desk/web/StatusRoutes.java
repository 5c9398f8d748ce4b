package dev.vestnik.desk.web;

import dev.vestnik.desk.status.StatusQueries;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.support.Resources;
import io.quarkus.vertx.http.ManagementInterface;
import io.quarkus.vertx.http.runtime.management.ManagementConfig;
import io.vertx.core.Handler;
import io.vertx.core.json.Json;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import io.vertx.ext.web.handler.CorsHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/**
 * Puts the pages and their API on the management port, where Jakarta REST does not reach. The probes and metrics are
 * not among them.
 */
@Singleton
record StatusRoutes(
        StatusPages pages,
        StoryPages stories,
        StatusApi api,
        TakedownRoutes takedowns,
        Layout layout,
        DeskGuard access,
        JournalReader journal) {
    private static final int LARGEST_CHANGE = 64 * 1024;

    void register(@Observes ManagementInterface management, ManagementConfig config) {
        Router router = management.router();
        disableBodyAndCorsRoutes(router);
        router.get("/q/openapi").blockingHandler(StatusRoutes::openApi, false);
        router.get("/style.css").handler(access::reading).handler(layout::style);
        Map.<String, Handler<RoutingContext>>of(
                        "/", pages::overview,
                        "/story", stories::story,
                        "/stories", stories::list,
                        "/clutter", stories::clutter,
                        "/takedowns", takedowns::page,
                        "/rejections", pages::rejections)
                .forEach((path, page) -> serve(router.get(path).handler(access::reading), page, pages::loading));
        Map.<String, Handler<RoutingContext>>of(
                        "/api/feeds", api.answering(StatusQueries::feeds),
                        "/api/sources", api.answering(StatusQueries::sources),
                        "/api/rejections", api.answering(StatusQueries::rejections),
                        "/api/articles", api::articles,
                        "/api/clutter", api::clutter,
                        "/api/takedowns", api.answering(StatusQueries::takedowns))
                .forEach((path, answer) -> serve(router.get(path).handler(access::reading), answer, api::loading));
        router.get("/preview").handler(access::reading).blockingHandler(pages::preview, false);
        BodyHandler large = BodyHandler.create(false);
        config.limits().maxBodySize().ifPresent(size -> large.setBodyLimit(size.asLongValue()));
        withBody(router, "/preview", access::reading, large).blockingHandler(pages::preview, false);
        BodyHandler small = BodyHandler.create(false).setBodyLimit(LARGEST_CHANGE);
        serve(withBody(router, "/takedowns", access::changing, small), takedowns::submit, pages::loading);
        serve(withBody(router, "/api/takedowns", access::changing, small), takedowns::post, api::loading);
        serve(router.delete("/api/takedowns").handler(access::changing), takedowns::delete, api::loading);
    }

    /**
     * Disables two routes that Quarkus puts first on this port, and has no setting against. One reads any request's body
     * before the login is checked. The next lets a page of any origin read every reply. No route can go before them,
     * and Vert.x shows a route's handlers only in its {@code toString}.
     */
    private static void disableBodyAndCorsRoutes(Router router) {
        List<Route> routes = router.getRoutes();
        Route cors = routes.stream()
                .filter(route -> route.toString().contains(CorsHandler.class.getSimpleName()))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("Quarkus's CORS route is not on the management port"));
        // Route.remove may miss a route that shares its order with another.
        routes.get(routes.indexOf(cors) - 1).disable();
        cors.disable();
    }

    /** Serves the OpenAPI document. Quarkus's extension would keep its parser in memory, some megabytes, to do the same. */
    private static void openApi(RoutingContext request) {
        String yaml = Resources.text("META-INF/openapi.yaml");
        String wanted = request.queryParam("format") + request.request().getHeader("Accept");
        boolean isJson = wanted.toLowerCase(Locale.ROOT).contains("json");
        request.response().putHeader("Content-Type", isJson ? "application/json" : "application/yaml");
        request.response().end(isJson ? Json.encode(new Yaml().load(yaml)) : yaml);
    }

    /** Adds two POST routes, the guard and then the body handler: in one, Vert.x lets nothing precede the latter. */
    private static Route withBody(Router router, String path, Handler<RoutingContext> guard, BodyHandler body) {
        router.post(path).handler(guard);
        return router.post(path).handler(body);
    }

    /** Runs a handler, or answers 503 until the window is loaded, since every story would look unknown. */
    private void serve(Route route, Handler<RoutingContext> loaded, Handler<RoutingContext> loading) {
        route.blockingHandler(request -> (journal.isLoaded() ? loaded : loading).handle(request), false);
    }
}
