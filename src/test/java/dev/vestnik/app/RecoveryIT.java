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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an operator meets at the start, and the two recoveries that docs/guarantees.md describes. */
class RecoveryIT {
    private static final Broker KAFKA = Broker.shared();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cleanup.policy  | compact,delete | cleanup.policy=delete
            retention.ms    | 604800000      | retention.ms=1382400000
            retention.bytes | 1000000000     | retention.bytes=-1
            """)
    void aJournalThatWouldLoseDataIsRefusedWithTheCommandThatMendsIt(String key, String value, String mended) {
        Setup setup = new Setup("unsafe-" + key);
        Map<String, String> config = new HashMap<>(Map.of("retention.ms", "-1"));
        config.put(key, value);
        KAFKA.create(setup.topic("journal"), config);
        try (Replica replica = Replica.serving(setup, KAFKA.address())) {
            assertThat(replica.program().status()).isEqualTo(2);
            assertThat(replica.program().log())
                    .contains(
                            key + "=" + value,
                            "kafka-configs.sh --bootstrap-server " + KAFKA.address(),
                            "--entity-name " + setup.topic("journal") + " --add-config " + mended + "\n")
                    .doesNotContain("\tat ");
        }
    }

    @Test
    void neitherACompactedRejectedTopicNorATightTimeOutStopsIntake() {
        Setup setup = new Setup("compacted").setAny("kafka.delivery.timeout.ms", "30000");
        KAFKA.create(setup.topic("rejected"), Map.of("cleanup.policy", "compact"));
        try (Replica replica = Replica.ready(setup, KAFKA)) {
            KAFKA.send(setup.topic("desk"), null, ("{oops\n" + Event.article("1", Instant.now())).getBytes(UTF_8));
            replica.awaitItem("1");
            await().until(() -> KAFKA.lag(setup.topic("journal"), setup.topic("desk")) == 0);
            assertThat(KAFKA.size(setup.topic("rejected"))).isEqualTo(1);
        }
    }

    @Test
    void aNewerFormatKeepsAStartingReplicaUnreadyButNotARunningOne() {
        Setup setup = new Setup("newer");
        try (Replica running = Replica.ready(setup, KAFKA)) {
            KAFKA.send(setup.topic("journal"), "desk/1", "{\"change\":[],\"format\":2}".getBytes(UTF_8));
            KAFKA.send(setup.topic("desk"), Event.article("1", Instant.now()));
            running.awaitItem("1");
            try (Replica starting = Replica.serving(setup, KAFKA.address()).awaitProbe("started")) {
                await().during(Duration.ofSeconds(2))
                        .until(() -> starting.manage("/q/health/ready").body().contains("format version 2"));
                assertThat(starting.get("/feeds/main.xml").statusCode()).isEqualTo(503);
                assertThat(starting.passes("live")).isTrue();
            }
        }
    }

    @Test
    void aReplayAppliesNewRulesAndANewJournalIsRebuiltFromTheSources() {
        Setup setup = new Setup("replay");
        String desk = setup.topic("desk");
        try (Replica replica = Replica.ready(setup, KAFKA)) {
            assertThat(Broker.answer(KAFKA.admin().describeTopics(List.of(desk)).allTopicNames())
                            .get(desk)
                            .partitions())
                    .as("the cluster's default")
                    .hasSize(2);
            for (Event event : List.of(
                    Event.article("gone", Instant.now()),
                    Event.withdrawal("gone"),
                    Event.article("1", Instant.now()).titled("Паром встал (карточки)"))) {
                KAFKA.send(desk, event);
            }
            await().until(() -> replica.feed().titles().equals(List.of("Паром встал (карточки)")));
            replica.program().stop();
        }
        Map<TopicPartition, OffsetAndMetadata> earliest = Map.of(
                new TopicPartition(desk, 0),
                new OffsetAndMetadata(0),
                new TopicPartition(desk, 1),
                new OffsetAndMetadata(0));
        KAFKA.commit(setup.topic("journal"), earliest);
        setup.set("sources.desk.title-notes", "карточки");
        try (Replica replica = Replica.ready(setup, KAFKA)) {
            await().until(() -> KAFKA.lag(setup.topic("journal"), desk) == 0
                    && replica.feed().titles().equals(List.of("Паром встал")));
        }
        try (Replica replica =
                Replica.serving(setup.set("topics.journal", setup.topic("journal-2")), KAFKA.address())) {
            assertThat(replica.firstFeed().titles()).containsExactly("Паром встал");
        }
    }
}
