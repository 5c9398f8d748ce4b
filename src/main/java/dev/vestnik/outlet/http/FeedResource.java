package dev.vestnik.outlet.http;

import dev.vestnik.journal.JournalReader;
import dev.vestnik.outlet.Feed;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.outlet.RendererRegistry;
import dev.vestnik.outlet.snapshot.Snapshot;
import io.netty.buffer.Unpooled;
import io.smallrye.common.annotation.NonBlocking;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** Serves the feeds and their sub-feeds. Jakarta REST answers {@code HEAD} through the same methods. */
@Path("/feeds")
@NonBlocking
public class FeedResource {
    private static final String PLAIN_TEXT = "text/plain; charset=utf-8";
    private static final int RETRY_AFTER_SECONDS = 5;

    private final RendererRegistry renderers;
    private final JournalReader journal;
    private final YandexPolls yandex;
    private final DeploymentId deployment;

    FeedResource(RendererRegistry renderers, JournalReader journal, YandexPolls yandex, DeploymentId deployment) {
        this.yandex = yandex;
        this.deployment = deployment;
        this.renderers = renderers;
        this.journal = journal;
    }

    @GET
    @Path("{name}.xml")
    public CompletionStage<Response> feed(String name, HttpServerRequest request) {
        return serve(name, request, renderer -> {
            yandex.note(name, request.getHeader(HttpHeaders.USER_AGENT));
            return renderer.rendered().thenApply(rendered -> Optional.of(rendered.snapshot()));
        });
    }

    @GET
    @Path("{name}/online/{file}")
    public CompletionStage<Response> broadcast(String name, String file, HttpServerRequest request) {
        return serve(name, request, renderer -> renderer.broadcast(file));
    }

    private CompletionStage<Response> serve(
            String name,
            HttpServerRequest request,
            Function<FeedRenderer, CompletionStage<Optional<Snapshot>>> document) {
        FeedRenderer renderer = renderers.renderer(name).orElse(null);
        if (renderer == null) {
            return CompletableFuture.completedFuture(notFound());
        }
        if (!journal.isLoaded()) {
            // An empty or partial feed would tell Yandex that the stories are gone.
            return CompletableFuture.completedFuture(text(Response.Status.SERVICE_UNAVAILABLE, "The feed is loading.")
                    .header(HttpHeaders.RETRY_AFTER, RETRY_AFTER_SECONDS)
                    .build());
        }
        PollHeaders poll = PollHeaders.of(request);
        return document.apply(renderer)
                .thenApply(found -> found.map(snapshot -> answer(poll, snapshot, renderer.feed()))
                        .orElseGet(FeedResource::notFound));
    }

    private Response answer(PollHeaders poll, Snapshot snapshot, Feed feed) {
        // The ETag is weak, because the plain and the gzipped response share it.
        String tag = '"' + snapshot.digest() + '"';
        Response.ResponseBuilder response = Response.ok()
                .header(HttpHeaders.ETAG, "W/" + tag)
                .header(DeploymentId.HEADER, deployment.value())
                .header(HttpHeaders.VARY, HttpHeaders.ACCEPT_ENCODING)
                .header(HttpHeaders.CACHE_CONTROL, "no-cache");
        if (poll.alreadyHas(tag)) {
            return response.status(Response.Status.NOT_MODIFIED).build();
        }
        Snapshot.Body body = poll.acceptsGzip() ? snapshot.gzip() : snapshot.plain();
        return response.header(
                        HttpHeaders.CONTENT_TYPE,
                        feed.profile().requirements().mediaType() + "; charset="
                                + feed.encoding().label())
                .header(HttpHeaders.CONTENT_ENCODING, poll.acceptsGzip() ? "gzip" : null)
                .header(HttpHeaders.CONTENT_LENGTH, body.size())
                .entity(shared(body))
                .build();
    }

    /** A view of the snapshot's own memory: nothing is copied on the way to the socket. */
    @SuppressWarnings("deprecation") // Vert.x 4 has no other way to wrap a Netty buffer.
    private static Buffer shared(Snapshot.Body body) {
        return Buffer.buffer(Unpooled.wrappedBuffer(Integer.MAX_VALUE, body.pieces()));
    }

    private static Response notFound() {
        return text(Response.Status.NOT_FOUND, "There is no such feed.").build();
    }

    private static Response.ResponseBuilder text(Response.Status status, String message) {
        return Response.status(status)
                .type(PLAIN_TEXT)
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .entity(message + "\n");
    }
}
