package dev.vestnik.app.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class ServeIT {
    private final Setup setup = new Setup("serve");
    private final Path config = Workspace.file("vestnik.yaml", setup.yaml());

    private final Path data = Workspace.folder("data");
    private final String kafka = "127.0.0.1:" + Broker.freePort();

    private Replica embedded(String address, Path file) {
        return new Replica(
                Map.of("KAFKA_BOOTSTRAP_SERVERS", address), "serve", "--config", file, "--embedded-kafka", data);
    }

    private void assertASecondProcessIsRefused() {
        Path epoch = data.resolve("__cluster_metadata-0/quorum-state");
        String before = Workspace.text(epoch);
        Program second = embedded("127.0.0.1:" + Broker.freePort(), config).program();
        assertThat(second.status()).isEqualTo(2);
        assertThat(Workspace.text(epoch)).isEqualTo(before);
        assertThat(second.log()).hasLineCount(1).contains(data + " is in use by another process");
    }

    @Test
    void theEmbeddedKafkaGivesTheSameBytesAfterASecondProcessARestartAndACrash() {
        try (Replica replica = embedded(kafka, config).awaitReady()) {
            assertASecondProcessIsRefused();
            try (Producer<byte[], byte[]> producer = new Cluster(Map.of("bootstrap.servers", kafka)).producer(1024)) {
                for (Event event : List.of(
                        Event.article("1", Instant.now()), Event.withdrawal("1"), Event.article("2", Instant.now()))) {
                    Broker.answer(producer.send(new ProducerRecord<>(setup.topic("desk"), event.bytes())));
                }
            }
            replica.awaitItem("2");
            HttpResponse<byte[]> before = replica.get("/feeds/main.xml");

            replica.program().stop();
            assertThat(replica.program().log()).doesNotContain("ERROR", "\tat ");
            assertThat(replica.start().awaitReady().get("/feeds/main.xml").body())
                    .isEqualTo(before.body());
            replica.close();
            assertThat(replica.start()
                            .awaitReady()
                            .get("/feeds/main.xml")
                            .headers()
                            .map())
                    .containsAllEntriesOf(HttpHeaders.of(before.headers().map(), (name, value) -> !name.equals("date"))
                            .map());
        }
    }

    /** An earlier release holds no lock but Kafka's. */
    @Test
    void aFolderThatOnlyKafkaHasLockedIsLeftUntouched() throws IOException {
        try (FileChannel lock = FileChannel.open(data.resolve(".lock"), CREATE, WRITE)) {
            lock.lock();
            Program second = embedded(kafka, config).program();
            assertThat(second.status()).isEqualTo(2);
            assertThat(data.toFile().list()).containsExactly(".lock");
            assertThat(second.log()).hasLineCount(1).contains(data + " is in use by another process");
        }
    }

    @Test
    void theLivenessProbeFailsOnceTheEmbeddedKafkaIsOutOfService() throws InterruptedException {
        setup.setAny("kafka.default.api.timeout.ms", "1500");
        try (Replica replica =
                embedded(kafka, Workspace.file("vestnik.yaml", setup.yaml())).awaitReady()) {
            assertThat(replica.passes("live")).isTrue();
            // The broker never registers again, so no partition has a leader.
            new Cluster(Map.of("bootstrap.servers", kafka))
                    .withAdmin(admin -> Broker.answer(admin.unregisterBroker(1).all()));
            await().until(() -> !replica.passes("live"));
            await().untilAsserted(
                            () -> assertThat(replica.program().log()).contains("The embedded Kafka does not answer"));
            assertThat(replica.get("/feeds/main.xml").statusCode()).isEqualTo(200);
        }
    }

    /** The address is one of those reserved for documentation. Binding to it sends nothing. */
    @Test
    void anAddressThatIsNotUpYetGivesAStatusThatSystemdRestartsAfter() {
        Program serve = Program.vestnik(
                Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka, "QUARKUS_HTTP_HOST", "192.0.2.1"),
                "serve",
                "--config",
                config);
        assertThat(serve.status()).isEqualTo(4);
        assertThat(serve.log()).hasLineCount(1).contains("192.0.2.1", "QUARKUS_HTTP_HOST");
        assertThat(Manual.page("deploy/vestnik.service").lines())
                .contains("RestartPreventExitStatus=2", "Wants=network-online.target", "After=network-online.target");
    }

    @Test
    void aFeedIsUnavailableUntilTheWindowIsLoaded() {
        try (Replica replica =
                Replica.serving(setup, "127.0.0.1:" + Broker.freePort()).awaitProbe("started")) {
            HttpResponse<byte[]> response = replica.get("/feeds/main.xml");
            assertThat(response.statusCode()).isEqualTo(503);
            assertThat(response.headers().firstValue("Retry-After")).hasValue("5");
            assertThat(replica.passes("ready")).isFalse();
            assertThat(replica.passes("live")).isTrue();
            replica.program().stop();
            assertThat(replica.program().log()).doesNotContain("ERROR", "\tat ");
        }
    }

    @Test
    void itNeverFallsBackToTheEmbeddedKafka() {
        Program serve = Program.vestnik(Map.of(), "serve", "--config", config);
        assertThat(serve.status()).isEqualTo(2);
        assertThat(serve.log()).hasLineCount(1).contains("KAFKA_BOOTSTRAP_SERVERS", "--embedded-kafka");
    }

    @Test
    void aWrongSettingStopsItWithOneLine() {
        Program serve = Program.vestnik(Map.of("VESTNIK_FEEDS_MAIN_ENCODING", "latin1"), "serve", "--config", config);
        assertThat(serve.status()).isEqualTo(2);
        assertThat(serve.log())
                .isEqualTo(
                        "vestnik: vestnik.feeds.main.encoding is \"latin1\"; expected one of utf-8, windows-1251, koi8-r\n");
    }
}
