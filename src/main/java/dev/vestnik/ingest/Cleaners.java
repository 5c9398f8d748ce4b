package dev.vestnik.ingest;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.pipeline.Outcome;
import dev.vestnik.pipeline.Pipeline;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.rules.DaemonThreads;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Runs a batch through the pipelines on several threads, and hands on its outcomes in order, on the caller's thread. Only
 * a few small records are cleaned ahead, which bounds the memory that their outcomes take.
 */
final class Cleaners implements AutoCloseable {
    private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());
    private static final int RECORDS_A_TASK = 8;
    private static final int LARGEST_AHEAD = 16 * 1024;

    /** A record to clean, and where its outcomes go. */
    record Job(String topic, SourceRecord record, Consumer<Outcome> outcomes) {}

    private final ThreadLocal<Map<String, Pipeline>> pipelines;
    private final ExecutorService threads =
            Executors.newFixedThreadPool(THREADS, DaemonThreads.named("vestnik-cleaner"));

    Cleaners(Collection<Source> sources, Clock clock) {
        pipelines = ThreadLocal.withInitial(() ->
                sources.stream().collect(toMap(Source::topic, source -> Pipeline.of(source, clock))));
    }

    void run(List<Job> jobs) {
        Deque<Future<List<Runnable>>> ahead = new ArrayDeque<>();
        for (int from = 0; from < jobs.size(); from += RECORDS_A_TASK) {
            List<Job> task = jobs.subList(from, Math.min(jobs.size(), from + RECORDS_A_TASK));
            if (THREADS > 1 && jobs.size() > RECORDS_A_TASK && task.stream().allMatch(Cleaners::isSmall)) {
                ahead.add(threads.submit(() -> cleaned(task)));
                handOn(ahead, 2 * THREADS);
            } else {
                handOn(ahead, 0);
                task.forEach(job -> clean(job, job.outcomes()));
            }
        }
        handOn(ahead, 0);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private List<Runnable> cleaned(List<Job> task) {
        List<Runnable> deliveries = new ArrayList<>();
        task.forEach(job ->
                clean(job, outcome -> deliveries.add(() -> job.outcomes().accept(outcome))));
        return deliveries;
    }

    private void clean(Job job, Consumer<Outcome> outcomes) {
        requireNonNull(pipelines.get().get(job.topic())).process(job.record(), outcomes);
    }

    private static void handOn(Deque<Future<List<Runnable>>> ahead, int left) {
        try {
            while (ahead.size() > left) {
                ahead.remove().get().forEach(Runnable::run);
            }
        } catch (ExecutionException e) {
            throw new IllegalStateException("a pipeline has an outcome for any record", e);
        } catch (InterruptedException e) {
            throw new CancellationException("stopped before the records were cleaned");
        }
    }

    private static boolean isSmall(Job job) {
        byte[] value = job.record().value();
        return value == null || value.length <= LARGEST_AHEAD;
    }
}
