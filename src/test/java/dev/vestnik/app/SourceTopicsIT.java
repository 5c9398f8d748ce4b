package dev.vestnik.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Source topics that are made again, trimmed or wrongly stamped. Each test has a source of its own on one replica. */
class SourceTopicsIT {
    private static final Broker KAFKA = Broker.shared();
    private static final List<String> SOURCES = List.of("remade", "trimmed", "stamped", "made", "repeated");
    private static final Setup SETUP = new Setup("sources")
            .feed("main", "desk,wire," + String.join(",", SOURCES))
            .setAny("kafka.max.poll.records", "1")
            .setAny("kafka.session.timeout.ms", "2000")
            .setAny("kafka.heartbeat.interval.ms", "300");
    private static final String GROUP = SETUP.topic("journal");

    private static Replica replica;

    @BeforeAll
    static void start() {
        SOURCES.forEach(source -> SETUP.source(source, "native"));
        KAFKA.create(SETUP.topic("stamped"), Map.of());
        KAFKA.create(SETUP.topic("repeated"), Map.of());
        replica = Replica.ready(SETUP, KAFKA);
    }

    @AfterAll
    static void stop() {
        replica.close();
    }

    /** Sends the stories to one partition, and returns their titles. */
    private static List<String> publish(String topic, String prefix, int stories) {
        return IntStream.range(0, stories)
                .mapToObj(number -> {
                    send(
                            topic,
                            prefix + number,
                            Event.article(prefix + number, Instant.now().minusSeconds(3600))
                                    .bytes(),
                            Instant.now());
                    return "Новость " + prefix + number;
                })
                .toList();
    }

    private static void send(String topic, String key, byte[] value, Instant stamp) {
        Broker.answer(KAFKA.producer()
                .send(new ProducerRecord<>(topic, 0, stamp.toEpochMilli(), key.getBytes(UTF_8), value)));
    }

    private static void awaitTakenIn(String topic, List<String> titles) {
        await().untilAsserted(() -> assertThat(replica.feed().titles()).containsAll(titles));
        await().until(() -> KAFKA.lag(GROUP, topic) == 0);
    }

    /** Makes the topic again with these stories in it, and returns their titles. */
    private static List<String> remake(String topic, String prefix, int stories) {
        KAFKA.delete(topic);
        KAFKA.create(topic, Map.of());
        List<Event> events = IntStream.range(0, stories)
                .mapToObj(number -> Event.article(prefix + number, Instant.now().minusSeconds(3600)))
                .toList();
        sendAlone(topic, events);
        return events.stream().map(event -> "Новость " + event.key()).toList();
    }

    /** Through a new producer, which has not known an earlier topic of this name. */
    private static void sendAlone(String topic, List<Event> events) {
        try (Producer<byte[], byte[]> producer = KAFKA.cluster().producer(16 * 1024)) {
            events.forEach(event -> Broker.answer(producer.send(new ProducerRecord<>(topic, 0, null, event.bytes()))));
        }
    }

    private static double metric(String name, String source) {
        return replica.metric("vestnik_source_" + name + "_total{source=\"" + source + "\"");
    }

    @Test
    void aTopicThatIsMadeAgainIsReadFromItsBeginningAndCommitted() {
        String topic = SETUP.topic("remade");
        awaitTakenIn(topic, publish(topic, "first", 3));
        awaitTakenIn(topic, remake(topic, "longer", 6));
        awaitTakenIn(topic, remake(topic, "shorter", 2));

        // A consumer that is held up fetches nothing, so it misses the deletion and keeps its partitions.
        List<String> grown;
        KAFKA.alter(GROUP, "max.message.bytes", "100");
        try {
            sendAlone(
                    topic,
                    IntStream.range(0, 60)
                            .mapToObj(number -> Event.article(
                                    "waiting" + number, Instant.now().minusSeconds(3600)))
                            .toList());
            grown = remake(topic, "grown", 70);
        } finally {
            KAFKA.alter(GROUP, "max.message.bytes", "1048588");
        }
        awaitTakenIn(topic, grown);
        assertThat(replica.program().out()).contains("topic=" + topic + " was deleted and made again");

        replica.program().stop();
        Map<TopicPartition, OffsetAndMetadata> old = KAFKA.committed(GROUP);
        List<String> titles = remake(topic, "unseen", 5);
        // Kafka drops a deleted topic's offsets, but a replica that has not noticed can commit them again.
        KAFKA.commit(GROUP, old);
        replica.start().awaitReady();
        awaitTakenIn(topic, titles);
        assertThat(replica.program().out()).contains("partition=" + topic + "-0", "the topic was made again");
        assertThat(metric("trimmed_records", "remade")).isZero();
    }

    @Test
    void recordsTrimmedBeforeTheyWereReadAreReported() {
        String topic = SETUP.topic("trimmed");
        awaitTakenIn(topic, publish(topic, "read", 2));
        replica.program().stop();
        publish(topic, "lost", 3);
        KAFKA.trim(topic);
        replica.start().awaitReady();
        await().until(() -> KAFKA.lag(GROUP, topic) == 0);
        assertThat(metric("trimmed_records", "trimmed")).isEqualTo(3);
        assertThat(replica.program().out()).contains("Up to 3 records of source=trimmed partition=" + topic + "-0");

        // While the journal takes nothing, the running replica falls behind.
        KAFKA.alter(GROUP, "max.message.bytes", "100");
        try {
            publish(topic, "behind", 300);
            KAFKA.trim(topic);
            await().until(() -> metric("trimmed_records", "trimmed") > 3);
        } finally {
            KAFKA.alter(GROUP, "max.message.bytes", "1048588");
        }
        awaitTakenIn(topic, publish(topic, "after", 1));
    }

    @Test
    void inATopicThatVestnikMadeATombstoneWinsWhateverTheProducersClocksSay() {
        String topic = SETUP.topic("made");
        send(
                topic,
                "ahead",
                Event.article("ahead", Instant.now().minusSeconds(3600)).bytes(),
                Instant.now().plus(Duration.ofMinutes(50)));
        send(
                topic,
                "seconds",
                Event.article("seconds", Instant.now().minusSeconds(3600)).bytes(),
                Instant.now());
        awaitTakenIn(topic, List.of("Новость ahead", "Новость seconds"));
        send(topic, "ahead", null, Instant.now());
        send(topic, "seconds", null, Instant.ofEpochMilli(Instant.now().getEpochSecond()));
        await().untilAsserted(
                        () -> assertThat(replica.feed().titles()).doesNotContain("Новость ahead", "Новость seconds"));
        assertThat(metric("wrong_timestamps", "made")).isZero();
    }

    @Test
    void inAnotherTopicWrongTimestampsAreCountedAndLoggedOnce() {
        String topic = SETUP.topic("stamped");
        Instant now = Instant.now();
        for (Instant stamp : List.of(
                now.plus(Duration.ofMinutes(50)),
                Instant.ofEpochMilli(now.getEpochSecond()),
                now.plusSeconds(5),
                now.minus(Duration.ofDays(30)))) {
            send(topic, "stamped", null, stamp);
        }
        await().until(() -> KAFKA.lag(GROUP, topic) == 0);
        assertThat(metric("wrong_timestamps", "stamped")).isEqualTo(2);
        assertThat(replica.program().out().lines().filter(line -> line.contains("Wrong timestamp in source=stamped")))
                .singleElement()
                .asString()
                .contains("origin=" + topic + "/0/0", "message.timestamp.type=LogAppendTime");
    }

    @Test
    void aRepeatThatOnlyMemoryHeldOutlivesACrash() {
        String topic = SETUP.topic("repeated");
        TopicPartition partition = new TopicPartition(topic, 0);
        Instant now = Instant.now();
        byte[] story = Event.article("twice", Instant.now().minusSeconds(3600)).bytes();
        send(topic, "twice", story, now.minusSeconds(30));
        send(topic, "twice", story, now.minusSeconds(10));
        awaitTakenIn(topic, List.of("Новость twice"));
        assertThat(KAFKA.committed(GROUP).get(partition).metadata()).contains("reread=1");
        replica.close();

        send(
                topic,
                "twice",
                Event.withdrawal("twice").updated(now.minusSeconds(20)).bytes(),
                now);
        List<String> marker = publish(topic, "marker", 1);
        replica.start().awaitReady();
        await().until(() -> {
            long offset = KAFKA.committed(GROUP).get(partition).offset();
            assertThat(offset).as("reading again lowers no offset").isGreaterThanOrEqualTo(2);
            return offset == 4;
        });
        await().until(() -> KAFKA.read(GROUP).size() == replica.metric("vestnik_journal_records_total")
                && replica.feed().titles().containsAll(marker)
                && replica.feed().titles().contains("Новость twice"));
        assertThat(KAFKA.read(GROUP))
                .as("the story, its withdrawal and the repeat")
                .filteredOn(record -> new String(record.key(), UTF_8).equals("repeated/twice"))
                .hasSize(3);
    }
}
