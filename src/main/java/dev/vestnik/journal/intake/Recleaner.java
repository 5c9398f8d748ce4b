package dev.vestnik.journal.intake;

import static java.util.Objects.requireNonNull;

import dev.vestnik.journal.CleaningMarks;
import dev.vestnik.journal.ClusterWatch;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.journal.RecleaningState;
import dev.vestnik.journal.RecleaningState.Stage;
import dev.vestnik.journal.RecleaningStatus;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.platform.kafka.Backoff;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.SourcePartition;
import dev.vestnik.platform.kafka.Topics;
import dev.vestnik.window.Window;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;

/**
 * The background task that cleans this replica's source partitions again, when their events were cleaned under other
 * settings or by another release. It has a consumer and a producer of its own, so new events do not wait for it.
 * {@link PartitionRecleaning} says what is due, and a {@link RecleaningPass} does it.
 */
@Singleton
public final class Recleaner {
    private static final Logger LOG = Logger.getLogger(Recleaner.class);
    private static final Duration PAUSE = Duration.ofMillis(200);

    private static final Duration WAIT = Duration.ofMillis(20);

    /** One core is left to new events and to polls. */
    private static final int THREADS = Math.max(1, RecordCleaner.THREADS - 1);

    private final AssignedPartitions assignment;
    private final OffsetCommitter committer;
    private final Map<String, Source> sources;
    private final Cluster cluster;
    private final Topics topics;
    private final ClusterWatch watch;
    private final JournalReader journal;
    private final CleaningMarks marks;
    private final Window window;
    private final BackgroundTasks tasks;
    private final Clock clock;
    private final Backoff backoff = new Backoff("clean a source's events again");

    Recleaner(
            @Identifier(AssignedPartitions.NAME) AssignedPartitions assignment,
            OffsetCommitter committer,
            Map<String, Source> sources,
            Cluster cluster,
            Topics topics,
            ClusterWatch watch,
            JournalReader journal,
            CleaningMarks marks,
            Window window,
            BackgroundTasks tasks,
            Clock clock) {
        this.assignment = assignment;
        this.committer = committer;
        this.sources = sources;
        this.cluster = cluster;
        this.topics = topics;
        this.watch = watch;
        this.journal = journal;
        this.marks = marks;
        this.window = window;
        this.tasks = tasks;
        this.clock = clock;
    }

    public void start() {
        tasks.repeat("recleaner", PAUSE, this::doWhatIsDue);
    }

    /** How far the source is cleaned again, over all replicas; empty if that has not been needed lately. */
    public Optional<RecleaningStatus> status(Source source) {
        return RecleaningStatus.of(
                watch.sourcePartitions().stream()
                        .filter(partition ->
                                partition.name().topic().equals(source.topic()) && partition.commit() != null)
                        .toList(),
                this::stateOf,
                clock.instant());
    }

    /** Whether every partition of the source is known to be cleaned under this replica's rules. */
    boolean isDone(Source source) {
        List<Optional<Stage>> stages = watch.sourcePartitions().stream()
                .filter(partition -> partition.name().topic().equals(source.topic()))
                .map(partition -> stateOf(partition).map(RecleaningState::stage))
                .toList();
        return !stages.isEmpty() && stages.stream().allMatch(Optional.of(Stage.DONE)::equals);
    }

    private void doWhatIsDue() throws InterruptedException {
        for (Map.Entry<TopicPartition, PartitionProgress> assigned :
                assignment.progress().entrySet()) {
            TopicPartition partition = assigned.getKey();
            PartitionRecleaning recleaning = assigned.getValue().recleaning();
            Source source = sources.values().stream()
                    .filter(each -> each.topic().equals(partition.topic()))
                    .findFirst()
                    .orElseThrow();
            try {
                recleaning.review(
                        owner -> watch.members().map(owner::isAmong).orElse(true), this::states, source, window);
                if (recleaning.isDue(this::states)) {
                    runStage(source, partition, assigned.getValue());
                    backoff.succeeded();
                }
            } catch (InterruptException | CancellationException e) {
                throw new InterruptedException();
            } catch (RuntimeException e) {
                // The feeds are right under the earlier rules, so no fault here is worth the replica's life.
                backoff.failed(e);
            }
        }
    }

    private Stream<Optional<RecleaningState>> states() {
        return watch.sourcePartitions().stream().map(this::stateOf);
    }

    /** The partition's state, unless it is under other rules. For this replica's partitions it is ahead of the commit. */
    private Optional<RecleaningState> stateOf(SourcePartition partition) {
        return Optional.ofNullable(assignment.progress().get(partition.name()))
                .map(progress -> progress.recleaning().state())
                .or(() -> RecleaningState.of(partition))
                .filter(state -> state.isUnder(marks.stamp(partition.name().topic())));
    }

    /** Runs the partition's present stage to its end, or until the partition goes to another replica. */
    private void runStage(Source source, TopicPartition partition, PartitionProgress progress)
            throws InterruptedException {
        PartitionRecleaning recleaning = progress.recleaning();
        BooleanSupplier isOwn = () -> progress.equals(assignment.progress().get(partition));
        Consumer<byte[], byte[]> consumer = cluster.reader(IsolationLevel.READ_COMMITTED);
        try (JournalWriter writer = writer()) {
            consumer.assign(List.of(partition));
            long end = requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
            // What is waiting in the topic comes first: it may withdraw a story that this stage would bring out.
            if (!await(() -> progress.hasRecorded(end), isOwn)) {
                return;
            }
            Map<TopicPartition, Long> written = watch.journalEnds();
            if (!await(() -> watch.journalLag(journal.positions(), written) == 0, isOwn)) {
                return;
            }
            consumer.seek(partition, Math.min(end, recleaning.state().next()));
            RecleaningPass pass = recleaning.begin(
                    source, window, new RecordCleaner(List.of(source), clock, tasks.limitedTo(THREADS)), writer);
            while (consumer.position(partition) < end) {
                if (!isOwn.getAsBoolean()) {
                    return;
                }
                pass.take(consumer.poll(PAUSE).records(partition).stream()
                        .filter(record -> record.offset() < end)
                        .toList());
            }
            pass.finish(end);
        } finally {
            KafkaCalls.close(consumer);
        }
        committer.commit(Set.of(partition));
        RecleaningState state = recleaning.state();
        if (state.stage() == Stage.DONE) {
            LOG.infof("Cleaned partition=%s again: changed=%d too-old=%d", partition, state.changed(), state.tooOld());
        }
    }

    /** Its counters go nowhere, since the metrics have counted these events before. */
    private JournalWriter writer() {
        return new JournalWriter(
                sources,
                topics,
                window,
                journal.ownRecords(),
                clock,
                new CompositeMeterRegistry(),
                RetryingProducer.producersFor(cluster, List.of(topics.journal(), topics.rejected())));
    }

    /** Returns false if the partition was lost meanwhile. */
    private static boolean await(BooleanSupplier condition, BooleanSupplier isOwn) throws InterruptedException {
        while (isOwn.getAsBoolean() && !condition.getAsBoolean()) {
            Thread.sleep(WAIT.toMillis());
        }
        return isOwn.getAsBoolean();
    }
}
