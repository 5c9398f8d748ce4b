package dev.vestnik.bench;

import static java.util.stream.Collectors.joining;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A backlog, against a consumer that only parses the JSON, takes jsoup's text, and produces it. Both start cold. */
final class Ingest {
    private static final int EVENTS = 50_000;

    private static final Map<String, String> JOBS = Map.of(
            "C1",
            "JIT",
            "C2",
            "JIT",
            "G",
            "GC",
            "java",
            "main",
            "vestnik-intake",
            "pipeline",
            "vestnik-journal",
            "window");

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
        Map<String, String> processorTime = new TreeMap<>();
        Pairs.measure(
                        rig.rounds(),
                        () -> {
                            String journal = output.get();
                            return rate(
                                    rig,
                                    journal,
                                    rig.start(setup.set("topics.journal", journal), Rig.JVM)
                                            .program(),
                                    time -> processorTime.put("Vestnik", time));
                        },
                        () -> {
                            String topic = output.get();
                            return rate(
                                    rig,
                                    topic,
                                    rig.baseline("text", setup.topic("desk"), topic),
                                    time -> processorTime.put("the baseline", time));
                        })
                .atLeast(0.7, "Ingest of a 50,000-event backlog", "/s");
        processorTime.forEach((who, time) -> Pairs.note("CPU seconds of " + who + " in its last round", "%s", time));
        pollsMeanwhile(rig, setup, output.get());
        rig.delete(setup.topic("desk"));
    }

    /** From the first record written to the last. */
    private static double rate(Rig rig, String topic, Program program, Consumer<String> processorTime)
            throws IOException {
        try (program) {
            long first = await().failFast(() -> !program.isAlive())
                    .pollInterval(Duration.ofMillis(20))
                    .until(() -> rig.kafka().size(topic), size -> size > 0);
            long start = System.nanoTime();
            await().atMost(Duration.ofMinutes(5))
                    .pollInterval(Duration.ofMillis(100))
                    .until(() -> rig.kafka().size(topic) >= EVENTS);
            double rate = (EVENTS - first) * 1000 / Pairs.millisSince(start);
            processorTime.accept(threadTimes(program));
            program.stop();
            return rate;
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
    private static void pollsMeanwhile(Rig rig, Setup setup, String journal) throws Exception {
        setup.set("topics.journal", journal)
                .set("feeds.main.max-size", "10000000")
                .setAny("quarkus.vertx.max-event-loop-execute-time", "500ms")
                .setAny("quarkus.vertx.blocked-thread-check-interval", "100ms");
        ExecutorService clients = Executors.newFixedThreadPool(2);
        try (Replica replica = rig.start(setup, Rig.JVM).awaitReady()) {
            AtomicBoolean done = new AtomicBoolean();
            List<Future<List<Double>>> times = Stream.of(Rig.FEED, "/robots.txt")
                    .map(path -> clients.submit(() -> Poller.pollUntil(done, replica, path)))
                    .toList();
            await().atMost(Duration.ofMinutes(5))
                    .pollInterval(Duration.ofMillis(200))
                    .until(() -> rig.kafka().size(journal) >= EVENTS);
            done.set(true);
            Pairs.note(
                    "Feed polls during that ingest",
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
            rig.delete(journal);
        }
    }

    
}
