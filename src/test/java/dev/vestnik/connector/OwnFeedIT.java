package dev.vestnik.connector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * A deployment of two replicas that polls itself and another one, through proxies. Each source has a feed of its name,
 * and all feeds have the same channel, so equal stories give equal bytes.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OwnFeedIT {
    private final Broker kafka = Broker.shared();
    private final Setup setup = new Setup("own-feed");
    private final Setup otherSetup = new Setup("other-feed");
    private final Instant past = Instant.now().minusSeconds(600);

    /** What the proxy answers to each source. */
    private final Map<String, Supplier<Answer>> routes = new ConcurrentHashMap<>();

    @AutoClose
    private final FakeSite proxy = new FakeSite();

    @AutoClose
    private Replica first;

    @AutoClose
    private Replica second;

    @AutoClose
    private Replica other;

    @BeforeAll
    void start() {
        for (String source : List.of("rss", "pages", "rss-bare", "pages-bare", "cached", "twin", "twin-bare")) {
            String key = "sources." + source + ".poll.";
            setup.source(source, source.startsWith("pages") ? "pages" : "rss")
                    .set(key + "url", proxy.url() + "/" + source)
                    .set(key + "every", "1s")
                    .feed(source, source.startsWith("twin") ? source : source + ",desk");
            if (source.startsWith("pages")) {
                setup.set("sources." + source + ".site", proxy.url());
            } else {
                setup.set(key + "withdraw-missing", "true");
            }
        }
        proxy.answer(request -> routes.getOrDefault(
                        request.getRequestURI().getPath().substring(1), () -> Answer.of(200, "<rss><channel/></rss>"))
                .get());
        first = Replica.serving(setup, kafka.address());
        second = Replica.serving(setup, kafka.address());
        other = Replica.serving(otherSetup, kafka.address());
        List.of(first, second, other).forEach(Replica::awaitReady);
        kafka.send(setup.topic("desk"), Event.article("own", past));
        List.of(first, second).forEach(replica -> replica.awaitItem("own"));
    }

    private static Answer passOn(Replica from, String feed, boolean withHeaders) {
        HttpResponse<byte[]> reply = from.get("/feeds/" + feed + ".xml");
        return new Answer(
                reply.statusCode(),
                reply.body(),
                reply.headers().map().entrySet().stream()
                        .filter(header -> withHeaders)
                        .flatMap(header ->
                                Stream.of(header.getKey(), header.getValue().get(0)))
                        .toArray(String[]::new));
    }

    private JsonNode pollError(String source) throws IOException {
        for (JsonNode status : Event.JSON.readTree(first.manage("/api/sources").body())) {
            if (status.path("name").asText().equals(source)) {
                return status.path("pollError");
            }
        }
        throw new AssertionError("no source " + source);
    }

    private void awaitOwnFeedError(String source) {
        await().untilAsserted(
                        () -> assertThat(pollError(source).toString()).contains("own-feed", proxy.url(), "poll.url"));
        assertThat(kafka.size(setup.topic(source))).isZero();
    }

    @Test
    void pollingAnyOfItsOwnReplicasFailsWithOrWithoutHeaders() {
        List<String> sources = List.of("rss", "pages", "rss-bare", "pages-bare");
        // For each source, one of the two replicas is not the one that polls.
        for (Replica replica : List.of(first, second)) {
            sources.forEach(source -> routes.put(source, () -> passOn(replica, source, !source.endsWith("bare"))));
            sources.forEach(this::awaitOwnFeedError);
            sources.forEach(source -> routes.put(source, () -> Answer.of(404, "")));
            for (String source : sources) {
                await().untilAsserted(
                                () -> assertThat(pollError(source).toString()).contains("not-found"));
            }
        }
    }

    @Test
    void aCachesOldCopyWithoutHeadersIsKnownToo() {
        Answer old = passOn(first, "cached", false);
        assertThat(second.get("/feeds/cached.xml").body()).isEqualTo(old.body());
        kafka.send(setup.topic("desk"), Event.article("newer", past.plusSeconds(1)));
        List.of(first, second).forEach(replica -> replica.awaitItem("newer"));
        routes.put("cached", () -> old);
        awaitOwnFeedError("cached");
    }

    @Test
    void anotherDeploymentIsFollowedEvenIfItsFeedHasTheSameBytes() {
        kafka.send(otherSetup.topic("desk"), Event.article("1", past));
        other.awaitItem("1");
        routes.put("twin", () -> passOn(other, "main", true));
        routes.put("twin-bare", () -> passOn(other, "main", false));
        awaitTwins();
        kafka.send(otherSetup.topic("desk"), Event.article("2", past.plusSeconds(1)));
        other.awaitItem("2");
        awaitTwins();
        // This takes the other feed back to bytes that this deployment has served too.
        kafka.send(otherSetup.topic("desk"), Event.withdrawal("2"));
        await().until(() -> other.feed().item("2") == null);
        awaitTwins();
        assertThat(first.program().log() + second.program().log()).doesNotContain("Cannot poll source=twin");
    }

    private void awaitTwins() {
        byte[] original = other.get("/feeds/main.xml").body();
        for (String feed : List.of("twin", "twin-bare")) {
            await().untilAsserted(() ->
                    assertThat(first.get("/feeds/" + feed + ".xml").body()).isEqualTo(original));
        }
    }
}
