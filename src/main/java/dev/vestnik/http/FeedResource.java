package dev.vestnik.http;

import dev.vestnik.journal.JournalReader;
import dev.vestnik.render.Encoding;
import dev.vestnik.render.Newsstand;
import dev.vestnik.render.Press;
import dev.vestnik.render.Snapshot;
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

    private final Newsstand newsstand;
    private final JournalReader journal;
    private final YandexPolls yandex;

    FeedResource(Newsstand newsstand, JournalReader journal, YandexPolls yandex) {
        this.yandex = yandex;
        this.newsstand = newsstand;
        this.journal = journal;
    }

    @GET
    @Path("{name}.xml")
    public CompletionStage<Response> feed(String name, HttpServerRequest request) {
        return serve(name, request, press -> {
            yandex.note(name, request.getHeader(HttpHeaders.USER_AGENT));
            return press.edition().thenApply(edition -> Optional.of(edition.snapshot()));
        });
    }

    @GET
    @Path("{name}/online/{file}")
    public CompletionStage<Response> broadcast(String name, String file, HttpServerRequest request) {
        return serve(name, request, press -> press.broadcast(file));
    }

    private CompletionStage<Response> serve(
            String name, HttpServerRequest request, Function<Press, CompletionStage<Optional<Snapshot>>> document) {
        Press press = newsstand.press(name).orElse(null);
        if (press == null) {
            return CompletableFuture.completedFuture(notFound());
        }
        if (!journal.isLoaded()) {
            // An empty or partial feed would tell Yandex that the stories are gone.
            return CompletableFuture.completedFuture(text(Response.Status.SERVICE_UNAVAILABLE, "The feed is loading.")
                    .header(HttpHeaders.RETRY_AFTER, RETRY_AFTER_SECONDS)
                    .build());
        }
        Poll poll = Poll.of(request);
        return document.apply(press)
                .thenApply(found -> found.map(
                                snapshot -> answer(poll, snapshot, press.feed().encoding()))
                        .orElseGet(FeedResource::notFound));
    }

    private static Response answer(Poll poll, Snapshot snapshot, Encoding encoding) {
        // Weak, because the plain and the compressed form share it.
        String tag = '"' + snapshot.digest() + '"';
        Response.ResponseBuilder response = Response.ok()
                .header(HttpHeaders.ETAG, "W/" + tag)
                .header(HttpHeaders.VARY, HttpHeaders.ACCEPT_ENCODING)
                .header(HttpHeaders.CACHE_CONTROL, "no-cache");
        if (poll.alreadyHas(tag)) {
            return response.status(Response.Status.NOT_MODIFIED).build();
        }
        Snapshot.Body body = poll.acceptsGzip() ? snapshot.gzip() : snapshot.plain();
        return response.header(HttpHeaders.CONTENT_TYPE, "application/rss+xml; charset=" + encoding.label())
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
