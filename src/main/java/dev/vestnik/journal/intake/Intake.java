package dev.vestnik.journal.intake;

import dev.vestnik.journal.write.JournalWriter;
import dev.vestnik.journal.write.RecordCleaner;
import dev.vestnik.journal.write.WriterFactory;
import dev.vestnik.pipeline.Outcome;
import dev.vestnik.platform.BackgroundTasks;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Message;

/**
 * The stream from the source topics to the journal. It takes one batch at a time: cleans its records in parallel, writes
 * their outcomes in order, waits until Kafka has them, and only then commits. A batch is retried until it succeeds, so the
 * committed offsets are exact through any outage.
 */
@Singleton
public final class Intake {
    private static final Duration REPEAT_CHECK = Duration.ofMillis(100);
    private static final long FINISHING_SECONDS = 3;

    private final Multi<Message<List<byte[]>>> batches;
    private final AssignedPartitions assignment;
    private final OffsetCommitter committer;
    private final SourceFaults faults;
    private final BackgroundTasks tasks;
    private final RecordCleaner cleaner;
    private final JournalWriter writer;
    private final CountDownLatch ended = new CountDownLatch(1);
    private boolean isStarted;
    private volatile boolean isStopping;

    Intake(
            @Channel(SourceChannel.NAME) Multi<Message<List<byte[]>>> batches,
            AssignedPartitions assignment,
            OffsetCommitter committer,
            SourceFaults faults,
            BackgroundTasks tasks,
            WriterFactory factory,
            MeterRegistry registry) {
        this.batches = batches;
        this.assignment = assignment;
        this.committer = committer;
        this.faults = faults;
        this.tasks = tasks;
        this.cleaner = factory.cleaner(RecordCleaner.THREADS);
        this.writer = factory.writer(registry);
    }

    /** Joins the consumer group. Call it once the journal is read, so that a replica holds no partition while it loads. */
    public synchronized void start() {
        if (isStopping) {
            return;
        }
        isStarted = true;
        committer.start();
        Multi<Uni<Void>> intake = batches.map(batch -> Uni.createFrom().deferred(() -> take(batch)));
        Multi<Uni<Void>> repeatChecks = Multi.createFrom()
                .ticks()
                .every(REPEAT_CHECK)
                .onOverflow()
                .drop()
                .map(tick -> Uni.createFrom().voidItem().invoke(this::writeDueRepeats));
        // Both use the writer, so they take turns.
        tasks.subscribe(
                "intake",
                Multi.createBy()
                        .merging()
                        .withRequests(1)
                        .streams(intake, repeatChecks)
                        .select()
                        .first(step -> !isStopping)
                        .onItem()
                        .transformToUniAndConcatenate(step -> step.runSubscriptionOn(tasks.executor()))
                        .onTermination()
                        .invoke(writer::close)
                        .onTermination()
                        .invoke(ended::countDown));
    }

    private Uni<Void> take(Message<List<byte[]>> message) {
        SourceBatch batch = SourceBatch.of(message, assignment);
        List<ConsumerRecord<byte[], byte[]>> records = batch.records();
        records.stream().filter(record -> !batch.isReread(record)).forEach(faults::checkTimestamp);
        return cleaner.clean(records)
                .invoke(group -> group.forEach((record, outcome) -> write(record, outcome, batch)))
                .onItem()
                .ignoreAsUni()
                .invoke(writer::awaitAcknowledgements)
                .invoke(() -> committer.commit(batch.advance(writer::firstDeferred)))
                .chain(() -> Uni.createFrom().completionStage(message.ack()));
    }

    private void write(ConsumerRecord<byte[], byte[]> record, Outcome outcome, SourceBatch batch) {
        boolean isReread = batch.isReread(record);
        if (!isReread || !batch.progressOf(record).recleaning().takesOver(outcome.change())) {
            writer.write(record, outcome, isReread);
        }
    }

    private void writeDueRepeats() {
        writer.writeDueRepeats();
        assignment.progress().forEach((partition, progress) -> progress.defers(writer.firstDeferred(partition)));
    }

    /** Gives the present batch a moment to finish. One that does not is not committed, and another replica does it again. */
    public synchronized void finish() {
        isStopping = true;
        committer.stop();
        try {
            if (isStarted) {
                ended.await(FINISHING_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Whether the group has given this replica the topic's first partition, which makes it the one to poll the source. */
    public boolean leads(String topic) {
        return !isStopping && assignment.progress().containsKey(new TopicPartition(topic, 0));
    }

    /** Commits a note for the other replicas with the offset of the topic's first partition, if this replica has that. */
    public void note(String topic, String note) {
        TopicPartition first = new TopicPartition(topic, 0);
        PartitionProgress progress = assignment.progress().get(first);
        if (progress != null && !isStopping) {
            progress.note(note);
            committer.commit(Set.of(first));
        }
    }
}
