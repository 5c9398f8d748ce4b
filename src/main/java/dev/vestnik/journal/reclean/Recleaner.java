package dev.vestnik.journal.reclean;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.journal.ClusterWatch;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.journal.RuleStamps;
import dev.vestnik.journal.reclean.OwnPartitions.Progress;
import dev.vestnik.journal.reclean.RecleaningState.Owner;
import dev.vestnik.journal.reclean.RecleaningState.Stage;
import dev.vestnik.journal.write.JournalWriter;
import dev.vestnik.journal.write.RecordCleaner;
import dev.vestnik.journal.write.WriterFactory;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.platform.kafka.Backoff;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.SourcePartition;
import dev.vestnik.window.Histories;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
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

    private final OwnPartitions assignment;
    private final Map<String, Source> byTopic;
    private final RuleStamps stamps;
    private final Cluster cluster;
    private final ClusterWatch watch;
    private final JournalReader journal;
    private final CleaningMarks marks;
    private final Histories window;
    private final WriterFactory factory;
    private final BackgroundTasks tasks;
    private final Clock clock;
    private final Instant startedAt;
    private final Backoff backoff = new Backoff("clean a source's events again");

    Recleaner(
            OwnPartitions assignment,
            Map<String, Source> sources,
            RuleStamps stamps,
            Cluster cluster,
            ClusterWatch watch,
            JournalReader journal,
            CleaningMarks marks,
            Histories window,
            WriterFactory factory,
            BackgroundTasks tasks,
            Clock clock) {
        this.assignment = assignment;
        this.byTopic = sources.values().stream().collect(toMap(Source::topic, source -> source));
        this.stamps = stamps;
        this.cluster = cluster;
        this.watch = watch;
        this.journal = journal;
        this.marks = marks;
        this.window = window;
        this.factory = factory;
        this.tasks = tasks;
        this.clock = clock;
        this.startedAt = clock.instant();
    }

    public void start() {
        tasks.repeat("recleaner", PAUSE, this::doWhatIsDue);
    }

    /** Says how a partition that this replica has just been given goes on. See {@link PartitionRecleaning}'s constructor. */
    public PartitionRecleaning takeOver(
            SourcePartition partition, String memberId, boolean isResumed, long reread, long offset) {
        return new PartitionRecleaning(
                partition.name(),
                Owner.of(stampOf(partition), memberId, startedAt),
                RecleaningState.of(partition),
                isResumed,
                reread,
                offset,
                new KnownEvents(window, sourceOf(partition), partition.name().partition()),
                marks,
                clock);
    }

    public boolean isCommittedUnderOtherRules(SourcePartition partition) {
        return RecleaningState.of(partition)
                .filter(state -> !state.isUnder(stampOf(partition)))
                .isPresent();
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
        for (Map.Entry<TopicPartition, ? extends Progress> assigned :
                assignment.progress().entrySet()) {
            try {
                if (assigned.getValue().recleaning().isDue(this::isRunning, this::states)) {
                    runStage(assigned.getKey(), assigned.getValue());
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

    private boolean isRunning(Owner replica) {
        return watch.members().map(replica::isAmong).orElse(true);
    }

    private String sourceOf(SourcePartition partition) {
        return requireNonNull(byTopic.get(partition.name().topic())).name();
    }

    private String stampOf(SourcePartition partition) {
        return stamps.of(sourceOf(partition));
    }

    private Stream<Optional<RecleaningState>> states() {
        return watch.sourcePartitions().stream().map(this::stateOf);
    }

    /** The partition's state, unless it is under other rules. For this replica's partitions it is ahead of the commit. */
    private Optional<RecleaningState> stateOf(SourcePartition partition) {
        return Optional.ofNullable(assignment.progress().get(partition.name()))
                .map(progress -> progress.recleaning().state())
                .or(() -> RecleaningState.of(partition))
                .filter(state -> state.isUnder(stampOf(partition)));
    }

    /** Runs the partition's present stage to its end, or until the partition goes to another replica. */
    private void runStage(TopicPartition partition, Progress progress) throws InterruptedException {
        // The counters go nowhere, since the metrics have counted these events before.
        try (JournalWriter writer = factory.writer(new CompositeMeterRegistry());
                KafkaLog log = new KafkaLog(partition, progress)) {
            RecleaningPass pass = progress.recleaning().begin(log, factory.cleaner(THREADS), writer);
            while (pass != null && log.isOwn() && !pass.isFinished()) {
                pass.takeMore();
            }
        }
        watch.lookNow();
        RecleaningState state = progress.recleaning().state();
        if (state.stage() == Stage.DONE) {
            LOG.infof("Cleaned partition=%s again: changed=%d too-old=%d", partition, state.changed(), state.tooOld());
        }
    }

    private final class KafkaLog implements PartitionLog, AutoCloseable {
        private final Consumer<byte[], byte[]> consumer = cluster.reader(IsolationLevel.READ_COMMITTED);
        private final TopicPartition partition;
        private final Progress progress;

        KafkaLog(TopicPartition partition, Progress progress) {
            this.partition = partition;
            this.progress = progress;
            consumer.assign(List.of(partition));
        }

        @Override
        public long end() {
            return requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
        }

        @Override
        public boolean awaitIntake(long offset) throws InterruptedException {
            return await(() -> progress.hasRecorded(offset));
        }

        @Override
        public boolean awaitWindow() throws InterruptedException {
            Map<TopicPartition, Long> written = watch.journalEnds();
            return await(() -> watch.journalLag(journal.positions(), written) == 0);
        }

        @Override
        public void seek(long offset) {
            consumer.seek(partition, offset);
        }

        @Override
        public long position() {
            return consumer.position(partition);
        }

        @Override
        public List<ConsumerRecord<byte[], byte[]>> poll() {
            return consumer.poll(PAUSE).records(partition);
        }

        @Override
        public void close() {
            KafkaCalls.close(consumer);
        }

        boolean isOwn() {
            return progress.equals(assignment.progress().get(partition));
        }

        private boolean await(BooleanSupplier condition) throws InterruptedException {
            while (isOwn() && !condition.getAsBoolean()) {
                Thread.sleep(WAIT.toMillis());
            }
            return isOwn();
        }
    }
}
