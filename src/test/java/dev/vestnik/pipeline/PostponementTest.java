package dev.vestnik.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.model.Verdict;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.StoryState;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostponementTest {
    private final Newsroom newsroom = new Newsroom(new Setup().set("sources.desk.time-zone", "Europe/Berlin"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10/11/2026 10:00           | 2026-11-10T09:00:00Z
            09/08/2026 23:00           | 2026-09-08T21:00:00Z
            09/10/26                   | 2026-10-08T22:00:00Z
            2026-10-25 02:30           | 2026-10-25T01:30:00Z
            2027-03-28 02:30           | 2027-03-28T01:30:00Z
            31 сентября 2026, 10:00    | 2026-10-01T08:00:00Z
            2026-09-31T10:00:00+03:00  | 2026-10-01T07:00:00Z
            2026-13-09T10:00:00Z       | 2026-09-13T10:00:00Z
            2026-09-08T24:00:00Z       | 2026-09-09T00:00:00Z
            9 Sep 2026 10:00 IST       | 2026-09-09T22:00:00Z
            03/04/2026 10:00           |
            2026-02-30T10:00:00Z       |
            0000-00-00 00:00:00        |
            завтра                     |
            """)
    void theLastGoodVersionWaitsForTheLatestReadingOfABadDate(String date, Instant until) {
        newsroom.send(Newsroom.article("1"));
        Change edit = newsroom.send(Newsroom.article("1").with("publishedAt", date));
        assertThat(Newsroom.findings(edit)).containsExactly("rejected date-invalid");
        assertThat(((Verdict.Refused) edit.verdict()).embargo()).isEqualTo(until);
        assertThat(newsroom.state("desk", "1")).isEqualTo(until == null ? StoryState.EXPORTED : StoryState.SCHEDULED);
    }

    @Test
    void anEarlierEmbargoDoesNotShortenTheWait() {
        newsroom.send(Newsroom.article("1"));
        newsroom.send(
                Newsroom.article("1").with("'publishedAt':'09/09/26 12:00','embargoedUntil':'2026-09-08T13:00Z'"));
        newsroom.clock.set(Instant.parse("2026-09-09T09:59:59Z"));
        assertThat(newsroom.feed().items()).isEmpty();
        newsroom.pass(Duration.ofSeconds(1));
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1");
    }
}
