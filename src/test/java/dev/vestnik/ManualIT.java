package dev.vestnik;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import dev.vestnik.testing.Broker;
import dev.vestnik.testing.ClassArchive;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Tools;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's commands as they are printed, through the launcher, with only the addresses changed. */
class ManualIT {
    private final Path folder = Workspace.folder("manual");
    private final int port = Broker.freePort();
    private final int managementPort = Broker.freePort();
    private final Map<String, String> addresses = new HashMap<>(Map.of(
            "127.0.0.1:8080",
            "127.0.0.1:" + port,
            "127.0.0.1:9000",
            "127.0.0.1:" + managementPort,
            "127.0.0.1:9092",
            "127.0.0.1:" + Broker.freePort()));
    private String javaOptions = "-XX:TieredStopAtLevel=1";

    @BeforeEach
    void layOutACheckout() throws IOException {
        for (String name : List.of("vestnik", "docs", "deploy")) {
            Files.createSymbolicLink(folder.resolve(name), Path.of(name).toAbsolutePath());
        }
        // By a link, because JAVA_OPTS cannot hold a path with spaces.
        Optional<Path> archive = ClassArchive.find();
        if (archive.isPresent()) {
            Files.createSymbolicLink(folder.resolve("classes.jsa"), archive.get());
            javaOptions += " -XX:SharedArchiveFile=classes.jsa";
        }
    }

    private Program run(String page, String containing) {
        String script = Manual.block(page, "sh", containing).replaceAll("(?m)^mvn .*", "");
        for (Map.Entry<String, String> address : addresses.entrySet()) {
            script = script.replace(address.getKey(), address.getValue());
        }
        Map<String, String> environment = Map.of(
                "QUARKUS_HTTP_HOST",
                "127.0.0.1",
                "QUARKUS_HTTP_PORT",
                Integer.toString(port),
                "QUARKUS_MANAGEMENT_PORT",
                Integer.toString(managementPort),
                "KAFKA_BOOTSTRAP_SERVERS",
                addresses.get("127.0.0.1:9092"),
                "JAVA_OPTS",
                javaOptions,
                "no_proxy",
                "127.0.0.1");
        // A server takes the shell's place, so that stopping the program stops it.
        return new Program(
                List.of("sh", "-c", script.replaceFirst("(?m)^(?=\\./vestnik (demo|serve))", "exec ")),
                environment,
                folder);
    }

    private String output(String page, String containing) {
        Program program = run(page, containing);
        assertThat(program.status()).as(program::log).isZero();
        return program.out();
    }

    private List<String> titles() {
        return Rss.channel(Replica.request(
                                "GET",
                                "http://127.0.0.1:" + port + "/feeds/main.xml",
                                HttpResponse.BodyHandlers.ofByteArray())
                        .body())
                .titles();
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "README.ru.md"})
    void theReadmesTwoCommandsGiveAValidFeed(String readme) {
        try (FakeSite site = new FakeSite()) {
            site.answer(FakeSite.Answer.of(200, """
                    <rss><channel><title>Вестник: ${город}, "Заречье"</title><yandex:logo type="square">/logo.png</yandex:logo>
                    <item><title>Паром ушёл</title><link>/n/1</link><pubDate>%s</pubDate>
                    <yandex:full-text>Текст.</yandex:full-text></item></channel></rss>""".formatted(Instant.now())));
            addresses.put("https://news.example.org", site.url());
            try (Program service = run(readme, "vestnik init")) {
                await().until(() -> service.out().contains("Loaded the window"));
                await().until(() -> titles().equals(List.of("Паром ушёл")));
                assertThat(output("README.ru.md", "vestnik check")).contains("0 violations");
                assertThat(service.out()).contains("1 of its 1 stories would go out");
            }
        }
    }

    @Test
    void theReadmesDemoRuns() {
        assertThat(Manual.blocks("README.ru.md", "sh")).contains("./vestnik demo\n");
        try (Program demo = run("README.md", "vestnik demo")) {
            await().until(() -> demo.out().contains("Ctrl-C"));
            await().until(() -> titles().size() > 20);
            assertThat(demo.stop()).isEqualTo(143);
        }
    }

    @Test
    void theManualLeadsToAPublishedStoryAndAnExplainedRejection() {
        Tools.find("curl");
        try (Program service = run("docs/events.md", "vestnik serve")) {
            await().until(() -> service.out().contains("Loaded the window"));
            output("docs/events.md", "vestnik send");
            await().untilAsserted(() -> assertThat(output("docs/events.md", "api/rejections"))
                    .contains("<title>Паром вышел в первый рейс</title>", "\"rule\":\"title-caps\""));
        }
    }

    @Test
    void theCommandsThatNeedNoKafkaRun() {
        assertThat(output("README.md", "vestnik check"))
                .contains("old-feed.xml:8: fixed title-note", "<title>Паром перешёл на осеннее расписание</title>");
        assertThat(output("docs/dzen.md", "--profile dzen")).contains("0 violations");
        assertThat(output("docs/google-news.md", "--profile"))
                .contains("<news:title>Паром перешёл на осеннее расписание");
    }

    @Test
    void eachSourcesCommandGetsItsStoryIntoTheFeed() throws IOException {
        List.of("curl", "kcat").forEach(Tools::find);
        Instant now = Instant.now();
        Map<String, String> pages = Map.of(
                "/yandex.xml",
                "<rss><item><title>Из RSS</title><link>/2</link><pubDate>" + now
                        + "</pubDate><yandex:full-text>Текст.</yandex:full-text></item></rss>");
        Files.write(
                folder.resolve("item.json"),
                Event.of("'uri':'3','headline':'Из ninjs','body_text':'Текст.'")
                        .with("firstcreated", now)
                        .bytes());
        HttpServer site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody()
                    .write(pages.get(exchange.getRequestURI().getPath()).getBytes(UTF_8));
            exchange.close();
        });
        site.start();

        Broker kafka = Broker.shared();
        addresses.putAll(Map.of(
                "https://news.example.org",
                "http://127.0.0.1:" + site.getAddress().getPort(),
                "127.0.0.1:9092",
                kafka.address(),
                "desk.events",
                "manual.desk"));
        Setup setup = new Setup("manual").without("sources.wire").set("feeds.main.sources", "desk,wire,legacy");
        Manual.blocks("docs/sources.md", "yaml").stream()
                .filter(block -> !block.startsWith("vestnik:"))
                .forEach(recipe -> setup.append("vestnik.sources."
                        + Manual.withoutVariables(recipe).replaceAll("(?m)^  poll:\\n(?:    .*\\n)+", "")));
        Files.writeString(folder.resolve("vestnik.yaml"), setup.yaml());
        try (Replica replica = Replica.ready(setup, kafka)) {
            kafka.send(setup.topic("desk"), Event.article("318", now));
            replica.awaitItem("318");
            List.of("--source wire", "--source legacy").forEach(command -> output("docs/sources.md", command));
            await().untilAsserted(
                            () -> assertThat(replica.feed().titles()).containsExactlyInAnyOrder("Из RSS", "Из ninjs"));
        } finally {
            site.stop(0);
        }
    }
}
