package dev.vestnik.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A holding's 200 titles in one replica, each with a source and a feed of its own. It is the sizing table's last row. */
final class ManyFeeds {
    private static final int TITLES = 200;
    private static final int STORIES_A_TITLE = 800;
    private static final int WARM_UP_EDITS = 100;
    private static final int EDITS_A_ROUND = 40;
    private static final int EVENTS_A_SECOND = 20;
    private static final int OVERVIEWS = 20;
    private static final Pattern SIZING_OPTIONS = Pattern.compile("\\| 200 titles.*?`(.+?)`");

    private final Rig rig;
    private final Setup setup;

    private ManyFeeds(Rig rig) {
        this.rig = rig;
        this.setup = rig.setup().without("sources.wire").set("feeds.main.sources", "desk");
    }

    static void run(Rig rig) throws Exception {
        new ManyFeeds(rig).run();
    }

    private void run() throws Exception {
        List<String> options = Rig.tuned(List.of(SIZING_OPTIONS
                .matcher(Manual.page("docs/performance.md"))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1)
                .split(" ")));
        publishOtherTitles();
        rig.publish(setup, STORIES_A_TITLE);
        try (Replica filling = rig.start(setup, options)) {
            await().atMost(Duration.ofMinutes(10)).until(() -> filling.passes("ready"));
            Rig.awaitApplied(filling, (long) TITLES * STORIES_A_TITLE);
            filling.program().stop();
        }
        long start = System.nanoTime();
        Setup single = rig.setup();
        try (Replica many = rig.start(setup, options).awaitReady();
                FeedClient poller = new FeedClient(many)) {
            double ready = Pairs.millisSince(start) / 1000;
            sweep(poller);
            Pairs.note(
                    "200 titles: from the start",
                    "ready in %.0f s, every feed polled in %.0f s",
                    ready,
                    Pairs.millisSince(start) / 1000);
            Edits edits = new Edits(rig, setup, many, STORIES_A_TITLE);
            edits.medianPoll(poller, WARM_UP_EDITS);
            try (Replica alone = rig.filled(single, STORIES_A_TITLE, options);
                    FeedClient lonePoller = new FeedClient(alone)) {
                Edits loneEdits = new Edits(rig, single, alone, STORIES_A_TITLE);
                loneEdits.medianPoll(lonePoller, WARM_UP_EDITS);
                Pairs firstPolls = new Pairs();
                for (int round = 0; round < rig.rounds(); round++) {
                    Pairs.alternate(
                            EDITS_A_ROUND,
                            () -> edits.medianPoll(poller, 1),
                            () -> loneEdits.medianPoll(lonePoller, 1),
                            (ours, theirs) -> firstPolls.add(Pairs.median(ours), Pairs.median(theirs)));
                }
                firstPolls.atMost(1.5, "200 titles: the edited feed's first poll", "ms");
            }
            Pairs.measure(
                            3 * rig.rounds(),
                            () -> {
                                edits.edit();
                                return sweep(poller);
                            },
                            () -> sweep(poller))
                    .atMost(1.5, "200 titles: polling the 199 others after an edit", "ms");
            new Pairs().add(slowestOverview(many), 1000).atMost(1, "200 titles: the overview, slowest of 20", "ms");
            Pairs.note(
                    "200 titles: memory",
                    "%.0f MB of live heap, %.0f MB direct, %.0f MiB resident at the peak",
                    Memory.liveHeapMb(many),
                    Memory.directMb(many),
                    Memory.residentMb(many));
        } finally {
            rig.delete(setup.settings().topics().sources().toArray(String[]::new));
            rig.delete(setup.topic("journal"));
        }
    }

    /** Their stories span a week. Each links to another title's story. */
    private void publishOtherTitles() {
        Instant now = Instant.now();
        for (int title = 1; title < TITLES; title++) {
            String name = "t" + title;
            setup.source(name, "native").feed(name, name);
            rig.kafka().create(setup.topic(name), Map.of());
            int first = title * STORIES_A_TITLE;
            rig.publish(
                    setup.topic(name),
                    IntStream.range(0, STORIES_A_TITLE)
                            .mapToObj(n ->
                                    rig.corpus().story(first + n, now.minusSeconds(750L * (STORIES_A_TITLE - n)))));
        }
    }

    private static double sweep(FeedClient poller) throws IOException {
        double millis = 0;
        for (int title = 1; title < TITLES; title++) {
            millis += poller.poll("/feeds/t" + title + ".xml");
            assertThat(poller.length()).isPositive();
        }
        return millis;
    }

    /** Nobody polls meanwhile, so each request meets the feeds that have changed in the three seconds since the last. */
    @SuppressWarnings("FutureReturnValueIgnored") // The count of journal records shows that the events were sent.
    private double slowestOverview(Replica replica) throws InterruptedException {
        ScheduledExecutorService publisher = Executors.newSingleThreadScheduledExecutor();
        AtomicInteger next = new AtomicInteger(TITLES * STORIES_A_TITLE);
        double before = replica.metric("vestnik_journal_records_total");
        publisher.scheduleAtFixedRate(
                () -> rig.kafka()
                        .send(
                                setup.topic("t" + (1 + next.get() % (TITLES - 1))),
                                rig.corpus().story(next.getAndIncrement(), Instant.now())),
                0,
                1000 / EVENTS_A_SECOND,
                TimeUnit.MILLISECONDS);
        try {
            double slowest = 0;
            for (int request = -1; request < OVERVIEWS; request++) {
                Thread.sleep(3000);
                long start = System.nanoTime();
                assertThat(replica.manage("/").statusCode()).isEqualTo(200);
                // The first request loads the pages' classes.
                slowest = request < 0 ? 0 : Math.max(slowest, Pairs.millisSince(start));
            }
            assertThat(replica.metric("vestnik_journal_records_total") - before)
                    .isGreaterThan(3.0 * OVERVIEWS * EVENTS_A_SECOND);
            return slowest;
        } finally {
            publisher.shutdownNow();
        }
    }
}
