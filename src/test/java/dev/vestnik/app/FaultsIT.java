package dev.vestnik.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Crashes and outages on packaged replicas. Each test ends with the fleet's audit of all that was ever published. */
class FaultsIT {
    private static final int PER_SECOND = 300;

    private static Broker kafka;
    private static Fleet fleet;

    @BeforeAll
    static void start() {
        kafka = new Broker();
        fleet = new Fleet(kafka, "faults");
    }

    @AfterAll
    static void stop() {
        fleet.close();
        kafka.close();
    }

    @Test
    void aReplicaKilledUnderLoadLosesNothing() {
        Future<?> load = fleet.keepPublishing(PER_SECOND, Integer.MAX_VALUE);
        for (Replica replica : fleet.replicas) {
            fleet.awaitWorking(replica);
            fleet.publish(1000);
            replica.close();
            replica.start().awaitReady();
        }
        load.cancel(false);
        fleet.audit();
    }

    @Test
    void aRollingRestartFailsNoPoll() {
        AtomicInteger polls = new AtomicInteger();
        Future<?> load = fleet.keepPublishing(PER_SECOND / 3, Integer.MAX_VALUE);
        // As a load balancer does: it sends polls to whichever replicas say that they are ready.
        Future<?> balancer = fleet.repeat(() -> {
            List<Replica> ready = fleet.replicas.stream()
                    .filter(replica -> replica.passes("ready"))
                    .toList();
            assertThat(ready).isNotEmpty();
            assertThat(ready.get(polls.incrementAndGet() % ready.size())
                            .get("/feeds/main.xml")
                            .statusCode())
                    .isEqualTo(200);
        });
        for (Replica replica : fleet.replicas) {
            replica.program().stop();
            assertThat(replica.program().log()).contains("vestnik stopped");
            replica.start().awaitReady();
        }
        load.cancel(false);
        if (!balancer.cancel(false)) {
            Broker.answer(balancer);
        }
        assertThat(polls).hasValueGreaterThan(10);
        fleet.audit();
    }

    @Test
    void replicasServeThroughALongOutageAndResumeByThemselves() {
        Future<?> load = fleet.keepPublishing(PER_SECOND, Integer.MAX_VALUE);
        fleet.publish(2000);
        fleet.sitOutOutage();
        load.cancel(false);
        fleet.publish(100);
        fleet.audit();
    }

    @Test
    void aReplicaThatStartsDuringAnOutageAnswers503UntilItHasTheWholeFeed() {
        fleet.publish(2000);
        fleet.audit();
        Replica replica = fleet.replicas.get(0);
        byte[] whole = replica.get("/feeds/main.xml").body();
        replica.close();
        kafka.stop();
        replica.start().awaitProbe("started");
        await().during(Duration.ofSeconds(4)).until(() -> {
            assertThat(replica.get("/feeds/main.xml").statusCode()).isEqualTo(503);
            return replica.passes("live");
        });
        kafka.start();
        HttpResponse<byte[]> first = await().pollInterval(Duration.ofMillis(2))
                .until(() -> replica.get("/feeds/main.xml"), answer -> answer.statusCode() != 503);
        assertThat(Arrays.mismatch(first.body(), whole)).isEqualTo(-1);
        fleet.audit();
    }

    @Test
    void whileJournalWritesFailNothingIsCommittedOrDiverted() {
        String journal = fleet.setup.topic("journal");
        fleet.audit();
        kafka.alter(journal, "max.message.bytes", "100");
        try {
            await().until(() -> isRefused(kafka.producer().send(new ProducerRecord<>(journal, new byte[200]))));
            fleet.publish(200);
            kafka.producer().flush();
            await().until(() -> fleet.replicas.stream()
                    .anyMatch(replica -> replica.program().out().contains("Cannot write to Kafka")));
            await().during(Fleet.LONG_OUTAGE).until(() -> kafka.lag(journal, fleet.setup.topic("desk")) == 200);
            await().until(() -> fleet.replicas.stream()
                    .allMatch(replica -> replica.metric("vestnik_source_lag_records{source=\"desk\"") == 200));
        } finally {
            kafka.alter(journal, "max.message.bytes", "1048588");
        }
        fleet.audit();
    }

    private static boolean isRefused(Future<RecordMetadata> receipt) {
        try {
            return !Broker.answer(receipt).hasOffset();
        } catch (RecordTooLargeException e) {
            return true;
        }
    }

    @Test
    void newPartitionsOfTheSourceAndOfTheJournalAreRead() {
        List<String> topics = List.of(fleet.setup.topic("desk"), fleet.setup.topic("journal"));
        Broker.answer(kafka.admin()
                .createPartitions(topics.stream().collect(toMap(topic -> topic, topic -> NewPartitions.increaseTo(4))))
                .all());
        await().pollInterval(Duration.ofMillis(500)).until(() -> {
            fleet.publish(20);
            return kafka.read(topics.get(1)).stream().anyMatch(record -> record.partition() == 3)
                    && kafka.read(topics.get(0)).stream().anyMatch(record -> record.partition() == 3);
        });
        fleet.audit();
    }

    @Test
    void anAbortedTransactionIsNeverPublished() {
        String topic = fleet.setup.topic("wire");
        Map<String, Object> settings = Map.of("bootstrap.servers", kafka.address(), "transactional.id", "cms");
        try (Producer<byte[], byte[]> cms =
                new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            cms.initTransactions();
            BiConsumer<Event, Runnable> transact = (event, end) -> {
                cms.beginTransaction();
                Broker.answer(
                        cms.send(new ProducerRecord<>(topic, 0, event.key().getBytes(UTF_8), event.bytes())));
                end.run();
            };
            transact.accept(Event.article("aborted", Instant.now()), cms::abortTransaction);
            transact.accept(Event.article("committed", Instant.now()), cms::commitTransaction);
            fleet.replicas.forEach(replica -> replica.awaitItem("committed"));
            transact.accept(Event.withdrawal("committed"), cms::commitTransaction);
        }
        fleet.audit();
        // A last marker that counted as lag would set off the alert of a stall.
        await().until(() -> kafka.lag(fleet.setup.topic("journal"), fleet.setup.topic("wire")) == 0);
        assertThat(kafka.read(fleet.setup.topic("journal")))
                .noneMatch(record -> record.key() != null && new String(record.key(), UTF_8).equals("wire/aborted"));
    }

    @Test
    void anUnreadableJournalRecordIsCountedAndLoggedAndTheReaderGoesOn() {
        String journal = fleet.setup.topic("journal");
        List<Double> before = fleet.replicas.stream()
                .map(replica -> replica.metric("vestnik_journal_unreadable_records_total"))
                .toList();
        RecordMetadata broken = kafka.send(journal, "x", "{\"format\":1,\"change\":{\"subject\":7}}".getBytes(UTF_8));
        kafka.send(journal, "x", new byte[] {0, -1, 2});
        kafka.send(journal, "x", null);
        fleet.publish(100);
        fleet.audit();
        for (int i = 0; i < before.size(); i++) {
            Replica replica = fleet.replicas.get(i);
            double expected = before.get(i) + 3;
            await().until(() -> replica.metric("vestnik_journal_unreadable_records_total") >= expected);
            assertThat(replica.program().out())
                    .contains("unreadable journal record origin=" + journal + "/" + broken.partition() + "/"
                            + broken.offset());
        }
    }
}
