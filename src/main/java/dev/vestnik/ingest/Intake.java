package dev.vestnik.ingest;

import static java.util.Objects.requireNonNull;

import dev.vestnik.config.Settings;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.window.Window;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/**
 * The stream from the source topics: one batch at a time is recorded, and only then committed. A batch is never given
 * up on, so the committed offsets are exact through any outage.
 */
@Singleton
public final class Intake {
    private static final Logger LOG = Logger.getLogger(Intake.class);
    private static final long REVIEW_INTERVAL_MS = 100;

    private final Multi<Message<List<byte[]>>> batches;
    private final AssignedPartitions assignment;
    private final OffsetCommitter committer;
    private final SourceFaults faults;
    private final JournalWriter writer;
    private final ScheduledExecutorService worker =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "vestnik-intake"));
    private volatile boolean stopping;
    private volatile boolean died;

    Intake(
            @Channel(SourceChannel.NAME) Multi<Message<List<byte[]>>> batches,
            @Identifier(AssignedPartitions.NAME) AssignedPartitions assignment,
            OffsetCommitter committer,
            SourceFaults faults,
            Settings settings,
            Window window,
            JournalReader journal,
            Clock clock,
            MeterRegistry registry) {
        this.batches = batches;
        this.assignment = assignment;
        this.committer = committer;
        this.faults = faults;
        this.writer = new JournalWriter(settings, window, journal.ownRecords(), clock, registry);
    }

    /**
     * Joins the consumer group. A replica does so only once it has read the journal, so that it holds no partition
     * while it loads.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The review reports its own failure.
    public synchronized void start() {
        if (!stopping) {
            committer.start();
            worker.scheduleWithFixedDelay(this::review, REVIEW_INTERVAL_MS, REVIEW_INTERVAL_MS, TimeUnit.MILLISECONDS);
            batches.onItem()
                    .transformToUniAndConcatenate(this::recordOnWorker)
                    .subscribe()
                    .with(done -> {}, this::die);
        }
    }

    public synchronized void stop() {
        if (stopping) {
            return;
        }
        stopping = true;
        committer.stop();
        worker.execute(writer::close);
        worker.shutdown();
        try {
            // A batch that is cut short is not committed, and another replica does it again.
            if (!worker.awaitTermination(3, TimeUnit.SECONDS)) {
                worker.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public boolean hasDied() {
        return died || committer.hasDied();
    }

    private Uni<Void> recordOnWorker(Message<List<byte[]>> batch) {
        if (stopping) {
            return Uni.createFrom().nothing();
        }
        return Uni.createFrom()
                .completionStage(() ->
                        CompletableFuture.runAsync(() -> record(batch), worker).thenCompose(done -> batch.ack()))
                .onFailure(failure -> stopping)
                .recoverWithUni(Uni.createFrom().nothing());
    }

    private void record(Message<List<byte[]>> batch) {
        @SuppressWarnings("unchecked")
        IncomingKafkaRecordBatchMetadata<byte[], byte[]> metadata =
                batch.getMetadata(IncomingKafkaRecordBatchMetadata.class).orElseThrow();
        ConsumerRecords<byte[], byte[]> polled = metadata.getRecords();
        Map<TopicPartition, PartitionProgress> progress = assignment.progressOf(polled);
        List<ConsumerRecord<byte[], byte[]>> records = progress.keySet().stream()
                .flatMap(partition -> polled.records(partition).stream())
                .toList();
        Predicate<ConsumerRecord<byte[], byte[]>> isReread =
                record -> requireNonNull(progress.get(new TopicPartition(record.topic(), record.partition())))
                        .isReread(record.offset());
        records.stream().filter(isReread.negate()).forEach(faults::checkTimestamp);
        writer.record(records, isReread);
        progress.forEach((partition, made) -> {
            List<ConsumerRecord<byte[], byte[]>> own = polled.records(partition);
            made.recorded(own.get(own.size() - 1).offset() + 1, writer.firstHeld(partition));
        });
        committer.commit(progress.keySet());
    }

    private void review() {
        if (stopping || died) {
            return;
        }
        try {
            writer.review();
            assignment.progress().forEach((partition, progress) -> progress.holds(writer.firstHeld(partition)));
        } catch (RuntimeException | Error e) {
            if (!stopping) {
                die(e);
            }
        }
    }

    private void die(Throwable cause) {
        died = true;
        LOG.error("The source consumer has stopped for good; the liveness probe now fails", cause);
    }

    /** Whether the group has given this replica the topic's first partition, which makes it the one to poll the source. */
    public boolean leads(String topic) {
        return !stopping && assignment.progress().containsKey(new TopicPartition(topic, 0));
    }

    /** Leaves a word for the other replicas with the offset of the topic's first partition, if this one leads it. */
    public void note(String topic, String word) {
        TopicPartition first = new TopicPartition(topic, 0);
        PartitionProgress progress = assignment.progress().get(first);
        if (progress != null && !stopping) {
            progress.note(word);
            committer.commit(Set.of(first));
        }
    }
}
