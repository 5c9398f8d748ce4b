package dev.vestnik.app.cli;

import dev.vestnik.app.Launch;
import dev.vestnik.app.WrongUse;
import dev.vestnik.app.config.ConfigLayers;
import dev.vestnik.app.config.Settings;
import dev.vestnik.platform.kafka.Codecs;
import dev.vestnik.support.Excerpt;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Runs the service, against KAFKA_BOOTSTRAP_SERVERS or an embedded Kafka.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  KAFKA_BOOTSTRAP_SERVERS=kafka:9092 vestnik serve --config vestnik.yaml",
            "  vestnik serve --config vestnik.yaml --embedded-kafka data"
        })
final class ServeCommand implements Callable<Integer> {
    private static final List<Path> USUAL_PLACES =
            List.of(Path.of("vestnik.yaml"), Path.of("config", "application.yaml"));
    private static final Pattern LOOPBACK_ADDRESS = Pattern.compile("(?:localhost|127\\.0\\.0\\.1):(\\d+)");

    @Option(
            names = "--config",
            paramLabel = "FILE",
            defaultValue = "${env:QUARKUS_CONFIG_LOCATIONS}",
            description =
                    "The configuration (default: QUARKUS_CONFIG_LOCATIONS, vestnik.yaml or config/application.yaml).")
    @Nullable
    Path config;

    @Option(
            names = "--embedded-kafka",
            paramLabel = "DIR",
            description =
                    "Run a one-node Kafka that keeps its data in DIR. It listens on 127.0.0.1:9092, or on the loopback port that KAFKA_BOOTSTRAP_SERVERS names.")
    @Nullable
    Path kafkaFolder;

    @Override
    public Integer call() {
        Launch launch = launch();
        Settings settings = launch.settings();
        if (kafkaFolder == null && settings.cluster().address().isEmpty()) {
            throw new WrongUse("no Kafka to use: set KAFKA_BOOTSTRAP_SERVERS, or pass --embedded-kafka DIR");
        }
        EmbeddedKafka.orDefault(settings.cluster()).flaw().ifPresent(flaw -> {
            throw new WrongUse("a kafka.* setting is wrong: " + flaw);
        });
        Codecs.flaw().ifPresent(flaw -> {
            throw new WrongUse(flaw);
        });
        Ports.requireFree(launch.layers());
        if (kafkaFolder == null) {
            return launch.run();
        }
        int port = settings.cluster().address().map(ServeCommand::embeddedPort).orElse(EmbeddedKafka.DEFAULT_PORT);
        Ports.requireFree(
                Ports.LOOPBACK, port, "set KAFKA_BOOTSTRAP_SERVERS=127.0.0.1:PORT to give the embedded Kafka another");
        try (Teardown teardown = new Teardown()) {
            EmbeddedKafka kafka = EmbeddedKafka.start(kafkaFolder, port, Map.of());
            teardown.add(kafka::close);
            return launch.withKafkaAt(kafka.address()).run();
        }
    }

    private Launch launch() {
        Optional<Path> file = Optional.ofNullable(config)
                .or(() -> USUAL_PLACES.stream().filter(Files::exists).findFirst());
        if (file.isEmpty() && System.getenv().keySet().stream().noneMatch(name -> name.startsWith("VESTNIK_"))) {
            throw new WrongUse(
                    "no configuration: pass --config FILE, write one with `vestnik init URL`, or try `vestnik demo`");
        }
        return new Launch(
                file.map(Path::toString).orElse("the environment"),
                file.map(ConfigLayers::text).orElse(""),
                "",
                false);
    }

    private static int embeddedPort(String address) {
        Matcher loopback = LOOPBACK_ADDRESS.matcher(address);
        if (!loopback.matches()) {
            throw new WrongUse("--embedded-kafka listens on loopback, but the Kafka address is set to "
                    + Excerpt.quoted(address) + "; drop one of the two");
        }
        return Ports.number("KAFKA_BOOTSTRAP_SERVERS", loopback.group(1));
    }
}
