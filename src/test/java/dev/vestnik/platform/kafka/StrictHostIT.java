package dev.vestnik.platform.kafka;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Test;

/** Clusters and machines that allow less than a developer's own. */
public class StrictHostIT {
    /** As managed clusters do, it forbids some settings, and topics with some names. */
    public static final class Policy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            if (request.topic().endsWith(".wire")) {
                throw new PolicyViolationException("order this topic in the console");
            }
            if (!request.topic().startsWith("__")
                    && Stream.of("unclean.leader.election.enable", "max.message.bytes")
                            .anyMatch(request.configs()::containsKey)) {
                throw new PolicyViolationException("this plan cannot change that setting");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @Test
    void aPolicysReasonIsQuotedAndOnlyWhatItForbidsIsLeftOutAndTheLogIsUtf8InAnyLocale() {
        Setup setup = new Setup("strict");
        try (Broker kafka = new Broker(
                        Broker.freePort(), Map.of("create.topic.policy.class.name", Policy.class.getName()));
                Replica replica = new Replica(
                                Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka.address(), "LC_ALL", "C"),
                                "serve",
                                "--config",
                                Workspace.file("vestnik.yaml", setup.yaml()))
                        .awaitReady()) {
            assertThat(replica.program().log())
                    .contains("this plan cannot change that setting", "order this topic in the console")
                    .doesNotContain("Grant access");
            assertThat(kafka.setting(setup.topic("desk"), "message.timestamp.type"))
                    .isEqualTo("LogAppendTime");
            kafka.send(setup.topic("desk"), Event.article("1", Instant.now()).titled("ПАРОМ ВСТАЛ У ПРИЧАЛА"));
            await().until(() -> replica.program().log().contains("title-caps"));
            assertThat(replica.program().log()).contains("ПАРОМ ВСТАЛ");
            for (HttpResponse<?> answer : List.of(
                    replica.get("/feeds/main.xml"),
                    replica.get("/none"),
                    replica.manage("/"),
                    replica.manage("/q/health"))) {
                assertThat(ZonedDateTime.parse(
                                answer.headers().firstValue("Date").orElseThrow(),
                                DateTimeFormatter.RFC_1123_DATE_TIME))
                        .isAfter(ZonedDateTime.now(ZoneOffset.UTC).minusHours(1));
            }
        }
    }

    @Test
    void aTemporaryFolderThatCannotHoldACodecStopsTheStart() {
        List<String> options = Program.testJvm(
                "-Djava.io.tmpdir=" + Workspace.file("a-file", "").resolve("tmp"));
        Program serve = Program.vestnik(
                options,
                Map.of("KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:" + Broker.freePort()),
                "serve",
                "--config",
                Workspace.file("vestnik.yaml", new Setup().yaml()));
        assertThat(serve.status()).isEqualTo(2);
        assertThat(serve.log()).contains("zstd codec", "java.io.tmpdir");
    }

    @Test
    void aStartThatFailsBeforeThereIsALogSaysWhy() {
        Path temporary = Workspace.file("vertx-cache", "").getParent();
        List<String> options = Program.testJvm("-Djava.io.tmpdir=" + temporary);
        Path config = Workspace.file("vestnik.yaml", new Setup().yaml());
        try (Replica replica = new Replica(
                options,
                Map.of("KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:" + Broker.freePort()),
                "serve",
                "--config",
                config)) {
            assertThat(replica.program().status()).isOne();
            assertThat(replica.program().err()).contains("could not start", "vertx-cache");
        }
    }

    @Test
    void sendFillsATopicThatTakesOnlySmallBatches() {
        Setup setup = new Setup("narrow");
        Broker kafka = Broker.shared();
        kafka.create(setup.topic("desk"), Map.of("max.message.bytes", "20000"));
        String events = IntStream.range(0, 2000)
                .mapToObj(id -> Event.article("n" + id, Instant.now()).toString())
                .collect(joining("\n"));
        Program send = Program.vestnik(
                Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka.address()),
                "send",
                "--config",
                Workspace.file("vestnik.yaml", setup.yaml()),
                "--source",
                "desk",
                Workspace.file("events.jsonl", events));
        assertThat(send.status()).as(send::log).isZero();
        assertThat(kafka.size(setup.topic("desk"))).isEqualTo(2000);
    }
}
