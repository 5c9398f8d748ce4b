package dev.vestnik.app.cli;

import dev.vestnik.app.Launch;
import dev.vestnik.app.demo.DemoSite;
import dev.vestnik.support.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine.Command;

@Command(
        name = "demo",
        description =
                "Runs a sample newsroom on an embedded Kafka, with a live broadcast. It binds to loopback and keeps nothing.",
        footerHeading = "%nExamples:%n",
        footer = {"  vestnik demo", "  QUARKUS_HTTP_PORT=8081 QUARKUS_MANAGEMENT_PORT=9001 vestnik demo"})
final class DemoCommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
        try (Teardown teardown = new Teardown()) {
            DemoSite site = new DemoSite();
            teardown.add(site::close);
            System.setProperty("demo.site", site.url());
            Launch launch = new Launch("the demo", Resources.text("demo/vestnik.yaml"), "", true);
            Ports.requireFree(launch.layers());
            Path folder = Files.createTempDirectory("vestnik-demo");
            teardown.add(() -> delete(folder));
            EmbeddedKafka kafka = EmbeddedKafka.start(folder, Ports.free(EmbeddedKafka.DEFAULT_PORT), Map.of());
            teardown.add(kafka::close);
            return launch.withKafkaAt(kafka.address()).run();
        }
    }

    private static void delete(Path folder) {
        try {
            Utils.delete(folder.toFile());
        } catch (IOException e) {
            System.err.println("vestnik: could not remove " + folder + ": " + e.getMessage());
        }
    }
}
