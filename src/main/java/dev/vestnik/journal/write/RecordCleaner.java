package dev.vestnik.journal.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.pipeline.Outcome;
import dev.vestnik.pipeline.Pipeline;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceRecord;
import io.smallrye.mutiny.Multi;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** Runs Kafka's records through their sources' pipelines, a few records at a time on each thread. */
public final class RecordCleaner {
    public static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());

    private static final int RECORDS_A_GROUP = 8;

    /** So many groups are cleaned ahead of the one being written. The limit bounds the memory of their outcomes. */
    private static final int GROUPS_AHEAD = 2 * THREADS;

    /** The most bytes of a record that is cleaned ahead of its writing. A larger one may hold thousands of events. */
    private static final int LARGEST_AHEAD = 16 * 1024;

    private static final int LARGEST_BESIDE_ANOTHER = 1024 * 1024;

    /** The least record timestamp that is taken as seconds, and converted. As milliseconds it is January 1970. */
    private static final long LEAST_IN_SECONDS = 1_000_000_000L;

    private static final long MOST_IN_SECONDS = 9_999_999_999L;

    /** A group of records whose cleaning may be under way. */
    public interface Cleaning {
        /** Gives each outcome with its record, in order and on the caller's thread, waiting where it must. */
        void forEach(BiConsumer<ConsumerRecord<byte[], byte[]>, Outcome> receiver);
    }

    private final Collection<Source> sources;
    private final Clock clock;
    private final Executor threads;
    private final Semaphore largeRecords;

    /** The pipelines that no thread is using, by topic. They are costly to make, and not thread-safe. */
    private final Queue<Map<String, Pipeline>> idle = new ConcurrentLinkedQueue<>();

    public RecordCleaner(Collection<Source> sources, Clock clock, Executor threads, Semaphore largeRecords) {
        this.sources = sources;
        this.clock = clock;
        this.threads = threads;
        this.largeRecords = largeRecords;
    }

    /** Cuts a batch into groups, in order. Whenever one is emitted, the next few are being cleaned already. */
    public Multi<Cleaning> clean(List<ConsumerRecord<byte[], byte[]>> batch) {
        int groups = (batch.size() + RECORDS_A_GROUP - 1) / RECORDS_A_GROUP;
        Queue<Cleaning> begun = new ArrayDeque<>();
        return Multi.createFrom().range(0, groups).map(number -> {
            while (begun.size() <= GROUPS_AHEAD && number + begun.size() < groups) {
                int from = (number + begun.size()) * RECORDS_A_GROUP;
                List<ConsumerRecord<byte[], byte[]>> group =
                        batch.subList(from, Math.min(batch.size(), from + RECORDS_A_GROUP));
                boolean isWorthAThread =
                        THREADS > 1 && groups > 1 && group.stream().allMatch(RecordCleaner::isSmall);
                begun.add(isWorthAThread ? ahead(group) : receiver -> clean(group, receiver));
            }
            return begun.remove();
        });
    }

    private Cleaning ahead(List<ConsumerRecord<byte[], byte[]>> group) {
        List<Map.Entry<ConsumerRecord<byte[], byte[]>, Outcome>> outcomes = new ArrayList<>();
        CompletableFuture<Void> done = CompletableFuture.runAsync(
                () -> clean(group, (record, outcome) -> outcomes.add(Map.entry(record, outcome))), threads);
        return receiver -> {
            await(done);
            outcomes.forEach(outcome -> receiver.accept(outcome.getKey(), outcome.getValue()));
        };
    }

    /** Unlike {@code join}, it heeds an interrupt: a group that is queued when the service stops is never cleaned. */
    private static void await(Future<Void> done) {
        try {
            done.get();
        } catch (InterruptedException e) {
            throw new CancellationException("stopped before the records were cleaned");
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        }
    }

    private void clean(
            List<ConsumerRecord<byte[], byte[]>> group, BiConsumer<ConsumerRecord<byte[], byte[]>, Outcome> receiver) {
        Map<String, Pipeline> pipelines = requireNonNullElseGet(
                idle.poll(),
                () -> sources.stream().collect(toMap(Source::topic, source -> Pipeline.of(source, clock))));
        for (ConsumerRecord<byte[], byte[]> record : group) {
            boolean isLarge = record.value() != null && record.value().length > LARGEST_BESIDE_ANOTHER;
            if (isLarge) {
                largeRecords.acquireUninterruptibly();
            }
            try {
                requireNonNull(pipelines.get(record.topic()))
                        .process(sourceRecord(record), outcome -> receiver.accept(record, outcome));
            } finally {
                if (isLarge) {
                    largeRecords.release();
                }
            }
        }
        idle.add(pipelines);
    }

    /** The timestamp that the record's events get in their origin. */
    public Instant timestamp(ConsumerRecord<byte[], byte[]> record) {
        long millis = record.timestamp() < 0 ? clock.millis() : record.timestamp();
        if (millis >= LEAST_IN_SECONDS && millis <= MOST_IN_SECONDS) {
            // A withdrawal counts from the end of its second, so that it outranks whatever was sent within it.
            millis = millis * 1000 + (record.value() == null ? 999 : 0);
        }
        return Instant.ofEpochMilli(millis);
    }

    private SourceRecord sourceRecord(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? null : new String(record.key(), UTF_8);
        // A header that is no time is ignored, which leaves a withdrawal an ordinary one.
        String seen = header(record, SourceRecord.SEEN);
        String note = header(record, PollNote.HEADER);
        return new SourceRecord(
                key,
                record.value(),
                timestamp(record),
                record.partition(),
                record.offset(),
                seen.isEmpty() || !seen.matches("\\d{1,15}") ? null : Instant.ofEpochMilli(Long.parseLong(seen)),
                note.isEmpty() ? null : PollNote.decode(note).orElse(null));
    }

    private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    }

    private static boolean isSmall(ConsumerRecord<byte[], byte[]> record) {
        return record.value() == null || record.value().length <= LARGEST_AHEAD;
    }
}
