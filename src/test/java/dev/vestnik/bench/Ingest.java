package dev.vestnik.bench;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A backlog, against a consumer that only parses the JSON, takes jsoup's text, and produces it. Each side starts cold, and counts as warm once it has done 60,000 events. */
final class Ingest {
    private static final int COLD = 50_000;
    private static final int WARM_FROM = 60_000;
    private static final int EVENTS = 100_000;

    /** Events a second, and the CPU time that the cold ones took. */
    private record Rates(double cold, double warm, String processorTime) {}

    /** How many records a topic had at a moment. */
    private record Progress(long records, long nanos) {
        double rateSince(Progress earlier) {
            return (records - earlier.records) * 1e9 / (nanos - earlier.nanos);
        }
    }

    private static final Map<String, String> JOBS =
            Map.of("C1", "JIT", "C2", "JIT", "G", "GC", "java", "main", "executor-thread", "workers");

    private Ingest() {}

    static void run(Rig rig) throws Exception {
        Setup setup = rig.setup();
        rig.publish(setup, EVENTS);
        AtomicInteger runs = new AtomicInteger();
        Supplier<String> output = () -> {
            String topic = setup.topic("out" + runs.incrementAndGet());
            rig.kafka().create(topic, Map.of("retention.ms", "-1"));
            return topic;
        };

        int rounds = Math.max(1, rig.rounds() - 1);
        Pairs.alternate(
                rounds,
                () -> {
                    String journal = output.get();
                    return rates(
                            rig,
                            journal,
                            rig.start(setup.set("topics.journal", journal), Rig.JVM)
                                    .program());
                },
                () -> {
                    String topic = output.get();
                    return rates(rig, topic, rig.baseline("text", setup.topic("desk"), topic));
                },
                (ours, theirs) -> {
                    Pairs.of(ours, theirs, Rates::cold).atLeast(0.4, "Cold ingest, 50,000 events", "/s");
                    Pairs.of(ours, theirs, Rates::warm).atLeast(0.6, "Warm ingest, 40,000 events", "/s");
                    Pairs.note(
                            "CPU seconds of Vestnik's cold ingest",
                            "%s",
                            ours.get(0).processorTime());
                    Pairs.note(
                            "CPU seconds of the baseline's", "%s", theirs.get(0).processorTime());
                });

        rig.delete(setup.topic("desk"));
        pollsMeanwhile(rig);
    }

    /** Counts from the first record written. */
    private static Rates rates(Rig rig, String topic, Program program) throws IOException {
        try (program) {
            LongFunction<Progress> reach = records -> await().failFast(
                            () -> assertThat(program.isAlive()).as(program::log).isTrue())
                    .atMost(Duration.ofMinutes(5))
                    .pollInterval(Duration.ofMillis(records == 1 ? 20 : 100))
                    .until(
                            () -> new Progress(rig.kafka().size(topic), System.nanoTime()),
                            progress -> progress.records() >= records);
            Progress first = reach.apply(1);
            double cold = reach.apply(COLD).rateSince(first);
            String processorTime = threadTimes(program);
            Progress warm = reach.apply(WARM_FROM);
            return new Rates(cold, reach.apply(EVENTS).rateSince(warm), processorTime);
        } finally {
            rig.delete(topic);
        }
    }

    /** Linux's account of each thread's time, summed by what the threads are for. */
    private static String threadTimes(Program program) throws IOException {
        Map<String, Double> seconds = new TreeMap<>();
        try (Stream<Path> threads = Files.list(Path.of("/proc/" + program.pid() + "/task"))) {
            for (Path thread : threads.filter(Files::exists).toList()) {
                String name = Files.readString(thread.resolve("comm"));
                String job = JOBS.entrySet().stream()
                        .filter(known -> name.startsWith(known.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse("other");
                seconds.merge(
                        job,
                        Long.parseLong(Files.readString(thread.resolve("schedstat"))
                                        .split(" ", 2)[0])
                                / 1e9,
                        Double::sum);
            }
        }
        return seconds.entrySet().stream()
                .map(job -> String.format(Locale.ROOT, "%s %.1f", job.getKey(), job.getValue()))
                .collect(joining(", "));
    }

    /** One client polls the feed, at its usual cap, while another asks the event loops for robots.txt. */
    private static void pollsMeanwhile(Rig rig) throws Exception {
        Setup setup = rig.setup()
                .set("feeds.main.max-size", "10000000")
                .setAny("quarkus.vertx.max-event-loop-execute-time", "500ms")
                .setAny("quarkus.vertx.blocked-thread-check-interval", "100ms");
        ExecutorService clients = Executors.newFixedThreadPool(2);
        try (Replica replica = rig.start(setup, Rig.JVM).awaitReady()) {
            AtomicBoolean done = new AtomicBoolean();
            List<Future<List<Double>>> times = Stream.of(Rig.FEED, "/robots.txt")
                    .map(path -> clients.submit(() -> FeedClient.pollUntil(done, replica, path)))
                    .toList();
            rig.publish(setup, 10 * Rig.USUAL_STORIES);
            Rig.awaitApplied(replica, 10 * Rig.USUAL_STORIES);
            done.set(true);
            Pairs.note(
                    "Feed polls during an ingest of 20,000",
                    "median %.0f ms, worst %.0f ms",
                    Pairs.median(times.get(0).get()),
                    Collections.max(times.get(0).get()));
            Pairs.note(
                    "`robots.txt` meanwhile",
                    "median %.1f ms, p99 %.0f ms; %d warnings of a blocked event loop",
                    Pairs.median(times.get(1).get()),
                    Pairs.percentile(times.get(1).get(), 0.99),
                    replica.program().log().split("has been blocked", -1).length - 1);
        } finally {
            clients.shutdownNow();
            rig.delete(setup.topic("desk"), setup.topic("journal"));
        }
    }
}
