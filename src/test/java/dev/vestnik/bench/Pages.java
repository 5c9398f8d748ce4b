package dev.vestnik.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** The editors' pages over 20,000 stories, and what they do to polls. */
final class Pages {
    private static final int STORIES = 20_000;
    private static final int WARM_UP = 15;
    private static final int REQUESTS = 20;
    private static final double ALLOWED_MS = 300;

    private Pages() {}

    static void run(Rig rig) throws Exception {
        Setup setup = rig.setup()
                .set("feeds.main.max-size", "10000000")
                .set("admin.username", "a")
                .set("admin.password", "b")
                .set("admin.open-to-read", "true");
        Map<String, String> pages = new TreeMap<>(Map.of(
                "Search by a common word", "/story?q=" + URLEncoder.encode("в", UTF_8),
                "The list of stories", "/stories?page=200",
                "The clutter page", "/clutter?source=desk"));
        ExecutorService client = Executors.newSingleThreadExecutor();
        try (Replica replica = rig.filled(setup, STORIES, Rig.JVM);
                Replica other = rig.start(setup, Rig.JVM).awaitReady()) {
            pages.values().forEach(path -> slowest(replica, path, WARM_UP));
            AtomicBoolean done = new AtomicBoolean();
            Future<List<Double>> polls = client.submit(() -> FeedClient.pollUntil(done, replica, Rig.FEED));
            pages.forEach((name, path) -> new Pairs()
                    .add(slowest(replica, path, REQUESTS), ALLOWED_MS)
                    .atMost(1, name + ", slowest of 20", "ms"));
            done.set(true);
            Pairs.note(
                    "Polls meanwhile",
                    "median %.1f ms, p99 %.0f ms",
                    Pairs.median(polls.get()),
                    Pairs.percentile(polls.get(), 0.99));
            new Pairs()
                    .add(slowestTakedown(replica, other), 1000)
                    .atMost(1, "A takedown, to another replica's feed, slowest of 20", "ms");
        } finally {
            client.shutdownNow();
            rig.delete(setup.topic("desk"), setup.topic("journal"));
        }
    }

    private static double slowest(Replica replica, String path, int requests) {
        return IntStream.range(0, requests)
                .mapToDouble(request -> {
                    long start = System.nanoTime();
                    assertThat(replica.manage(path).statusCode()).isEqualTo(200);
                    return Pairs.millisSince(start);
                })
                .max()
                .orElseThrow();
    }

    private static double slowestTakedown(Replica replica, Replica other) throws IOException {
        double slowest = 0;
        try (FeedClient poller = new FeedClient(other)) {
            poller.poll(Rig.FEED);
            for (int i = 1; i <= REQUESTS; i++) {
                String link = Event.link("s" + (STORIES - i));
                long start = System.nanoTime();
                assertThat(Replica.post(
                                        replica.managementUrl("/api/takedowns"),
                                        "{\"link\":\"" + link + "\",\"reason\":\"a\"}",
                                        "Authorization",
                                        "Basic YTpi")
                                .statusCode())
                        .isEqualTo(200);
                do {
                    poller.poll(Rig.FEED);
                } while (poller.length() == 0);
                slowest = Math.max(slowest, Pairs.millisSince(start));
                assertThat(poller.text(200_000).contains(link + "<")).isFalse();
            }
        }
        return slowest;
    }
}
