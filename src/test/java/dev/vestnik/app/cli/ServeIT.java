package dev.vestnik.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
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

    @Test
    void theEmbeddedKafkaGivesTheSameBytesAfterARestartAndAfterACrash() {
        String kafka = "127.0.0.1:" + Broker.freePort();
        try (Replica replica = new Replica(
                        Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka),
                        "serve",
                        "--config",
                        config,
                        "--embedded-kafka",
                        Workspace.folder("data"))
                .awaitReady()) {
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
