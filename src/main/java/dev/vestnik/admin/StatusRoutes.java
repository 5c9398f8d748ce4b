package dev.vestnik.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.config.Login;
import dev.vestnik.config.Settings;
import dev.vestnik.journal.JournalReader;
import io.quarkus.vertx.http.ManagementInterface;
import io.vertx.core.Handler;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Puts the pages and their API on the management port, where Jakarta REST does not reach. The probes and metrics are
 * not among them.
 */
@Singleton
class StatusRoutes {
    private static final String POLICY =
            "default-src 'none'; style-src 'self'; img-src data:; form-action 'self'; frame-ancestors 'none'";

    private final StatusPages pages;
    private final StatusApi api;
    private final JournalReader journal;
    private final @Nullable Login login;

    StatusRoutes(StatusPages pages, StatusApi api, JournalReader journal, Settings settings) {
        this.pages = pages;
        this.api = api;
        this.journal = journal;
        this.login = settings.login();
    }

    void register(@Observes ManagementInterface management) {
        Router router = management.router();
        guarded(router.get("/style.css")).handler(pages::style);
        serve(router.get("/"), pages::overview, pages::loading);
        serve(router.get("/story"), pages::story, pages::loading);
        serve(router.get("/rejections"), pages::rejections, pages::loading);
        serve(router.get("/preview"), pages::preview, pages::preview);
        // The guard is a route of its own here, because Vert.x lets nothing come before a body handler within one.
        guarded(router.post("/preview"));
        router.post("/preview").handler(BodyHandler.create(false)).blockingHandler(pages::preview, false);
        serve(router.get("/api/feeds"), api::feeds, api::loading);
        serve(router.get("/api/sources"), api::sources, api::loading);
        serve(router.get("/api/rejections"), api::rejections, api::loading);
        serve(router.get("/api/articles"), api::articles, api::loading);
    }

    /** A window that is not loaded would say of every story that it is unknown. */
    private void serve(Route route, Handler<RoutingContext> loaded, Handler<RoutingContext> loading) {
        guarded(route).blockingHandler(request -> (journal.isLoaded() ? loaded : loading).handle(request), false);
    }

    private Route guarded(Route route) {
        return route.handler(request -> {
            request.response()
                    .putHeader("Content-Security-Policy", POLICY)
                    .putHeader("X-Content-Type-Options", "nosniff")
                    .putHeader("Cache-Control", "no-store")
                    .putHeader("Referrer-Policy", "no-referrer");
            if (login == null || matches(login, request.request().getHeader("Authorization"))) {
                request.next();
            } else {
                request.response()
                        .setStatusCode(401)
                        .putHeader("WWW-Authenticate", "Basic realm=\"Vestnik\", charset=\"UTF-8\"")
                        .end();
            }
        });
    }

    private static boolean matches(Login login, @Nullable String header) {
        String scheme = "Basic ";
        byte[] expected = Base64.getEncoder().encode((login.username() + ":" + login.password()).getBytes(UTF_8));
        return header != null
                && header.regionMatches(true, 0, scheme, 0, scheme.length())
                && MessageDigest.isEqual(
                        header.substring(scheme.length()).strip().getBytes(UTF_8), expected);
    }
}
