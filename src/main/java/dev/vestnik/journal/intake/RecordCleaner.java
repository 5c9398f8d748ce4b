package dev.vestnik.journal.intake;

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
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** Runs Kafka's records through their sources' pipelines, a few records at a time on each thread. */
final class RecordCleaner {
    static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());

    private static final int RECORDS_A_GROUP = 8;

    /** The most bytes of a record that is cleaned ahead of its writing. A larger one may hold thousands of events. */
    private static final int LARGEST_AHEAD = 16 * 1024;

    /** The least record timestamp that is taken as seconds, and converted. As milliseconds it is January 1970. */
    private static final long LEAST_IN_SECONDS = 1_000_000_000L;

    private static final long MOST_IN_SECONDS = 9_999_999_999L;

    /** A group of records whose cleaning may be under way. */
    interface Cleaning {
        /** Gives each outcome with its record, in order and on the caller's thread, waiting where it must. */
        void forEach(BiConsumer<ConsumerRecord<byte[], byte[]>, Outcome> receiver);
    }

    private final Collection<Source> sources;
    private final Clock clock;
    private final Executor threads;

    /** The pipelines that no thread is using, by topic. They are costly to make, and not thread-safe. */
    private final Queue<Map<String, Pipeline>> idle = new ConcurrentLinkedQueue<>();

    RecordCleaner(Collection<Source> sources, Clock clock, Executor threads) {
        this.sources = sources;
        this.clock = clock;
        this.threads = threads;
    }

    /** Cuts a batch into groups, and begins to clean each as the stream is asked for it. */
    Multi<Cleaning> clean(List<ConsumerRecord<byte[], byte[]>> batch) {
        return Multi.createFrom()
                .range(0, (batch.size() + RECORDS_A_GROUP - 1) / RECORDS_A_GROUP)
                .map(number -> {
                    List<ConsumerRecord<byte[], byte[]>> group = batch.subList(
                            number * RECORDS_A_GROUP, Math.min(batch.size(), (number + 1) * RECORDS_A_GROUP));
                    boolean isWorthAThread = THREADS > 1
                            && batch.size() > RECORDS_A_GROUP
                            && group.stream().allMatch(RecordCleaner::isSmall);
                    return isWorthAThread ? ahead(group) : receiver -> clean(group, receiver);
                });
    }

    private Cleaning ahead(List<ConsumerRecord<byte[], byte[]>> group) {
        List<Map.Entry<ConsumerRecord<byte[], byte[]>, Outcome>> outcomes = new ArrayList<>();
        CompletableFuture<Void> done = CompletableFuture.runAsync(
                () -> clean(group, (record, outcome) -> outcomes.add(Map.entry(record, outcome))), threads);
        return receiver -> {
            done.join();
            outcomes.forEach(outcome -> receiver.accept(outcome.getKey(), outcome.getValue()));
        };
    }

    private void clean(
            List<ConsumerRecord<byte[], byte[]>> group, BiConsumer<ConsumerRecord<byte[], byte[]>, Outcome> receiver) {
        Map<String, Pipeline> pipelines = requireNonNullElseGet(
                idle.poll(),
                () -> sources.stream().collect(toMap(Source::topic, source -> Pipeline.of(source, clock))));
        for (ConsumerRecord<byte[], byte[]> record : group) {
            requireNonNull(pipelines.get(record.topic()))
                    .process(sourceRecord(record), outcome -> receiver.accept(record, outcome));
        }
        idle.add(pipelines);
    }

    private SourceRecord sourceRecord(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? null : new String(record.key(), UTF_8);
        long millis = record.timestamp() < 0 ? clock.millis() : record.timestamp();
        if (millis >= LEAST_IN_SECONDS && millis <= MOST_IN_SECONDS) {
            // A withdrawal counts from the end of its second, so that it outranks whatever was sent within it.
            millis = millis * 1000 + (record.value() == null ? 999 : 0);
        }
        // A header that is no time is ignored, which leaves a withdrawal an ordinary one.
        String seen = header(record, SourceRecord.SEEN);
        return new SourceRecord(
                key,
                record.value(),
                Instant.ofEpochMilli(millis),
                record.partition(),
                record.offset(),
                seen.isEmpty() || !seen.matches("\\d{1,15}") ? null : Instant.ofEpochMilli(Long.parseLong(seen)),
                PollNote.decode(header(record, PollNote.HEADER)).orElse(null));
    }

    private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    }

    private static boolean isSmall(ConsumerRecord<byte[], byte[]> record) {
        return record.value() == null || record.value().length <= LARGEST_AHEAD;
    }
}
