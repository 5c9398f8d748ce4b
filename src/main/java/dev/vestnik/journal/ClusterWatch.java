package dev.vestnik.journal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.platform.kafka.Backoff;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.CommitMetadata;
import dev.vestnik.platform.kafka.JournalState;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.SourcePartition;
import dev.vestnik.platform.kafka.Topics;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The background task that monitors the topics. Every second it checks that the journal has lost nothing. Every two
 * seconds, and after a rebalance, it reads the source topics' offsets and commits, in order to:
 *
 * <ul>
 *   <li>find out whether the journal is whole, that is, has the outcome of every record that was waiting at first;
 *   <li>report consumer lag, and the poll statuses that other replicas put in their commit metadata;
 *   <li>pass each source partition's offsets to the {@link Listener}.
 * </ul>
 */
@Singleton
public final class ClusterWatch implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(ClusterWatch.class);
    private static final long PAUSE_WHILE_BUILDING_MS = 500;
    private static final long PAUSE_MS = 1000;

    public interface Listener {
        /** Receives the offsets just read; {@code askedAt} is the {@link System#nanoTime} before Kafka was asked. */
        void seen(JournalState journal, List<SourcePartition> partitions, long askedAt) throws InterruptedException;
    }

    private final Cluster cluster;
    private final Topics topics;
    private final BackgroundTasks tasks;
    private final Clock clock;
    private final JournalLossCheck check;
    private final Backoff backoff = new Backoff("check the sources' offsets");
    private final Semaphore hurry = new Semaphore(0);
    private final CompletableFuture<LostJournal> lost = new CompletableFuture<>();

    private volatile @Nullable Admin admin;
    private volatile @Nullable Listener listener;
    private volatile @Nullable JournalState state;
    private volatile List<SourcePartition> sources = List.of();
    private final AtomicBoolean areMembersWanted = new AtomicBoolean();
    private volatile @Nullable List<String> members;
    private volatile @Nullable Map<TopicPartition, Long> wholeAt;
    private volatile String obstacle = "reading the journal";
    private volatile Instant reachedAt;
    private boolean hasLoggedBuilding;
    private long looks;

    ClusterWatch(Cluster cluster, Topics topics, BackgroundTasks tasks, Clock clock) {
        this.cluster = cluster;
        this.topics = topics;
        this.tasks = tasks;
        this.clock = clock;
        this.check = new JournalLossCheck(topics.journal(), clock);
        this.reachedAt = clock.instant();
    }

    public void tell(Listener newListener) {
        listener = newListener;
    }

    /** Makes the background task read the source topics' offsets now, without waiting for its next turn. */
    public void lookNow() {
        hurry.release();
    }

    /** The journal's id and offsets as last read. Empty before {@link #start}, and once the journal is lost. */
    public Optional<JournalState> state() {
        return lost.isDone() ? Optional.empty() : Optional.ofNullable(state);
    }

    public CompletionStage<LostJournal> whenLost() {
        return lost.minimalCompletionStage();
    }

    /** The time since Kafka last answered, or since the start if it never has. */
    public Duration silence() {
        return Duration.between(reachedAt, clock.instant());
    }

    /** The {@linkplain CommitMetadata#note note} that was committed with the topic's first partition; empty if none. */
    public String note(String topic) {
        return sources.stream()
                .filter(partition -> partition.name().equals(new TopicPartition(topic, 0)))
                .flatMap(partition -> partition.metadata().stream())
                .map(CommitMetadata::note)
                .collect(joining());
    }

    public long sourceLag(String topic) {
        return sources.stream()
                .filter(partition -> partition.name().topic().equals(topic))
                .mapToLong(SourcePartition::lag)
                .sum();
    }

    public long journalLag(Map<TopicPartition, Long> positions) {
        JournalState journal = state;
        return journal == null ? 0 : journalLag(positions, endsOf(journal));
    }

    /** How many of the journal's records lie between a reader's positions and these ends. */
    public long journalLag(Map<TopicPartition, Long> positions, Map<TopicPartition, Long> ends) {
        List<Long> starts = requireNonNull(state).starts();
        long lag = 0;
        for (TopicPartition partition : ends.keySet()) {
            long start = partition.partition() < starts.size() ? starts.get(partition.partition()) : 0;
            lag += Math.max(
                    0, ends.getOrDefault(partition, 0L) - Math.max(start, positions.getOrDefault(partition, 0L)));
        }
        return lag;
    }

    /** Asks Kafka where the journal ends now. */
    public Map<TopicPartition, Long> journalEnds() throws InterruptedException {
        return KafkaCalls.endOffsets(requireNonNull(admin), List.of(topics.journal()));
    }

    /** The source topics' partitions and commits, as last read. */
    public List<SourcePartition> sourcePartitions() {
        return sources;
    }

    /** The ids of the consumer group's members. They are read only while somebody keeps asking, so the first answer is empty. */
    public Optional<List<String>> members() {
        areMembersWanted.set(true);
        return Optional.ofNullable(members);
    }

    @Override
    public void close() {
        Optional.ofNullable(admin).ifPresent(client -> client.close(Duration.ZERO));
    }

    /** Reads the journal's id and offsets, starts to watch it, and returns its end offsets. Call before reading it. */
    Map<TopicPartition, Long> start(Admin setup) throws InterruptedException {
        try {
            JournalState first = check.run(setup);
            Admin client = cluster.admin();
            state = first;
            admin = client;
            tasks.repeat("cluster-watch", Duration.ZERO, () -> look(client));
            return endsOf(first);
        } catch (LostJournal e) {
            throw new IllegalStateException("the first check has nothing to compare with", e);
        }
    }

    boolean isLost() {
        return lost.isDone();
    }

    /** The journal's end offsets at a moment when it was whole. Empty until there has been one. */
    Optional<Map<TopicPartition, Long>> wholeAt() {
        return Optional.ofNullable(wholeAt);
    }

    /** A message that says why the journal is lost or not yet known to be whole. Meaningless while it is whole. */
    String obstacle() {
        return obstacle;
    }

    private void look(Admin client) throws InterruptedException {
        long pause = looks++ == 0 ? 0 : wholeAt == null ? PAUSE_WHILE_BUILDING_MS : PAUSE_MS;
        boolean isHurried = hurry.tryAcquire(pause, TimeUnit.MILLISECONDS);
        hurry.drainPermits();
        try {
            if (!isLost()) {
                checkJournal(client);
            }
            if (!isLost() && (isHurried || wholeAt == null || looks % 2 == 0)) {
                readSources(client);
                backoff.succeeded();
            }
        } catch (LostJournal e) {
            obstacle = KafkaCalls.why(e);
            lost.complete(e);
        } catch (InterruptException e) {
            throw new InterruptedException();
        } catch (KafkaException e) {
            obstacle = wholeAt == null ? "finding out whether the journal is whole: " + KafkaCalls.why(e) : obstacle;
            backoff.log(e);
        }
    }

    /** Checks the journal for loss. A Kafka error is thrown only until the journal is whole, and later just logged. */
    private void checkJournal(Admin client) throws LostJournal, InterruptedException {
        try {
            state = check.run(client);
            reachedAt = clock.instant();
        } catch (KafkaException e) {
            if (wholeAt == null) {
                throw e;
            }
            LOG.debugf("Cannot check the journal: %s", KafkaCalls.why(e));
        }
    }

    private void readSources(Admin client) throws LostJournal, InterruptedException {
        long askedAt = System.nanoTime();
        JournalState journal = requireNonNull(state);
        List<SourcePartition> partitions = SourcePartition.list(client, topics.sources(), topics.group());
        sources = partitions;
        if (wholeAt == null) {
            checkWhole(client, journal, partitions);
        }
        Listener told = listener;
        if (told != null) {
            told.seen(journal, partitions, askedAt);
        }
        members = areMembersWanted.getAndSet(false) ? KafkaCalls.members(client, topics.group()) : null;
    }

    private void checkWhole(Admin client, JournalState journal, List<SourcePartition> partitions)
            throws LostJournal, InterruptedException {
        String missing = partitions.stream()
                .filter(partition -> partition.isMissingFrom(journal))
                .map(partition -> partition.name().topic())
                .distinct()
                .collect(joining(", "));
        if (missing.isEmpty()) {
            Map<TopicPartition, Long> ends = endsOf(check.run(client));
            obstacle = "reading the journal";
            wholeAt = ends;
            return;
        }
        obstacle = "the journal is being built from " + missing;
        if (!hasLoggedBuilding) {
            LOG.infof("Staying unready while %s", obstacle);
            hasLoggedBuilding = true;
        }
    }

    private Map<TopicPartition, Long> endsOf(JournalState journal) {
        return IntStream.range(0, journal.ends().size())
                .boxed()
                .collect(toMap(partition -> new TopicPartition(topics.journal(), partition), journal.ends()::get));
    }
}
