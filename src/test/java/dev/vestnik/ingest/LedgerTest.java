package dev.vestnik.ingest;

import static dev.vestnik.testing.Newsroom.START;
import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private final Newsroom newsroom = new Newsroom();
    private final Ledger ledger = new Ledger();

    private List<Boolean> written(Event... events) {
        return Stream.of(events)
                .map(event -> ledger.admits(newsroom.send(event)))
                .toList();
    }

    @Test
    void onlyAnUnchangedRepeatOfTheLastWriteIsSkipped() {
        Event a = article("1");
        assertThat(written(a, a, a.titled("Другая"), a, a.updated(START)))
                .containsExactly(true, false, true, true, true);
    }

    @Test
    void aVersionOlderThanASkippedRepeatDoesNotGetToWin() {
        assertThat(written(
                        article("1"),
                        article("1"),
                        article("1").titled("Между ними").updated(START.plusMillis(1500))))
                .containsExactly(true, false, false);
    }

    @Test
    void aWithdrawalIsNeverSkipped() {
        assertThat(written(article("1"), Event.withdrawal("1"), Event.withdrawal("1"), article("1")))
                .containsOnly(true);
    }

    @Test
    void aRepeatIsWrittenOnceItsOutcomeDiffers() {
        Event farAhead = Event.article("1", START.plus(Duration.ofDays(8)));
        assertThat(written(farAhead, farAhead)).containsExactly(true, false);
        newsroom.pass(Duration.ofDays(2));
        assertThat(written(farAhead)).containsExactly(true);
    }
}
