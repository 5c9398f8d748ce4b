package dev.vestnik.journal.write;

import dev.vestnik.journal.JournalReader;
import dev.vestnik.journal.RuleStamps;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.Topics;
import dev.vestnik.window.Window;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Makes a cleaner and a writer for each task that reads the source topics. */
@Singleton
public final class WriterFactory {
    private final IntFunction<RecordCleaner> cleaners;
    private final Function<MeterRegistry, JournalWriter> writers;

    WriterFactory(
            Map<String, Source> sources,
            RuleStamps stamps,
            Cluster cluster,
            Topics topics,
            Window window,
            JournalReader journal,
            BackgroundTasks tasks,
            Clock clock) {
        // The heap is sized for one record of several megabytes at a time.
        Semaphore largeRecords = new Semaphore(1, true);
        this.cleaners = threads -> new RecordCleaner(sources.values(), clock, tasks.limitedTo(threads), largeRecords);
        this.writers = registry -> new JournalWriter(
                sources,
                stamps,
                topics,
                window,
                journal.ownRecords(),
                clock,
                registry,
                RetryingProducer.producersFor(cluster, List.of(topics.journal(), topics.rejected())));
    }

    public RecordCleaner cleaner(int threads) {
        return cleaners.apply(threads);
    }

    /** A writer with a producer of its own, which counts its outcomes in this registry. */
    public JournalWriter writer(MeterRegistry registry) {
        return writers.apply(registry);
    }
}
