package dev.vestnik.admin;

import dev.vestnik.journal.JournalReader;
import dev.vestnik.render.Newsstand;
import dev.vestnik.render.Press;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.TimeUnit;

/** What the journal reader has to report. */
@Singleton
class JournalMetrics {
    void register(@Observes StartupEvent event, MeterRegistry registry, JournalReader journal, Newsstand newsstand) {
        FunctionCounter.builder("vestnik.journal.records", journal, JournalReader::applied)
                .register(registry);
        newsstand
                .presses()
                .forEach(press -> FunctionTimer.builder(
                                "vestnik.feed.render",
                                press,
                                Press::editions,
                                Press::nanosPrinting,
                                TimeUnit.NANOSECONDS)
                        .tags("feed", press.feed().name())
                        .register(registry));
        FunctionCounter.builder("vestnik.journal.unreadable.records", journal, JournalReader::unreadable)
                .description("Journal records that this replica skipped because it could not read them")
                .register(registry);
    }
}
