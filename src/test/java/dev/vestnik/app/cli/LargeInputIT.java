package dev.vestnik.app.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands with 54 MB of input, in a heap of 256 MB. */
class LargeInputIT {
    private static final String LIMIT = "over the limit of 10,485,760 bytes in one record";
    private static final String TEXT = "слово ".repeat(4_900_000);

    private static Path json() {
        return Workspace.file(
                "large.json", Newsroom.article("large").with("body", TEXT) + "\n" + Newsroom.article("small"));
    }

    private static Path xml() {
        String item = "<item><title>Новость %1$s</title><link>/n/%1$s</link><pubDate>2026-09-08</pubDate>"
                + "<yandex:full-text>%2$s</yandex:full-text></item>";
        return Workspace.file(
                "large.xml",
                "<rss><channel>" + item.formatted("large", TEXT) + item.formatted("small", "Текст.")
                        + "</channel></rss>");
    }

    @ParameterizedTest
    @CsvSource({"true, false, large", "true, true, large", "false, false, -"})
    void previewNamesTheLimitAndGoesOn(boolean isJson, boolean isPiped, String id) {
        Path file = isJson ? json() : xml();
        Program preview = Program.vestnik(Map.of(), "preview", isPiped ? "-" : file)
                .input(isPiped ? Workspace.bytes(file) : new byte[0]);
        assertThat(preview.status()).as(preview::log).isEqualTo(1);
        assertThat(preview.err()).hasLineCount(1).contains(": " + id + ": rejected event-too-large: " + LIMIT);
        assertThat(Rss.channel(preview.bytes()).titles()).containsExactly("Новость small");
    }

    @Test
    void sendNamesTheLimitAndGoesOn() {
        Path config = Workspace.file("vestnik.yaml", new Setup("large-input").yaml());
        Program send = Program.vestnik(
                Map.of("KAFKA_BOOTSTRAP_SERVERS", Broker.shared().address()),
                "send",
                "--config",
                config,
                "--source",
                "desk",
                json());
        assertThat(send.status()).as(send::log).isEqualTo(1);
        assertThat(send.err()).contains("large: rejected event-too-large: not sent: " + LIMIT, "Sent 1 record");
    }

    @Test
    void checkSaysThatTheFeedDoesNotFit() {
        Program check = Program.vestnik(Map.of(), "check", xml());
        assertThat(check.status()).isEqualTo(2);
        assertThat(check.log()).hasLineCount(1).contains("the most that fits in memory", "10 MB", "-Xmx");
    }

    @Test
    void storiesThatOutgrowTheHeapGetAdviceAndNoStackTrace() {
        Path file = Workspace.file(
                "many.jsonl",
                IntStream.range(0, 150_000)
                        .mapToObj(id -> "{\"id\":" + id + ",\"status\":\"draft\"}")
                        .collect(joining("\n")));
        // The serial collector tries hundreds of full collections before it gives up, and G1 some forty.
        Program preview = Program.vestnik(List.of("-Xmx40m", "-XX:+UseG1GC"), Map.of(), "preview", file);
        assertThat(preview.status()).isEqualTo(2);
        assertThat(preview.log()).hasLineCount(1).contains("out of memory", "-Xmx");
    }
}
