package dev.vestnik.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vestnik.model.Change;
import dev.vestnik.model.Message;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Workspace;
import dev.vestnik.window.StoryState;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fixture pairs events with the records that they gave, and is never regenerated. {@link PinnedRecordsTest} has every
 * field and kind of record.
 */
class JournalFormatTest {
    private static final Path FIXTURE = Path.of("src/test/resources/journal/format-1");

    private static List<String> lines(String file) {
        return Workspace.text(FIXTURE.resolve(file)).lines().toList();
    }

    private static Newsroom replayed() throws IOException {
        Newsroom newsroom = new Newsroom();
        newsroom.pass(Duration.ofMinutes(10));
        for (String record : lines("journal.jsonl")) {
            newsroom.window.apply(
                    List.of(JournalFormat.read(record.getBytes(UTF_8)).change()));
        }
        return newsroom;
    }

    @Test
    void theFirstFormatReplaysToItsKnownFeed() throws IOException {
        Newsroom newsroom = replayed();
        assertThat(newsroom.bytes("main")).asString(UTF_8).isEqualTo(Workspace.text(FIXTURE.resolve("feed.xml")));
        assertThat(newsroom.broadcast("desk", "318").orElseThrow().ofItems("description"))
                .containsExactly("Первый рейс ушёл вовремя.");
        assertThat(Stream.of("gone", "review", "far", "old", "postponed", "bad").map(id -> newsroom.state("desk", id)))
                .containsExactly(
                        StoryState.WITHDRAWN,
                        StoryState.REJECTED,
                        StoryState.REJECTED,
                        StoryState.EXPIRED,
                        StoryState.SCHEDULED,
                        StoryState.REJECTED);
    }

    @Test
    void nothingInARecordIsLostInReadingAndWritingIt() throws IOException {
        for (String record : lines("journal.jsonl")) {
            assertThat(JournalFormat.write(
                            JournalFormat.read(record.getBytes(UTF_8)).change()))
                    .asString(UTF_8)
                    .isEqualTo(record);
        }
    }

    /** Were fingerprints to change, an upgrade would let a retry bring a withdrawn story back. */
    @Test
    void theEventsStillHaveTheFingerprintsThatWereStored() throws IOException {
        List<String> stored = new ArrayList<>();
        for (String record : lines("journal.jsonl")) {
            stored.add(JournalFormat.read(record.getBytes(UTF_8)).change().fingerprint());
        }
        assertThat(new Newsroom().send("desk", String.join("\n", lines("events.jsonl"))))
                .extracting(Change::fingerprint)
                .isEqualTo(stored);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "null", "[]", "{}", "{\"format\":\"1\"}", "{\"format\":1}", "{\"format\":1,\"change\":{}}"})
    void whatIsNoRecordIsUnreadableAndNotTooNew(String value) {
        assertThatThrownBy(() -> JournalFormat.read(value.getBytes(UTF_8)))
                .isInstanceOf(IOException.class)
                .isNotInstanceOf(JournalFormat.TooNew.class);
    }

    @Test
    void aFindingKeepsItsEnglishForEarlierReleasesAndForAKeyThatIsNotKnown() throws IOException {
        Change change = new Newsroom().send(Newsroom.article("1").titled("Паром (фото)"));
        String record = new String(JournalFormat.write(change), UTF_8);
        assertThat(record).contains("\"message\":\"removed \\\"(фото)\\\"\",\"wording\":[\"removed\",\"(фото)\"]");
        byte[] later = record.replace("[\"removed\"", "[\"of-a-later-release\"").getBytes(UTF_8);
        assertThat(JournalFormat.read(later).change().findings().get(0).text())
                .isEqualTo(Message.plain("removed \"(фото)\""));
    }
}
