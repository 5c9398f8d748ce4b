package dev.vestnik.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * A restart with a setting that changes every one of 20,000 stories. The time runs from the replica's first feed to its
 * having read the last changed story back. Meanwhile a new story is sent every two seconds.
 */
final class Recleaning {
    private static final int STORIES = 10 * Rig.USUAL_STORIES;
    private static final String JUNK = "Наш город — наша гордость";

    private Recleaning() {}

    static void run(Rig rig) throws Exception {
        List<Double> seconds = new ArrayList<>();
        List<Double> firstTime = new ArrayList<>();
        List<Double> slowest = new ArrayList<>();
        for (int round = 0; round < rig.rounds(); round++) {
            Setup setup = rig.setup().set("feeds.main.max-size", "10000000");
            // Its size tells the progress at less cost than a replica's metrics do.
            String journal = setup.topic("journal");
            Instant now = Instant.now();
            rig.publish(
                    setup.topic("desk"),
                    IntStream.range(0, STORIES)
                            .mapToObj(number -> withJunk(
                                    rig.corpus().story(number, now.minusSeconds(60 + (STORIES - number) * 5L)))));
            try (Replica first = rig.start(setup, Rig.JVM).awaitProbe("started")) {
                long start = System.nanoTime();
                await().atMost(Duration.ofMinutes(2))
                        .pollInterval(Duration.ofMillis(200))
                        .ignoreExceptions()
                        .until(() -> rig.kafka().size(journal) >= STORIES);
                firstTime.add(Pairs.millisSince(start) / 1000);
                first.program().stop();
            }
            try (Replica replica = rig.start(setup.set("sources.desk.remove-lines", JUNK), Rig.JVM)
                            .awaitReady();
                    FeedClient poller = new FeedClient(replica)) {
                poller.poll(Rig.FEED);
                long start = System.nanoTime();

                List<Double> waits = new ArrayList<>();
                BooleanSupplier isRunning = () -> rig.kafka().size(journal) < 2 * STORIES + waits.size();
                while (isRunning.getAsBoolean()) {
                    assertThat(Pairs.millisSince(start)).as("the time allowed").isLessThan(90_000);
                    waits.add(timeToShow(rig, setup, poller, "Метка " + waits.size()));
                    for (int pause = 0; pause < 10 && isRunning.getAsBoolean(); pause++) {
                        Thread.sleep(200);
                    }
                }

                Rig.awaitApplied(replica, 2L * STORIES + waits.size());
                seconds.add(Pairs.millisSince(start) / 1000);
                slowest.add(Collections.max(waits));
                assertThat(new String(replica.get(Rig.FEED).body(), UTF_8)).doesNotContain(JUNK);
            }
            rig.delete(setup.topic("desk"), journal);
        }
        Pairs.of(seconds, Collections.nCopies(seconds.size(), 15.0), time -> time)
                .atMost(1, "Cleaning 20,000 stories again", "s");
        Pairs.note("Taking them in for the first time, with no polls", "%.1f s", Pairs.median(firstTime));
        Pairs.of(slowest, Collections.nCopies(slowest.size(), 2000.0), time -> time)
                .atMost(1, "A new story meanwhile, to the feed, slowest", "ms");
    }

    private static Event withJunk(Event story) {
        return story.with("body", story.text("body") + "<p>" + JUNK + "</p>");
    }

    private static double timeToShow(Rig rig, Setup setup, FeedClient poller, String title) {
        long sent = System.nanoTime();
        rig.kafka()
                .send(
                        setup.topic("desk"),
                        Event.article("new" + sent, Instant.now()).titled(title));
        await().pollInSameThread().pollDelay(Duration.ZERO).until(() -> {
            poller.poll(Rig.FEED);
            return poller.text(10_000).contains(title + "<");
        });
        return Pairs.millisSince(sent);
    }
}
