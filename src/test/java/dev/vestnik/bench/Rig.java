package dev.vestnik.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** What every measure works with. Vestnik and the baselines run as processes of their own. */
record Rig(Broker kafka, Corpus corpus, int rounds) {
    static final int USUAL_STORIES = 2000;
    static final String FEED = "/feeds/main.xml";

    /** The JVM's defaults, and any options in {@code BENCH_JAVA_OPTS}, such as one that starts a flight recording. */
    private static final List<String> PLAIN_JVM = Stream.of(
                    ("-XX:+ExitOnOutOfMemoryError -Xmx2g " + System.getenv().getOrDefault("BENCH_JAVA_OPTS", ""))
                            .strip()
                            .split(" +"))
            .toList();

    /** The options that the launcher gives the service. On Java 25 and later they include an AOT cache. */
    private static final List<String> TUNING = tuning();

    static final List<String> JVM = tuned(PLAIN_JVM);

    private static final AtomicInteger SETUPS = new AtomicInteger();

    static List<String> tuned(List<String> options) {
        return Stream.concat(TUNING.stream(), options.stream()).toList();
    }

    private static List<String> tuning() {
        Path home = Program.JAR.getParent();
        Program training = new Program(
                List.of("sh", home.resolve("bin/vestnik-train").toString()),
                Map.of("JAVA_HOME", System.getProperty("java.home")),
                null);
        assertThat(training.status()).as(training::log).isZero();
        String options = "@" + home.resolve("jvm.options");
        return training.out().startsWith("Wrote")
                ? List.of(options, "-XX:AOTCache=" + home.resolve("cache/vestnik.aot"))
                : List.of(options);
    }

    /** New topics, and a cap that cuts nothing. */
    Setup setup() {
        Setup setup = new Setup("bench" + SETUPS.incrementAndGet())
                .set("feeds.main.max-size", "1000000000")
                .set("sources.desk.publisher-names", "Заречный вестник");
        kafka.create(setup.topic("desk"), Map.of());
        return setup;
    }

    Replica start(Setup setup, List<String> options) {
        return start(setup, options, 2);
    }

    Replica start(Setup setup, List<String> options, int mallocArenas) {
        return new Replica(
                options,
                Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka.address(), "MALLOC_ARENA_MAX", Integer.toString(mallocArenas)),
                "serve",
                "--config",
                Workspace.file("vestnik.yaml", setup.yaml()));
    }

    /** A replica that has taken in this many stories. */
    Replica filled(Setup setup, int stories, List<String> options) {
        publish(setup, stories);
        Replica replica = start(setup, options).awaitReady();
        awaitApplied(replica, stories);
        return replica;
    }

    void publish(Setup setup, int stories) {
        Instant now = Instant.now();
        publish(
                setup.topic("desk"),
                IntStream.range(0, stories)
                        .mapToObj(number -> corpus.story(number, now.minusSeconds(60 + (stories - number) * 5L))));
    }

    void publish(String topic, Stream<Event> events) {
        List<Future<RecordMetadata>> receipts = events.map(event -> kafka.producer()
                        .send(new ProducerRecord<>(topic, event.key().getBytes(UTF_8), event.bytes())))
                .toList();
        receipts.forEach(Broker::answer);
    }

    /** Waits without polling the feed, which would have it rebuilt. */
    static void awaitApplied(Replica replica, long records) {
        await().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofMillis(100))
                .until(() -> replica.metric("vestnik_journal_records_total") >= records);
    }

    Program baseline(Object... arguments) {
        List<String> command = new ArrayList<>(List.of(Program.JAVA));
        command.addAll(PLAIN_JVM);
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), Baselines.class.getName(), kafka.address()));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        return new Program(command, Map.of(), null);
    }

    /** Frees the disk: a measure writes up to a gigabyte a round. */
    void delete(String... topics) {
        Broker.answer(kafka.admin().deleteTopics(List.of(topics)).all());
    }
}
