package dev.vestnik.desk.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.desk.takedown.TakedownRefused;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who may read the pages, and who may change something through them. */
@Singleton
record DeskGuard(DeskAccess settings) {
    private static final String POLICY =
            "default-src 'none'; style-src 'self'; img-src data:; form-action 'self'; frame-ancestors 'none'";

    boolean allowsChanges() {
        return settings.login() != null;
    }

    void reading(RoutingContext request) {
        guard(request, settings.isOpenToRead());
    }

    void changing(RoutingContext request) {
        guard(request, false);
    }

    /**
     * Returns the user name to record for a takedown or a restoration. Throws if no login is configured, or if the
     * request comes from another site's page, since a browser adds the login to such a request too.
     */
    String editor(RoutingContext request) throws TakedownRefused {
        Login login = settings.login();
        if (login == null) {
            throw new TakedownRefused(
                    TakedownRefused.Kind.NO_LOGIN,
                    "changes need a login; set vestnik.admin.username and vestnik.admin.password");
        }
        if (isFromOtherSite(request.request())) {
            throw new TakedownRefused(TakedownRefused.Kind.OTHER_SITE, "the request comes from another site's page");
        }
        return login.username();
    }

    /** Whether {@code Sec-Fetch-Site}, else {@code Origin}, shows another site. False with neither: no browser. */
    private static boolean isFromOtherSite(HttpServerRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        String origin = request.getHeader("Origin");
        boolean isOtherOrigin = origin != null
                && Stream.of(request.getHeader("Host"), request.getHeader("X-Forwarded-Host"))
                        .noneMatch(host -> host != null && origin.endsWith("://" + host));
        return site == null ? isOtherOrigin : !site.equals("same-origin");
    }

    private void guard(RoutingContext request, boolean isOpen) {
        request.response()
                .putHeader("Content-Security-Policy", POLICY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Cache-Control", "no-store")
                // With no-referrer, a browser would hide the origin of the pages' own forms.
                .putHeader("Referrer-Policy", "same-origin");
        Login login = settings.login();
        if (!isToOwnHost(request.request())) {
            request.response()
                    .setStatusCode(403)
                    .putHeader("Content-Type", "text/plain; charset=utf-8")
                    .end("This host name is not among vestnik.admin.hosts.\n");
        } else if (login == null || isOpen || matches(login, request.request().getHeader("Authorization"))) {
            request.next();
        } else {
            request.response()
                    .setStatusCode(401)
                    .putHeader("WWW-Authenticate", "Basic realm=\"Vestnik\", charset=\"UTF-8\"")
                    .end();
        }
    }

    /** Checks the {@code Host} header, against DNS rebinding: a web page could otherwise read these pages. */
    private boolean isToOwnHost(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        String host = authority == null ? null : HostNames.of(authority.host());
        return settings.hosts().isEmpty() || (host != null && settings.hosts().contains(host));
    }

    private static boolean matches(Login login, @Nullable String header) {
        String scheme = "Basic ";
        byte[] expected = Base64.getEncoder().encode(login.joined().getBytes(UTF_8));
        return header != null
                && header.regionMatches(true, 0, scheme, 0, scheme.length())
                && MessageDigest.isEqual(
                        header.substring(scheme.length()).strip().getBytes(UTF_8), expected);
    }
}
