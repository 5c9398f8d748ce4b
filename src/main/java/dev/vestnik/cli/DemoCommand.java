package dev.vestnik.cli;

import static java.util.stream.Collectors.joining;

import dev.vestnik.config.ConfigLayers;
import dev.vestnik.config.Settings;
import dev.vestnik.config.SettingsReader;
import dev.vestnik.render.Feed;
import dev.vestnik.service.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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
        Clock clock = Clock.systemUTC();
        try (Teardown teardown = new Teardown()) {
            DemoSite archive = new DemoSite(DemoNewsroom.dated(DemoNewsroom.resource("archive.xml"), clock));
            teardown.add(archive::close);
            System.setProperty("demo.archive", archive.feedUrl());
            ConfigLayers layers = ConfigLayers.over("the demo", DemoNewsroom.resource("vestnik.yaml"));
            Settings configured = SettingsReader.read(layers);
            Ports.http(layers);
            String statusUrl = "http://127.0.0.1:" + Ports.management(layers) + "/";
            Path folder = Files.createTempDirectory("vestnik-demo");
            teardown.add(() -> delete(folder));
            EmbeddedKafka kafka = EmbeddedKafka.start(folder, Ports.free(EmbeddedKafka.DEFAULT_PORT), Map.of());
            teardown.add(kafka::close);
            Settings settings = configured.withKafkaAt(kafka.address());
            DemoNewsroom newsroom = new DemoNewsroom(settings, clock);
            teardown.add(newsroom::close);
            return Service.run(
                    settings,
                    () -> newsroom.open(() -> {
                        announce(settings, statusUrl);
                        newsroom.takeDownOne(statusUrl);
                    }));
        }
    }

    private static void announce(Settings settings, String statusUrl) {
        Feed main = settings.mainFeed();
        Map<String, Object> lines = new LinkedHashMap<>();
        lines.put("Feed", main.url());
        lines.put("Broadcast", main.broadcastUrl(DemoNewsroom.BROADCAST));
        settings.feeds()
                .values()
                .forEach(feed -> lines.putIfAbsent(
                        feed.profile().outlet().equals(main.profile().outlet())
                                ? "Feed"
                                : feed.profile().outlet(),
                        feed.url()));
        lines.put("Status", statusUrl);
        Optional.ofNullable(settings.login())
                .ifPresent(login ->
                        lines.put("Login", login.username() + " / " + login.password() + ", to take stories down"));
        lines.put(
                "Webhook",
                DemoNewsroom.hookUrl(settings) + ", with the bearer token " + DemoNewsroom.hookSecret(settings));
        lines.put("Kafka", settings.cluster());
        System.out.print(lines.entrySet().stream()
                .map(line -> "  %-12s %s\n".formatted(line.getKey(), line.getValue()))
                .collect(joining("", "Vestnik's demo is running. Ctrl-C stops it.\n\n", "")));
    }

    private static void delete(Path folder) {
        try {
            Utils.delete(folder.toFile());
        } catch (IOException e) {
            System.err.println("vestnik: could not remove " + folder + ": " + e.getMessage());
        }
    }
}
