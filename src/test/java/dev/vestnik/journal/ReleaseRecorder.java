package dev.vestnik.journal;

import static dev.vestnik.journal.StoredTopics.JOURNAL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.temporal.ChronoUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Endpoints;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.FakeWordPress;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

/**
 * Runs a packaged release on its embedded broker, and keeps what it stores as a {@link PinnedRelease}. It runs only by name:
 *
 * <pre>mvn test -Dtest=ReleaseRecorder -Drelease=NAME [-Drelease.jar=…/quarkus-run.jar] [-Drelease.lacks=…]</pre>
 *
 * An early release may lack {@code strapi,polling,takedowns,sitemap,pages,recleaning}.
 */
class ReleaseRecorder {
    private static final Pattern COMMIT_METADATA = Pattern.compile("journal=[ -~]+");
    private static final String[] LOGIN = {
        "Authorization",
        "Basic " + Base64.getEncoder().encodeToString("editor:a long password".getBytes(UTF_8)),
        "Content-Type",
        "application/json"
    };

    private final Path fixture = PinnedRelease.ROOT.resolve(Objects.requireNonNull(System.getProperty("release")));
    private final Set<String> lacks =
            Set.of(System.getProperty("release.lacks", "").split(",", -1));
    private final Path data = Workspace.folder("data");
    private final String kafka = "127.0.0.1:" + Broker.freePort();
    private final Endpoints service = new Endpoints(Broker.freePort(), Broker.freePort());
    private final Instant now = Instant.now().truncatedTo(SECONDS);
    private final FakeWordPress wordPress = new FakeWordPress(Clock.systemUTC(), 1, 2, 3);
    private final Setup setup = new Setup("news")
            .source("wire", "rss")
            .source("blog", "wordpress")
            .source("cms", "wordpress")
            .source("agency", "ninjs")
            .set("sources.agency.link-template", "https://news.example.org/a/{id}")
            .set("admin.username", "editor")
            .set("admin.password", "a long password");
    private final List<String> feeds = new ArrayList<>();

    @Test
    void record() throws IOException {
        assertThat(fixture).as("a release is recorded once").doesNotExist();
        if (has("strapi")) {
            setup.source("strapi", "strapi")
                    .set("sources.strapi.link-template", "https://news.example.org/s/{/documentId}");
        }
        addFeed("main", "yandex");
        addFeed("dzen", "dzen");
        if (has("sitemap")) {
            addFeed("sitemap", "google-news");
        }
        try (FakeSite site = new FakeSite();
                StoredTopics topics = new StoredTopics(kafka)) {
            site.answer(request -> request.getRequestURI().getPath().startsWith("/site/")
                    ? page(site, request.getRequestURI().getPath())
                    : wordPress.apply(request));
            try (Program first = serve(site)) {
                fill(topics);
                if (!has("recleaning")) {
                    keep(first, topics);
                    return;
                }
                first.stop();
            }
            // These accept a rejected story, ignore another, and give new ids to the rest of their source's.
            setup.set("sources.desk.date-order", "day-first").set("sources.strapi.locale", "ru");
            try (Program second = serve(site)) {
                awaitRecord(topics, "\"CANCELS\"");
                awaitRecord(topics, "\"REPLACES\"");
                await().until(() -> topics.commits().values().stream()
                        .allMatch(commit -> commit.metadata().matches(".* recleaning=\\w+,\\w+,\\d+,DONE,.*")));
                keep(second, topics);
            }
        }
    }

    private boolean has(String feature) {
        return !lacks.contains(feature);
    }

    private void addFeed(String name, String profile) {
        feeds.add(name);
        setup.feed(name, has("strapi") ? "desk,wire,blog,cms,strapi,agency" : "desk,wire,blog,cms,agency")
                .set("feeds." + name + ".profile", profile);
    }

    /** A site that is read by its pages: a feed of stories, of which the first cannot be fetched. */
    private Answer page(FakeSite site, String path) {
        if (path.equals("/site/feed")) {
            String items = IntStream.range(0, 8)
                    .mapToObj(n -> "<item><title>Страница " + n + "</title><link>" + site.url() + "/site/" + n
                            + "</link><pubDate>" + now.minusSeconds(600) + "</pubDate></item>")
                    .collect(Collectors.joining());
            return Answer.of(200, "<rss version='2.0'><channel>" + items + "</channel></rss>");
        }
        String number = path.substring("/site/".length());
        String text =
                ("<p>На причале " + number + " весь день чинили сходни, и паром ходил с опозданием.</p>").repeat(8);
        return number.matches("[1-9]")
                ? Answer.of(
                        200,
                        "<html><article><h1>Страница " + number + "</h1>" + text + "</article></html>",
                        "Content-Type",
                        "text/html; charset=utf-8")
                : Answer.of(500, "");
    }

    /** The polling settings are kept out of the fixture, so that whoever opens it polls nothing. */
    private Program serve(FakeSite site) {
        String yaml = setup.yaml();
        if (has("polling")) {
            yaml += """
                    vestnik.sources.blog.poll: {url: 'SITE', every: 1s}
                    vestnik.sources.broken: {topic: news.broken, format: rss, poll: {url: 'SITE/site/broken'}}
                    """;
        }
        if (has("pages")) {
            yaml += """
                    vestnik.sources.site: {topic: news.site, format: pages}
                    vestnik.sources.site.poll: {url: 'SITE/site/feed', every: 1s, text-selector: .absent}
                    """;
        }
        Program program = new Program(
                List.of(
                        Program.JAVA,
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        System.getProperty("release.jar", Program.JAR.toString()),
                        "serve",
                        "--config",
                        Workspace.file("vestnik.yaml", yaml.replace("SITE", site.url()))
                                .toString(),
                        "--embedded-kafka",
                        data.toString()),
                Map.of(
                        "KAFKA_BOOTSTRAP_SERVERS",
                        kafka,
                        "QUARKUS_HTTP_HOST",
                        "127.0.0.1",
                        "QUARKUS_HTTP_PORT",
                        Integer.toString(service.port),
                        "QUARKUS_MANAGEMENT_PORT",
                        Integer.toString(service.managementPort)),
                null);
        await().failFast(() -> assertThat(program.isAlive()).as(program::log).isTrue())
                .until(() -> service.passes("ready"));
        return program;
    }

    private void fill(StoredTopics topics) {
        Workspace.text(PinnedRelease.ROOT.resolveSibling("inputs.txt"))
                .replace("{past}", now.minusSeconds(3600).toString())
                .replace("{edited}", now.minusSeconds(1800).toString())
                .replace("{tomorrow}", now.plus(Duration.ofDays(1)).toString())
                .replace("{far}", now.plus(Duration.ofDays(30)).toString())
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" ", 2))
                .filter(line -> has(line[0]))
                .forEach(line -> topics.send(line[0], line[1]));
        service.awaitItem("restored");
        if (has("takedowns")) {
            String url = service.managementUrl("/api/takedowns");
            for (String id : List.of("down", "restored")) {
                String order = "{\"link\": \"" + Event.link(id) + "\", \"reason\": \"Решение суда\"}";
                assertThat(Endpoints.post(url, order, LOGIN).statusCode()).isBetween(200, 204);
            }
            await().until(() -> service.feed().item("restored") == null);
            String restore = url + "?reason=Lifted&link=" + Event.link("restored");
            Endpoints.request("DELETE", restore, HttpResponse.BodyHandlers.discarding(), LOGIN);
            service.awaitItem("restored");
        }
        if (has("polling")) {
            service.awaitItem("2");
            wordPress.posts.remove(2);
            await().until(() -> service.feed().item("2") == null);
        }
        if (has("pages")) {
            awaitRecord(topics, "\"set-aside ");
        }
        awaitCommits(topics);
    }

    private static void awaitRecord(StoredTopics topics, String text) {
        await(text).until(() -> topics.records(JOURNAL).stream().anyMatch(record -> record.contains(text)));
    }

    private static void awaitCommits(StoredTopics topics) {
        await().until(() -> topics.commits().containsKey("news.agency")
                && topics.commits().entrySet().stream()
                        .allMatch(commit -> commit.getValue().offset() == topics.end(commit.getKey())));
    }

    private void keep(Program program, StoredTopics topics) throws IOException {
        // The last of these repeats is held, so the commit names an earlier offset to read again.
        for (int i = 0; i < 3; i++) {
            topics.send("desk", Event.article("repeated", now.minusSeconds(60)).toString());
            awaitCommits(topics);
        }
        // Otherwise the broker would delete the records as soon as it opens the folder 16 days from now.
        AlterConfigOp forever = new AlterConfigOp(new ConfigEntry("retention.ms", "-1"), AlterConfigOp.OpType.SET);
        for (String topic : topics.ids().keySet()) {
            Broker.answer(topics.admin
                    .incrementalAlterConfigs(
                            Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(forever)))
                    .all());
        }
        service.awaitItem("repeated");
        List<String> journal = topics.records(JOURNAL);
        Files.createDirectories(fixture.resolve("feeds"));
        Files.writeString(fixture.resolve("vestnik.yaml"), setup.yaml());
        Files.writeString(fixture.resolve("served-at.txt"), Instant.now() + "\n");
        for (String feed : feeds) {
            Files.write(
                    fixture.resolve("feeds/" + feed + ".xml"),
                    service.get("/feeds/" + feed + ".xml").body());
        }
        String broadcast =
                URI.create(service.feed().item("live").text("yandex:online")).getPath();
        Files.write(fixture.resolve("broadcast.xml"), service.get(broadcast).body());
        Files.write(fixture.resolve("journal.tsv"), journal);
        List<String> rows = new ArrayList<>();
        topics.ids().forEach((topic, id) -> rows.add(topic + "\t" + id + "\t" + topics.end(topic)));
        Files.write(fixture.resolve("topics.tsv"), rows);
        Files.write(fixture.resolve("commits.txt"), commitsEver(topics));
        assertThat(topics.records(JOURNAL))
                .as("the journal while the feeds were read")
                .isEqualTo(journal);
        program.stop();
        archive();
    }

    /** The metadata that was ever committed. Of those that differ only in their numbers, the last. */
    private static List<String> commitsEver(StoredTopics topics) {
        Map<String, String> byShape = new LinkedHashMap<>();
        topics.records("__consumer_offsets").stream()
                .flatMap(record -> COMMIT_METADATA.matcher(record).results().map(MatchResult::group))
                .forEach(metadata -> byShape.put(metadata.replaceAll("\\b\\d+\\b", "0"), metadata));
        return List.copyOf(byShape.values());
    }

    private void archive() throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(fixture.resolve("kafka.zip")));
                Stream<Path> files = Files.walk(data)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                zip.putNextEntry(new ZipEntry(data.relativize(file).toString()));
                Files.copy(file, zip);
            }
        }
    }
}
