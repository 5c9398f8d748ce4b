package dev.vestnik.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A broadcast of 5,000 entries that gains one a second, while it and the main feed are polled. */
final class Broadcasts {
    private static final int ENTRIES = 5000;
    private static final int SECONDS = 20;

    private Broadcasts() {}

    static void run(Rig rig) throws Exception {
        Setup setup = rig.setup();
        Instant now = Instant.now();
        rig.publish(
                setup.topic("desk"),
                IntStream.range(0, ENTRIES)
                        .mapToObj(n -> Event.entry("s0", "e" + n, now.minusSeconds(ENTRIES - n))
                                .with("body", rig.corpus().sentence(n) + " Это всё.")));
        try (Replica replica = rig.filled(setup, Rig.USUAL_STORIES, Rig.JVM);
                FeedClient main = new FeedClient(replica);
                FeedClient live = new FeedClient(replica)) {
            Rig.awaitApplied(replica, ENTRIES + Rig.USUAL_STORIES);
            String path =
                    URI.create(replica.awaitItem("s0").text("yandex:online")).getPath();
            live.poll(path);
            double renderCount = replica.metric("vestnik_feed_render_seconds_count");
            List<Double> polls = new ArrayList<>();
            for (int second = 1; second <= SECONDS; second++) {
                long start = System.nanoTime();
                rig.kafka().send(setup.topic("desk"), Event.entry("s0", "new" + second, Instant.now()));
                while (Pairs.millisSince(start) < 1000) {
                    main.poll(Rig.FEED);
                    double millis = live.poll(path);
                    if (live.text(2000).contains("Запись new" + second + "<")) {
                        polls.add(millis);
                    }
                    Thread.sleep(20);
                }
            }
            assertThat(polls).hasSize(SECONDS);
            Pairs.note(
                    "Broadcast of 5,000 entries: poll after an entry",
                    "median %.0f ms, worst %.0f ms; the main feed was rebuilt %.0f times",
                    Pairs.median(polls),
                    Collections.max(polls),
                    replica.metric("vestnik_feed_render_seconds_count") - renderCount);
        }
    }
}
