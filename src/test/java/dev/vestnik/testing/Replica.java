package dev.vestnik.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The packaged service as a process, reached over real HTTP. */
public final class Replica extends Endpoints implements AutoCloseable {

    private final Map<String, String> environment = new HashMap<>();
    private final List<String> options;
    private final Object[] arguments;
    private volatile Program program;

    public Replica(Map<String, String> variables, Object... arguments) {
        this(Program.testJvm(), variables, arguments);
    }

    public Replica(List<String> options, Map<String, String> variables, Object... arguments) {
        super(Broker.freePort(), Broker.freePort());
        this.options = options;
        this.arguments = arguments.clone();
        environment.putAll(Map.of(
                "QUARKUS_HTTP_HOST",
                "127.0.0.1",
                "QUARKUS_HTTP_PORT",
                Integer.toString(port),
                "QUARKUS_MANAGEMENT_PORT",
                Integer.toString(managementPort)));
        environment.putAll(variables);
        start();
    }

    public static Replica serving(Setup setup, String kafka) {
        return new Replica(
                Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka),
                "serve",
                "--config",
                Workspace.file("vestnik.yaml", setup.yaml()));
    }

    public static Replica ready(Setup setup, Broker broker) {
        return serving(setup, broker.address()).awaitReady();
    }

    /** Starts the process again, on the same ports. */
    public Replica start() {
        program = Program.vestnik(options, environment, arguments);
        return this;
    }

    public Program program() {
        return program;
    }

    public Replica awaitReady() {
        return awaitProbe("ready");
    }

    public Replica awaitProbe(String probe) {
        await().failFast(() -> assertThat(program.isAlive()).as(program::log).isTrue())
                .until(() -> passes(probe));
        return this;
    }

    /** The first answer for the main feed that is not a 503, from a replica that is starting. */
    public Rss firstFeed() {
        awaitProbe("started");
        HttpResponse<byte[]> first = await().pollInterval(Duration.ofMillis(5))
                .until(() -> get("/feeds/main.xml"), answer -> answer.statusCode() != 503);
        assertThat(first.statusCode()).isEqualTo(200);
        return Rss.channel(first.body());
    }

    @Override
    public void close() {
        program.close();
    }
}
