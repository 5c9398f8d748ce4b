package dev.vestnik.journal;

import static dev.vestnik.journal.StoredTopics.JOURNAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Today's build opens each release's {@code --embedded-kafka} folder. Nothing here depends on the folder's age: its topics
 * have no retention limit, and {@link PinnedRecordsTest} checks what the old records show, at a fixed clock.
 */
class PinnedFoldersIT {
    @ParameterizedTest
    @MethodSource("dev.vestnik.journal.PinnedRelease#all")
    void allThatAReleaseStoredIsThereAndIntakeGoesOnFromItsOffsets(PinnedRelease release) throws IOException {
        String kafka = "127.0.0.1:" + Broker.freePort();
        try (Replica replica = new Replica(
                        Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka),
                        "serve",
                        "--config",
                        release.file("vestnik.yaml"),
                        "--embedded-kafka",
                        unpacked(release.file("kafka.zip")));
                StoredTopics topics = new StoredTopics(kafka)) {
            replica.awaitReady();
            for (PinnedRelease.Topic topic : release.topics()) {
                assertThat(topics.ids()).containsEntry(topic.name(), topic.id());
                assertThat(topics.records(topic.name())).hasSizeGreaterThanOrEqualTo((int) topic.end());
                if (!List.of(JOURNAL, "news.rejected").contains(topic.name()) && topic.end() > 0) {
                    assertThat(topics.commits().get(topic.name()).offset()).isEqualTo(topic.end());
                }
            }
            assertThat(topics.records(JOURNAL))
                    .startsWith(release.lines("journal.tsv").toArray(String[]::new));
            long changes = release.records().stream()
                    .filter(record -> !record.contains("\"takedown\":{"))
                    .count();
            assertThat(replica.metric("vestnik_journal_records_total")).isGreaterThanOrEqualTo((double) changes);
            assertThat(replica.metric("vestnik_journal_unreadable_records_total"))
                    .isZero();

            long end = topics.end("news.wire");
            topics.send("wire", """
                    <rss version="2.0" xmlns:yandex="http://news.yandex.ru"><channel><item><title>Новость</title>
                    <link>%s</link><pubDate>%s</pubDate><yandex:full-text>Текст.</yandex:full-text></item></channel></rss>
                    """.formatted(Event.link("new"), Instant.now().minusSeconds(60)));
            replica.awaitItem("new");
            await().until(() -> topics.commits().get("news.wire").offset() == end + 1);
            // This source has no held repeat, so a second event would be an old one, read again from a distrusted
            // commit.
            assertThat(eventsOfWire(replica)).isEqualTo(1);
        }
    }

    private static double eventsOfWire(Replica replica) {
        return replica.manage("/q/metrics", "Accept", "text/plain")
                .body()
                .lines()
                .filter(line -> line.startsWith("vestnik_events_total") && line.contains("source=\"wire\""))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    private static Path unpacked(Path archive) throws IOException {
        Path folder = Workspace.folder("data");
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
        return folder;
    }
}
