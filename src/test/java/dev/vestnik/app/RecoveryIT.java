package dev.vestnik.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    void aRollingRestartAppliesNewSettingsAndANewJournalIsRebuiltFromTheSources() throws IOException {
        Setup setup = new Setup("reclean");
        String desk = setup.topic("desk");
        String journal = setup.topic("journal");
        try (Replica older = Replica.ready(setup, KAFKA)) {
            assertThat(Broker.answer(KAFKA.admin().describeTopics(List.of(desk)).allTopicNames())
                            .get(desk)
                            .partitions())
                    .as("the cluster's default")
                    .hasSize(2);
            KAFKA.send(desk, Event.article("old", Instant.now()).titled("Мост закрыт (карточки)"));
            older.awaitItem("old");
            KAFKA.trim(desk);
            Stream.of(
                            Event.article("gone", Instant.now()),
                            Event.withdrawal("gone"),
                            Event.article("same", Instant.now()))
                    .forEach(event -> KAFKA.send(desk, event));
            IntStream.range(0, 10)
                    .forEach(n -> KAFKA.send(
                            desk, Event.article("s" + n, Instant.now()).titled("Паром встал (карточки)")));
            await().until(() -> older.feed().items().size() == 12 && KAFKA.lag(journal, desk) == 0);
            long written = KAFKA.size(journal);

            try (Replica newer = Replica.ready(setup.set("sources.desk.title-notes", "карточки"), KAFKA)) {
                await().until(() -> older.feed().titles().contains("Паром встал"));
                assertThat(newer.manage("/?lang=en").body())
                        .contains("once the replicas with other settings have stopped");
                older.program().stop();
                await().until(() -> newer.manage("/?lang=en").body().contains("Its stories were cleaned again"));
                JsonNode done =
                        Event.JSON.readTree(newer.manage("/api/sources").body()).at("/0/recleaning");
                assertThat(done.get("tooOld").asInt()).isEqualTo(1);
                await().untilAsserted(() -> assertThat(newer.feed().titles())
                        .hasSize(12)
                        .containsOnly("Мост закрыт (карточки)", "Новость same", "Паром встал"));
                assertThat(KAFKA.size(journal)).isEqualTo(written + 10);
            }
        }
        try (Replica replica =
                Replica.serving(setup.set("topics.journal", setup.topic("journal-2")), KAFKA.address())) {
            assertThat(replica.firstFeed().titles()).hasSize(11).containsOnly("Новость same", "Паром встал");
        }
    }
}
