package dev.vestnik.outlet.http;

import static java.util.stream.Collectors.joining;

import dev.vestnik.outlet.RendererRegistry;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;

/** Lists the feeds' addresses at the public port's root, a line each. It tells no more than robots.txt does. */
@Path("/")
@NonBlocking
public class FeedListResource {
    private final String addresses;

    FeedListResource(RendererRegistry renderers) {
        addresses = renderers.all().stream()
                .map(renderer -> renderer.feed().url() + "\n")
                .collect(joining());
    }

    @GET
    @Produces("text/plain; charset=utf-8")
    public String feeds() {
        return addresses;
    }
}
