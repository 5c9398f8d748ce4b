package dev.vestnik.journal.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.SettableClock;
import dev.vestnik.testing.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class RecordCleanerTest {
    @Test
    void outcomesComeInOrderOnTheCallersThreadWhateverTheRecordsSizes() {
        Setup setup = new Setup();
        Random random = new Random(15);
        Thread caller = Thread.currentThread();
        List<String> ids = IntStream.range(0, 500).mapToObj(id -> "n" + id).toList();
        List<String> seen = new ArrayList<>();
        RecordCleaner cleaner = new RecordCleaner(
                setup.settings().sources().values(),
                new SettableClock(Newsroom.START),
                ForkJoinPool.commonPool(),
                new Semaphore(1));
        cleaner.clean(ids.stream()
                        .map(id -> Newsroom.article(id)
                                .with(
                                        "body",
                                        "Слово. ".repeat(random.nextInt(30) == 0 ? 3000 : 1 + random.nextInt(300))))
                        .map(event ->
                                new ConsumerRecord<byte[], byte[]>(setup.topic("desk"), 0, 0, null, event.bytes()))
                        .toList())
                .subscribe()
                .asStream()
                .forEach(group -> group.forEach((record, outcome) -> {
                    assertThat(Thread.currentThread()).isSameAs(caller);
                    seen.add(outcome.change().subject().article().id());
                }));
        assertThat(seen).isEqualTo(ids);
    }
}
