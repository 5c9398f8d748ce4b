package dev.vestnik.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;

/** However the journal is lost, the first feed that a replica serves afterwards is the whole one. */
class JournalLossIT {
    private static final Broker KAFKA = Broker.shared();
    private static final Map<String, String> SAFE = Map.of("retention.ms", "-1");

    private final Instant past = Instant.now().minusSeconds(3600);

    private static Setup setup(String name) {
        // Small batches make a rebuild pass through states that must not be served.
        return new Setup(name)
                .setAny("kafka.max.poll.records", "2")
                .setAny("kafka.session.timeout.ms", "3000")
                .setAny("kafka.heartbeat.interval.ms", "300");
    }

    /** Returns the titles that must be in the feed. */
    private List<String> publish(Setup setup) {
        KAFKA.create(setup.topic("desk"), Map.of());
        KAFKA.send(setup.topic("desk"), Event.article("gone", past));
        List<String> titles = new ArrayList<>();
        for (int id = 0; id < 12; id++) {
            KAFKA.send(setup.topic("desk"), Event.article("s" + id, past));
            titles.add("Новость s" + id);
        }
        KAFKA.send(setup.topic("desk"), Event.withdrawal("gone"));
        return titles;
    }

    private static void assertStopsBecause(Replica replica, String reason) {
        assertThat(replica.program().status()).isEqualTo(3);
        assertThat(replica.program().log().lines().filter(line -> line.contains(" WARN ") || line.contains(" ERROR ")))
                .filteredOn(line -> !line.contains("from its beginning"))
                .singleElement()
                .asString()
                .contains(reason);
    }

    @Test
    void aDeletedJournalThatWasAutoCreatedAndMendedIsRebuiltBeforeAnyReplicaServes() {
        Setup setup = setup("deleted");
        String journal = setup.topic("journal");
        List<String> titles = publish(setup);
        try (Replica first = Replica.serving(setup, KAFKA.address())) {
            assertThat(first.firstFeed().titles()).containsExactlyInAnyOrderElementsOf(titles);
            ConsumerRecord<byte[], byte[]> some = KAFKA.read(journal).get(0);
            KAFKA.delete(journal);
            assertStopsBecause(first, "The journal " + journal + " was deleted.");

            // What a broker makes of a write to a missing topic.
            KAFKA.create(journal, Map.of("retention.ms", "604800000"));
            KAFKA.send(journal, new String(some.key(), UTF_8), some.value());
            KAFKA.alter(journal, "retention.ms", "-1");
            // The rebuild stands still for as long as the journal takes no record.
            KAFKA.alter(journal, "max.message.bytes", "100");
            first.start();
            await().until(() -> first.program().out().contains("Cannot write to Kafka"));
            try (Replica second = Replica.serving(setup, KAFKA.address()).awaitProbe("started")) {
                for (Replica replica : List.of(first, second)) {
                    await().until(() -> replica.manage("/q/health/ready")
                            .body()
                            .contains("the journal is being built from " + setup.topic("desk")));
                    assertThat(replica.get("/feeds/main.xml").statusCode()).isEqualTo(503);
                    assertThat(replica.passes("live")).isTrue();
                }
                KAFKA.alter(journal, "max.message.bytes", "1048588");
                assertThat(second.firstFeed().titles()).containsExactlyInAnyOrderElementsOf(titles);
                assertThat(first.firstFeed().titles()).containsExactlyInAnyOrderElementsOf(titles);

                KAFKA.delete(journal);
                KAFKA.create(journal, SAFE);
                for (Replica replica : List.of(first, second)) {
                    assertThat(replica.program().status()).isEqualTo(3);
                    assertThat(replica.program().log()).contains("was deleted and made again");
                }
            }
        }
    }

    @Test
    void anEmptyJournalIsRebuiltWhateverAnEarlierReleaseCommittedAndSoIsOneThatLosesRecords() {
        Setup setup = setup("emptied");
        String journal = setup.topic("journal");
        List<String> titles = publish(setup);
        abortATransactionIn(setup.topic("desk"));
        abortATransactionIn(setup.topic("wire"));
        KAFKA.commit(
                journal,
                KAFKA.read(setup.topic("desk")).stream()
                        .collect(toMap(
                                record -> new TopicPartition(record.topic(), record.partition()),
                                record -> new OffsetAndMetadata(record.offset() + 1),
                                (earlier, later) -> later)));
        try (Replica replica = Replica.serving(setup, KAFKA.address())) {
            assertThat(replica.firstFeed().titles()).containsExactlyInAnyOrderElementsOf(titles);

            TopicPartition part = new TopicPartition(journal, 0);
            Broker.answer(KAFKA.admin()
                    .deleteRecords(Map.of(part, RecordsToDelete.beforeOffset(3)))
                    .all());
            assertStopsBecause(replica, "has lost records");
            assertThat(replica.start().firstFeed().titles()).containsExactlyInAnyOrderElementsOf(titles);
        }
    }

    /** Leaves the partition ending in offsets for which no consumer is given a record. */
    private void abortATransactionIn(String topic) {
        if (!Broker.answer(KAFKA.admin().listTopics().names()).contains(topic)) {
            KAFKA.create(topic, Map.of());
        }
        Map<String, Object> settings = Map.of("bootstrap.servers", KAFKA.address(), "transactional.id", topic);
        try (Producer<byte[], byte[]> cms =
                new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            cms.initTransactions();
            cms.beginTransaction();
            Broker.answer(cms.send(new ProducerRecord<>(
                    topic, 0, null, Event.article("aborted", past).bytes())));
            cms.abortTransaction();
        }
    }
}
