package dev.vestnik.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.SettableClock;
import dev.vestnik.testing.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CleanersTest {
    @Test
    void outcomesComeInOrderOnTheCallersThreadWhateverTheRecordsSizes() {
        Setup setup = new Setup();
        Random random = new Random(15);
        Thread caller = Thread.currentThread();
        List<String> ids = IntStream.range(0, 500).mapToObj(id -> "n" + id).toList();
        List<String> seen = new ArrayList<>();
        try (Cleaners cleaners = new Cleaners(setup.settings().sources().values(), new SettableClock(Newsroom.START))) {
            cleaners.run(ids.stream()
                    .map(id -> Newsroom.article(id)
                            .with("body", "Слово. ".repeat(random.nextInt(30) == 0 ? 3000 : 1 + random.nextInt(300))))
                    .map(event -> new Cleaners.Job(
                            setup.topic("desk"),
                            new SourceRecord(null, event.bytes(), Newsroom.START, 0, 0),
                            outcome -> {
                                assertThat(Thread.currentThread()).isSameAs(caller);
                                seen.add(outcome.change().subject().article().id());
                            }))
                    .toList());
        }
        assertThat(seen).isEqualTo(ids);
    }
}
