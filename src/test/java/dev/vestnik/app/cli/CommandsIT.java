package dev.vestnik.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsIT {
    private static final Path OLD_FEED = Path.of("docs/examples/old-feed.xml").toAbsolutePath();

    private final Instant past = Instant.now().minusSeconds(3600).truncatedTo(ChronoUnit.SECONDS);

    @Test
    void previewPrintsTheFeedAndSaysWhyEachStoryIsLeftOut() {
        String events = Stream.of(
                        Event.article("1", past).titled("Паром встал."),
                        Event.article("caps", past).titled("ПАРОМ ВСТАЛ"),
                        Event.article("later", past.plusSeconds(86_400)),
                        Event.article("old", Instant.EPOCH),
                        Event.withdrawal("gone"),
                        Event.article("twin", past.minusSeconds(1)).with("link", Event.link("1")))
                .map(Event::toString)
                .collect(joining("\n"));
        Program preview = Program.vestnik(Map.of("LC_ALL", "C"), "preview", "--now", Instant.now(), "-")
                .input(events.getBytes(UTF_8));
        assertThat(preview.status()).isEqualTo(1);
        assertThat(Rss.channel(preview.bytes()).titles()).containsExactly("Паром встал");
        assertThat(preview.err().lines().map(line -> line.replaceFirst("^(-: \\w+: \\w+ [\\w-]+): .+", "$1")))
                .containsExactly(
                        "-: 1: fixed title-dot",
                        "-: caps: rejected title-caps",
                        "-: old: warning window",
                        "-: later: warning window",
                        "-: gone: warning withdrawn",
                        "-: twin: warning link-duplicate");
        assertThat(preview.err()).contains("ПАРОМ ВСТАЛ");
    }

    @Test
    void aBrokenFeedFailsTheCheckAndItsPreviewPasses() throws IOException {
        Program check = Program.vestnik(Map.of(), "check", "--json", OLD_FEED);
        Program preview = Program.vestnik(Map.of(), "preview", OLD_FEED);
        assertThat(check.status()).isEqualTo(1);
        assertThat(Event.JSON
                        .readTree(check.out())
                        .valueStream()
                        .map(row -> row.get("line") + " " + row.get("rule").asText()))
                .contains("8 title-note", "10 date-invalid");
        assertThat(preview.status()).isZero();
        assertThat(Program.vestnik(Map.of(), "check", "-")
                        .input(preview.bytes())
                        .status())
                .isZero();
    }

    @Test
    void sendAndTheServiceGiveWhatPreviewGives() {
        Broker kafka = Broker.shared();
        Setup setup = new Setup("commands").source("wire", "rss");
        // With Kafka's default limit on a message, the document has to be split.
        kafka.create(setup.topic("wire"), Map.of());
        Path config = Workspace.file("vestnik.yaml", setup.yaml());
        String items = IntStream.range(0, 300)
                .mapToObj(n ->
                        "<item><title>Новость %s.</title><link>/r/%s</link><pubDate>%s</pubDate><yandex:full-text>%s</yandex:full-text></item>"
                                .formatted(n, n, past.minusSeconds(n * 3000L), "Слово. ".repeat(700)))
                .collect(joining());
        Map<String, Path> files = Map.of(
                "wire",
                        Workspace.file(
                                "feed.xml",
                                ("<?xml version='1.0' encoding='koi8-r'?><rss><channel>" + items + "</channel></rss>")
                                        .getBytes(Charset.forName("koi8-r"))),
                "desk",
                        Workspace.file(
                                "events.jsonl",
                                IntStream.range(0, 2500)
                                                .mapToObj(n -> Event.article("n" + n % 2000, past)
                                                                .titled("Правка " + n) + "\n")
                                                .collect(joining())
                                        + "{oops"));
        setup.feed("desk", "desk").feed("wire", "wire");
        try (Replica replica = Replica.ready(setup, kafka)) {
            files.forEach((source, file) -> {
                Program send = Program.vestnik(
                        Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka.address()),
                        "send",
                        "--config",
                        config,
                        "--source",
                        source,
                        file);
                assertThat(send.status()).as(send::log).isEqualTo(source.equals("desk") ? 1 : 0);
                assertThat(send.err())
                        .contains(
                                source.equals("desk")
                                        ? List.of(
                                                "1000 records so far", "rejected event-malformed", "Sent 2501 records")
                                        : List.of("Sent 3 records"));
                Program preview = Program.vestnik(
                        Map.of(), "preview", "--config", config, "--source", source, "--now", "now", file);
                preview.status();
                assertThat(Rss.channel(preview.bytes()).items()).hasSizeGreaterThan(200);
                await().until(() ->
                        Arrays.equals(replica.get("/feeds/" + source + ".xml").body(), preview.bytes()));
            });
            Program check = Program.vestnik(Map.of(), "check", replica.url("/feeds/wire.xml"));
            assertThat(check.status()).isZero();
            assertThat(check.out()).isEqualTo("0 violations, 0 warnings\n");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            preview none.json             | none.json: no such file
            preview --format docx -       | --format is "docx"; expected one of native, wordpress, ghost, strapi, ninjs, rss, pages, json
            preview --now tomorrow -      | --now "tomorrow" is not a date
            send --config none.yaml --source desk - | none.yaml: no such file
            """)
    void wrongUseGetsOneLineAndStatus2(String command, String message) {
        Program program =
                Program.vestnik(Map.of(), (Object[]) command.split(" ")).input(new byte[0]);
        assertThat(program.status()).isEqualTo(2);
        assertThat(program.log()).hasLineCount(1).startsWith("vestnik: " + message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "serve", "send", "preview", "check"})
    void everyCommandHasHelpWithExamples(String command) {
        Program help = Program.vestnik(Map.of(), command, "--help");
        assertThat(help.status()).isZero();
        assertThat(help.out()).contains("Examples:", "vestnik " + command);
    }
}
