package dev.vestnik.http;

import static java.util.stream.Collectors.joining;

import dev.vestnik.render.Newsstand;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.net.URI;
import java.util.stream.Stream;

/** Lets Yandex's robot fetch the feeds. Its requirements want these lines first, and an empty one after them. */
@Path("/robots.txt")
@NonBlocking
public class RobotsResource {
    private final String rules;

    RobotsResource(Newsstand newsstand) {
        rules = newsstand.presses().stream()
                .flatMap(press -> Stream.of(press.feed().url(), press.feed().broadcastsUrl())
                        .limit(press.feed().profile().terms().hasSubFeeds() ? 2 : 1))
                .map(url -> "Allow: " + URI.create(url).getRawPath() + "\n")
                .collect(joining("", "User-agent: Yandex\n", "\n"));
    }

    @GET
    @Produces("text/plain; charset=utf-8")
    public String robots() {
        return rules;
    }
}
