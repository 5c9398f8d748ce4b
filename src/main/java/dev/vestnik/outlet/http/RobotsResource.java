package dev.vestnik.outlet.http;

import static java.util.stream.Collectors.joining;

import dev.vestnik.outlet.RendererRegistry;
import dev.vestnik.outlet.SubFeedAddress;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.net.URI;
import java.util.stream.Stream;

/** Serves a robots.txt that allows Yandex the feeds. Yandex wants these rules first, and an empty line after them. */
@Path("/robots.txt")
@NonBlocking
public class RobotsResource {
    private final String rules;

    RobotsResource(RendererRegistry renderers) {
        rules = renderers.all().stream()
                .flatMap(renderer -> Stream.of(renderer.feed().url(), SubFeedAddress.folder(renderer.feed()))
                        .limit(renderer.feed().profile().requirements().hasSubFeeds() ? 2 : 1))
                .map(url -> "Allow: " + URI.create(url).getRawPath() + "\n")
                .collect(joining("", "User-agent: Yandex\n", "\n"));
    }

    @GET
    @Produces("text/plain; charset=utf-8")
    public String robots() {
        return rules;
    }
}
