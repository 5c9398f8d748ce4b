package dev.vestnik.desk.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.vestnik.desk.status.StatusQueries;
import dev.vestnik.desk.status.TakedownView;
import dev.vestnik.desk.takedown.TakedownDesk;
import dev.vestnik.desk.takedown.TakedownRefused;
import dev.vestnik.model.Takedown;
import dev.vestnik.support.PercentEscapes;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Singleton
record TakedownRoutes(
        TakedownDesk desk, StatusQueries queries, DeskGuard access, Layout layout, StatusApi api, ObjectMapper json) {

    void page(RoutingContext request) {
        show(request, null, "", "");
    }

    /** Takes down or restores as the form asks. If refused, shows the form again, refilled unless cross-site. */
    void submit(RoutingContext request) {
        String link = Layout.field(request, "link");
        String reason = Layout.field(request, "reason");
        try {
            String by = access.editor(request);
            if (Layout.field(request, "action").equals("restore")) {
                desk.restore(link, by, reason);
            } else {
                desk.takeDown(link, by, reason);
            }
            request.response()
                    .setStatusCode(303)
                    .putHeader(
                            "Location",
                            "story?lang=" + layout.wording(request).language() + "&q=" + PercentEscapes.value(link))
                    .end();
        } catch (TakedownRefused e) {
            request.response().setStatusCode(e.kind().status());
            // Another site must not fill in a form that one click would send.
            boolean isForeign = e.kind() == TakedownRefused.Kind.OTHER_SITE;
            show(request, e.kind().label(), isForeign ? "" : link, isForeign ? "" : reason);
        }
    }

    void post(RoutingContext request) {
        try {
            String by = access.editor(request);
            JsonNode body = body(request);
            done(
                    request,
                    desk.takeDown(
                            body.path("link").asText(""),
                            by,
                            body.path("reason").asText("")));
        } catch (TakedownRefused e) {
            refuse(request, e);
        }
    }

    void delete(RoutingContext request) {
        try {
            done(
                    request,
                    desk.restore(
                            Layout.parameter(request, "link"),
                            access.editor(request),
                            Layout.parameter(request, "reason")));
        } catch (TakedownRefused e) {
            refuse(request, e);
        }
    }

    private JsonNode body(RoutingContext request) throws TakedownRefused {
        try {
            return json.readTree(requireNonNullElse(request.body().asString("UTF-8"), ""));
        } catch (JsonProcessingException e) {
            throw new TakedownRefused(TakedownRefused.Kind.INCOMPLETE, "expected JSON: {\"link\": …, \"reason\": …}");
        }
    }

    private void done(RoutingContext request, List<Takedown> takedowns) {
        api.answer(
                request,
                200,
                takedowns.stream()
                        .map(takedown -> TakedownView.of(takedown, !takedown.restores()))
                        .toList());
    }

    private void refuse(RoutingContext request, TakedownRefused refusal) {
        api.answer(request, refusal.kind().status(), Map.of("error", String.valueOf(refusal.getMessage())));
    }

    private void show(RoutingContext request, @Nullable String failure, String link, String reason) {
        layout.show(
                request,
                layout.page("takedowns")
                        .data("log", queries.takedowns())
                        .data("canChange", access.allowsChanges())
                        .data("failure", failure)
                        .data("link", link)
                        .data("reason", reason));
    }
}
