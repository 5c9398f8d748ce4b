package dev.vestnik.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.journal.JournalFormat;
import dev.vestnik.model.Origin;
import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Two packaged replicas on one broker, with a newsroom that keeps the books of what Kafka has acknowledged. */
final class Fleet implements AutoCloseable {
    /** An outage this long outlasts every client time-out that the fleet is configured with. */
    static final Duration LONG_OUTAGE = Duration.ofSeconds(8);

    private static final Map<String, String> SHORT_TIME_OUTS = Map.of(
            "request.timeout.ms",
            "2000",
            "delivery.timeout.ms",
            "3000",
            "default.api.timeout.ms",
            "3000",
            "max.block.ms",
            "2000",
            "session.timeout.ms",
            "3000",
            "heartbeat.interval.ms",
            "500",
            "max.poll.interval.ms",
            "6000",
            "metadata.max.age.ms",
            "1000",
            "metadata.recovery.rebootstrap.trigger.ms",
            "4000",
            "socket.connection.setup.timeout.max.ms",
            "2000");

    final Broker kafka;
    final Setup setup;
    final List<Replica> replicas;

    private final String topic;
    private final Instant past = Instant.now().minusSeconds(3600);
    private final Random random = new Random(1);
    private final Map<String, String> expectedTitles = new HashMap<>();
    private final Map<Future<RecordMetadata>, Boolean> receiptsAndRejection = new LinkedHashMap<>();
    private final ScheduledExecutorService background = Executors.newScheduledThreadPool(2);
    private int published;

    Fleet(Broker kafka, String name) {
        this.kafka = kafka;
        setup = new Setup(name).set("feeds.main.max-size", "1000000000").setAny("quarkus.shutdown.delay", "1s");
        SHORT_TIME_OUTS.forEach((key, value) -> setup.setAny("kafka." + key, value));
        topic = setup.topic("desk");
        replicas = List.of(Replica.serving(setup, kafka.address()), Replica.serving(setup, kafka.address()));
        replicas.forEach(Replica::awaitReady);
    }

    /**
     * Publishes new stories, edits, withdrawals and bad edits. Each has a version of its own, so the books need no
     * order.
     */
    synchronized void publish(int events) {
        for (int i = 0; i < events; i++) {
            int roll = published < 10 ? 0 : random.nextInt(10);
            String id = "s" + (roll < 4 ? published : random.nextInt(published) / 3);
            Event event = Event.article(id, past).titled("Правка " + published).updated(past.plusMillis(published));
            if (roll == 9) {
                event = event.titled("ПРАВКА ЗАГЛАВНЫМИ " + published);
            } else if (roll == 8) {
                event = event.with("status", "withdrawn");
                expectedTitles.remove(Event.link(id));
            } else {
                expectedTitles.put(Event.link(id), "Правка " + published);
            }
            receiptsAndRejection.put(
                    kafka.producer().send(new ProducerRecord<>(topic, id.getBytes(UTF_8), event.bytes())), roll == 9);
            published++;
        }
    }

    synchronized void publishUpTo(int total) {
        publish(total - published);
    }

    /** Publishes steadily until the result is cancelled, or this many events have been published in all. */
    Future<?> keepPublishing(int perSecond, int total) {
        return background.scheduleWithFixedDelay(
                () -> publishUpTo(Math.min(published() + perSecond / 10, total)), 0, 100, TimeUnit.MILLISECONDS);
    }

    Future<?> repeat(Runnable task) {
        return background.scheduleWithFixedDelay(task, 0, 20, TimeUnit.MILLISECONDS);
    }

    synchronized int published() {
        return published;
    }

    /** Waits until the replica is taking events in, so that what happens to it next happens under load. */
    void awaitWorking(Replica replica) {
        await().until(() -> replica.program().out().contains("Rejected source=desk"));
    }

    /**
     * Stops the broker for longer than every time-out. All the while, each replica must serve, and be ready and live.
     */
    void sitOutOutage() {
        kafka.stop();
        await().during(LONG_OUTAGE).pollInterval(Duration.ofMillis(250)).until(() -> {
            for (Replica replica : replicas) {
                assertThat(replica.get("/feeds/main.xml", "Accept-Encoding", "gzip")
                                .statusCode())
                        .isEqualTo(200);
                assertThat(replica.passes("ready") && replica.passes("live")).isTrue();
            }
            return true;
        });
        replicas.forEach(replica -> assertThat(replica.metric("vestnik_kafka_silence_seconds"))
                .isGreaterThan(LONG_OUTAGE.toSeconds() - 2.0));
        kafka.start();
    }

    /** Every acknowledged event is in the journal, and in the feed or the rejected topic, and the replicas agree. */
    synchronized String audit() {
        Set<String> acknowledged = new HashSet<>();
        Set<String> bad = new HashSet<>();
        receiptsAndRejection.forEach((receipt, isBad) -> {
            RecordMetadata record = Broker.answer(receipt);
            String origin = topic + "/" + record.partition() + "/" + record.offset();
            acknowledged.add(origin);
            if (isBad) {
                bad.add(origin);
            }
        });
        await().ignoreExceptions().until(() -> kafka.lag(setup.topic("journal"), topic) == 0);
        assertThat(kafka.read(setup.topic("rejected")).stream()
                        .map(copy -> Broker.header(copy, "vestnik-origin"))
                        .collect(toSet()))
                .isEqualTo(bad);
        List<String> journaled =
                kafka.read(setup.topic("journal")).stream().map(this::originOf).toList();
        Set<String> missing = new HashSet<>(acknowledged);
        missing.removeAll(new HashSet<>(journaled));
        missing.removeAll(bad); // A bad edit may repeat the note before it, and is then not noted again.
        assertThat(missing).isEmpty();

        for (Replica replica : replicas) {
            await().until(() -> expectedTitles.equals(replica.feed().items().stream()
                    .collect(toMap(item -> item.text("link"), item -> item.text("title")))));
        }
        for (String coding : List.of("identity", "gzip")) {
            List<HttpResponse<byte[]>> answers = replicas.stream()
                    .map(replica -> replica.get("/feeds/main.xml", "Accept-Encoding", coding))
                    .toList();
            assertThat(Arrays.mismatch(answers.get(0).body(), answers.get(1).body()))
                    .isEqualTo(-1);
            assertThat(answers.get(0).headers().firstValue("ETag"))
                    .isPresent()
                    .isEqualTo(answers.get(1).headers().firstValue("ETag"));
        }
        return "%d events acknowledged, %d of them rejected; %d journal records, %d of them written again; %d items, the same on every replica"
                .formatted(
                        acknowledged.size(),
                        bad.size(),
                        journaled.size(),
                        journaled.size() - new HashSet<>(journaled).size(),
                        expectedTitles.size());
    }

    private String originOf(ConsumerRecord<byte[], byte[]> record) {
        try {
            Origin origin =
                    JournalFormat.read(record.value()).change().version().origin();
            return topic + "/" + origin.partition() + "/" + origin.offset();
        } catch (IOException e) {
            return "unreadable";
        }
    }

    @Override
    public void close() {
        background.shutdownNow();
        replicas.forEach(Replica::close);
    }
}
