package dev.vestnik.admin;

import dev.vestnik.journal.JournalReader;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** What the journal reader has to report. */
@Singleton
class JournalMetrics {
    void register(@Observes StartupEvent event, MeterRegistry registry, JournalReader journal) {
        FunctionCounter.builder("vestnik.journal.unreadable.records", journal, JournalReader::unreadable)
                .description("Journal records that this replica skipped because it could not read them")
                .register(registry);
    }
}
