package dev.vestnik.journal.intake;

import static java.util.Objects.requireNonNull;

import dev.vestnik.journal.ClusterWatch;
import dev.vestnik.journal.reclean.PartitionRecleaning;
import dev.vestnik.journal.reclean.Recleaner;
import dev.vestnik.platform.kafka.CommitMetadata;
import dev.vestnik.platform.kafka.JournalState;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.LogLimit;
import dev.vestnik.platform.kafka.SourcePartition;
import dev.vestnik.platform.kafka.SourcePartition.CommitState;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.jboss.logging.Logger;

/**
 * Decides where each assigned partition is read from, and keeps the group's offsets equal to the progress made. It
 * compares the two whenever {@link ClusterWatch} has read the offsets, so a commit that failed is made again.
 *
 * <pre>
 * offset 40 is committed, with the journal's id
 * the journal is deleted, and made again with another id
 * the partition is assigned: the ids differ, so it is read from its beginning
 * </pre>
 */
@Singleton
public final class OffsetCommitter {
    private static final Logger LOG = Logger.getLogger(OffsetCommitter.class);

    private static final Duration COMMIT_TIME_OUT = Duration.ofSeconds(2);

    private final ClusterWatch watch;
    private final AssignedPartitions assignment;
    private final KafkaClientService clients;
    private final SourceFaults faults;
    private final Recleaner recleaner;
    private final LogLimit failedCommits = new LogLimit();
    private volatile boolean stopped;

    OffsetCommitter(
            ClusterWatch watch,
            AssignedPartitions assignment,
            KafkaClientService clients,
            SourceFaults faults,
            Recleaner recleaner) {
        this.recleaner = recleaner;
        this.watch = watch;
        this.assignment = assignment;
        this.clients = clients;
        this.faults = faults;
    }

    void start() {
        watch.tell(this::reconcileOnPollingThread);
    }

    void stop() {
        stopped = true;
    }

    /** Commits the progress in those of the partitions that this replica still has, without waiting. */
    void commit(Set<TopicPartition> partitions) {
        channel()
                .runOnPollingThread(consumer -> {
                    commit(consumer, partitions, Map.of());
                })
                .subscribe()
                .with(done -> {}, failure -> LOG.debugf("Cannot commit: %s", KafkaCalls.why(failure)));
    }

    private void reconcileOnPollingThread(JournalState journal, List<SourcePartition> partitions, long askedAt)
            throws InterruptedException {
        if (stopped || !assignment.isUnchangedSince(askedAt)) {
            return;
        }
        partitions.forEach(faults::checkIdentity);
        KafkaCalls.of(channel()
                .runOnPollingThread(consumer -> {
                    // After a rebalance, another replica may have committed since Kafka was asked.
                    if (assignment.isUnchangedSince(askedAt)) {
                        reconcile(consumer, journal, partitions, askedAt);
                    }
                })
                .subscribeAsCompletionStage());
    }

    private void reconcile(
            Consumer<?, ?> consumer, JournalState journal, List<SourcePartition> partitions, long askedAt) {
        Set<TopicPartition> assigned = consumer.assignment();
        if (!assignment.progress().keySet().containsAll(assigned)) {
            rewindUnsigned(consumer, journal, partitions);
        }
        Set<TopicPartition> own = new HashSet<>();
        Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();
        for (SourcePartition partition : partitions) {
            TopicPartition name = partition.name();
            SourcePartition.Extent extent = partition.extent();
            if (extent == null || !assigned.contains(name)) {
                continue;
            }
            PartitionProgress progress = assignment.progress().get(name);
            if (progress == null || !progress.topicId().equals(partition.topicId())) {
                CommitState commitState = progress == null ? partition.commitState(journal) : CommitState.OTHER_SOURCE;
                progress = startOf(partition, extent, commitState);
                progress.note(partition.metadata().map(CommitMetadata::note).orElse(""));
                claim(consumer, journal, partition, progress, commitState == CommitState.VALID);
                assignment.seek(consumer, name, progress);
            }
            faults.trimmed(name, progress.trimmedTo(extent.start(), askedAt));
            own.add(name);
            Optional.ofNullable(partition.commit()).ifPresent(commit -> committed.put(name, commit));
        }
        commit(consumer, own, committed);
    }

    /**
     * Gives the progress its {@link PartitionRecleaning}. If the commit names other rules, that is corrected before
     * anything is written: after a crash, a replica with those rules would otherwise trust the commit.
     */
    private void claim(
            Consumer<?, ?> consumer,
            JournalState journal,
            SourcePartition partition,
            PartitionProgress progress,
            boolean isResumed) {
        progress.recleanWith(recleaner.takeOver(
                partition,
                consumer.groupMetadata().memberId(),
                isResumed,
                progress.position(),
                progress.committedBefore()));
        if (recleaner.isCommittedUnderOtherRules(partition)) {
            consumer.commitSync(Map.of(partition.name(), progress.commit(journal)), COMMIT_TIME_OUT);
        }
    }

    /**
     * If the journal is empty, resets each committed offset that lacks {@link CommitMetadata} to its partition's start.
     * This cannot wait: once the journal has records, an offset without metadata is trusted, so the source records
     * before that offset would never reach the journal.
     */
    private static void rewindUnsigned(
            Consumer<?, ?> consumer, JournalState journal, List<SourcePartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> rewound = new HashMap<>();
        for (SourcePartition partition : partitions) {
            if (partition.commitState(journal) == CommitState.EMPTY_JOURNAL) {
                SourcePartition.Extent extent = partition.extent();
                if (extent == null) {
                    throw new KafkaException("the journal is empty, and " + partition.name() + " has no leader");
                }
                rewound.put(
                        partition.name(),
                        PartitionProgress.fromBeginning(partition.topicId(), extent)
                                .commit(journal));
            }
        }
        if (!rewound.isEmpty()) {
            consumer.commitSync(rewound, COMMIT_TIME_OUT);
        }
    }

    private static PartitionProgress startOf(
            SourcePartition partition, SourcePartition.Extent extent, CommitState commitState) {
        if (commitState == CommitState.VALID) {
            long offset = requireNonNull(partition.commit()).offset();
            long reread = partition.metadata().map(CommitMetadata::reread).orElse(offset);
            long until = partition.metadata().map(CommitMetadata::until).orElse(0L);
            long from = Math.max(extent.start(), Math.min(reread, offset));
            return new PartitionProgress(partition.topicId(), from, offset, until);
        }
        if (commitState != CommitState.NO_COMMIT) {
            LOG.warnf(
                    "Reading partition=%s from its beginning at offset=%s: %s",
                    partition.name(), extent.start(), commitState.reason());
        }
        // Nobody has read any of a topic that was made again, so what it has dropped already counts as trimmed.
        return commitState == CommitState.OTHER_SOURCE
                ? new PartitionProgress(partition.topicId(), extent.start(), 0, extent.stable())
                : PartitionProgress.fromBeginning(partition.topicId(), extent);
    }

    /** Commits each offset that differs from Kafka's, given in {@code known}. Does nothing if the journal is lost. */
    private void commit(
            Consumer<?, ?> consumer, Set<TopicPartition> partitions, Map<TopicPartition, OffsetAndMetadata> known) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        watch.state()
                .ifPresent(journal -> assignment.progress().forEach((partition, progress) -> {
                    if (partitions.contains(partition)) {
                        offsets.put(partition, progress.commit(journal));
                    }
                }));
        offsets.entrySet().removeAll(known.entrySet());
        if (!offsets.isEmpty()) {
            consumer.commitAsync(offsets, (sent, failure) -> {
                boolean isRoutine = failure instanceof RebalanceInProgressException || stopped;
                if (failure != null && !isRoutine && failedCommits.allows()) {
                    LOG.warnf("Cannot commit the sources' offsets, and will keep trying: %s", KafkaCalls.why(failure));
                }
            });
        }
    }

    private KafkaConsumer<byte[], byte[]> channel() {
        return clients.getConsumer(SourceChannel.NAME);
    }
}
