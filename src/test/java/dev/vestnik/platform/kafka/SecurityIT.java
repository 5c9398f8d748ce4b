package dev.vestnik.platform.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SASL over TLS with client certificates, as a user who has the least rights that docs/kafka.md lists. */
class SecurityIT {
    private static final String PASSWORD = "pa$s, w0rd";
    private static final String STORE_PASSWORD = "0073915";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final int PORT = Broker.freePort();
    private static final String ADDRESS = "localhost:" + PORT;
    private static final Path KEYS = Workspace.folder("tls").resolve("keys.p12");

    private static Broker kafka;

    @BeforeAll
    static void startBroker() {
        String keytool = Path.of(Program.JAVA).resolveSibling("keytool").toString();
        assertThat(new Program(
                                List.of(
                                        keytool,
                                        "-genkeypair",
                                        "-keyalg",
                                        "EC",
                                        "-dname",
                                        "CN=localhost",
                                        "-ext",
                                        "san=dns:localhost",
                                        "-keystore",
                                        KEYS.toString(),
                                        "-storepass",
                                        STORE_PASSWORD),
                                Map.of(),
                                null)
                        .status())
                .isZero();
        int plain = Broker.freePort();
        String controller = "127.0.0.1:" + Broker.freePort();
        Map<String, String> settings = new HashMap<>(stores());
        settings.putAll(Map.of(
                "listeners",
                        "PLAINTEXT://127.0.0.1:" + plain + ",SASL_SSL://" + ADDRESS + ",CONTROLLER://" + controller,
                "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT",
                "controller.quorum.voters", "1@" + controller,
                "sasl.enabled.mechanisms", "PLAIN",
                "listener.name.sasl_ssl.ssl.client.auth", "required",
                "listener.name.sasl_ssl.plain.sasl.jaas.config", LOGIN + "user_vestnik=\"" + PASSWORD + "\";",
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:ANONYMOUS"));
        kafka = new Broker(plain, settings);
    }

    @AfterAll
    static void stopBroker() {
        kafka.close();
    }

    private static Map<String, String> stores() {
        return Map.of(
                "ssl.keystore.location",
                KEYS.toString(),
                "ssl.keystore.password",
                STORE_PASSWORD,
                "ssl.truststore.location",
                KEYS.toString(),
                "ssl.truststore.password",
                STORE_PASSWORD);
    }

    private static Setup secured(String credentials) {
        Setup setup = new Setup("secure")
                .setAny("kafka.security.protocol", "SASL_SSL")
                .setAny("kafka.sasl.mechanism", "PLAIN")
                .setAny("kafka.sasl.jaas.config", LOGIN + credentials);
        stores().forEach((key, value) -> setup.setAny("kafka." + key, value));
        return setup;
    }

    private static void allow(ResourceType type, String name, AclOperation... operations) {
        Broker.answer(kafka.admin()
                .createAcls(Stream.of(operations)
                        .map(operation -> new AclBinding(
                                new ResourcePattern(type, name, PatternType.LITERAL),
                                new AccessControlEntry("User:vestnik", "*", operation, AclPermissionType.ALLOW)))
                        .toList())
                .all());
    }

    private static Program send(Setup setup, Event event) {
        return Program.vestnik(
                        Map.of("KAFKA_BOOTSTRAP_SERVERS", ADDRESS),
                        "send",
                        "--config",
                        Workspace.file("vestnik.yaml", setup.yaml()),
                        "--source",
                        "desk",
                        "-")
                .input(event.bytes());
    }

    @Test
    void everyClientLogsInAndTopicsThatItMayNotCreateCanAppearLater() {
        Setup setup = secured("username=\"vestnik\" password=\"" + PASSWORD + "\";");
        for (String category : List.of("org.apache.kafka", "io.smallrye.reactive.messaging", "dev.vestnik")) {
            setup.setAny("quarkus.log.category.\"" + category + "\".level", "DEBUG");
        }
        allow(ResourceType.GROUP, setup.topic("journal"), AclOperation.READ);
        allow(
                ResourceType.TOPIC,
                setup.topic("journal"),
                AclOperation.READ,
                AclOperation.WRITE,
                AclOperation.DESCRIBE_CONFIGS);
        allow(ResourceType.TOPIC, setup.topic("rejected"), AclOperation.WRITE);
        allow(ResourceType.TOPIC, setup.topic("wire"), AclOperation.READ);
        allow(ResourceType.TOPIC, setup.topic("desk"), AclOperation.READ, AclOperation.WRITE);
        try (Replica replica = Replica.serving(setup, ADDRESS).awaitProbe("started")) {
            await().until(() -> replica.manage("/q/health/ready")
                    .body()
                    .contains("--create --topic secure.journal --config cleanup.policy=delete"));
            kafka.create(setup.topic("journal"), Map.of("retention.ms", "-1"));
            replica.awaitReady();
            assertThat(replica.program().out()).contains("--create --topic secure.desk");

            kafka.create(setup.topic("desk"), Map.of());
            kafka.create(setup.topic("rejected"), Map.of());
            Program send = send(setup, Event.article("1", Instant.now()));
            assertThat(send.status()).as(send::log).isZero();
            kafka.send(setup.topic("desk"), Event.article("2", Instant.now()).without("title"));
            replica.awaitItem("1");
            await().until(() -> kafka.size(setup.topic("rejected")) == 1);
            assertThat(replica.program().log()
                            + send.log()
                            + replica.manage("/q/metrics").body())
                    .contains("DEBUG")
                    .doesNotContain("w0rd", STORE_PASSWORD);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            username="vestnik" password="wr0ng"; | Authentication failed
            username="vestnik" password wr0ng;   | kafka.sasl.jaas.config is not valid
            username="vestnik" password=a wr0ng; | kafka.sasl.jaas.config is not valid
            """)
    void aFailedLoginIsNamedWithoutTheSecret(String credentials, String cause) {
        Program send = send(secured(credentials), Event.article("1", Instant.now()));
        assertThat(send.status()).isEqualTo(2);
        assertThat(send.log()).hasLineCount(1).contains(cause).doesNotContain("wr0ng");
    }

    @Test
    void aReplicaThatCannotLogInSaysWhyAndKeepsTheSecret() {
        try (Replica replica = Replica.serving(secured("username=\"vestnik\" password=a wr0ng;"), ADDRESS)
                .awaitProbe("started")) {
            String why = await().until(
                            () -> replica.manage("/q/health/ready").body(), body -> body.contains("is not valid JAAS"));
            assertThat(why + replica.program().log()).doesNotContain("wr0ng");
        }
    }
}
