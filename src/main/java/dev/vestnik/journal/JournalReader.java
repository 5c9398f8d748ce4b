package dev.vestnik.journal;

import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.platform.kafka.Backoff;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.TopicSetup;
import dev.vestnik.platform.kafka.Topics;
import dev.vestnik.window.Window;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Reads the whole journal into the window, and then follows it through any outage. */
@Singleton
public final class JournalReader {
    private static final Logger LOG = Logger.getLogger(JournalReader.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration LOADING_POLL = Duration.ofMillis(50);

    private static final long SWEEP_INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);

    /** Hears of each change, with its place in the journal, once the window has it. */
    public interface Listener {
        void applied(JournalFormat.Stored record, int partition, long offset);
    }

    private record Placed(JournalFormat.Stored stored, int partition, long offset) {}

    private final Cluster cluster;
    private final Topics topics;
    private final ClusterWatch watch;
    private final Window window;
    private final Listener listener;
    private final OwnRecords own = new OwnRecords();
    private final BackgroundTasks tasks;
    private final Backoff backoff = new Backoff("read the journal");
    private final CompletableFuture<Void> read = new CompletableFuture<>();
    private final CompletableFuture<Void> loaded = new CompletableFuture<>();
    private final AtomicLong applied = new AtomicLong();
    private final AtomicLong unreadable = new AtomicLong();
    private final Map<TopicPartition, Long> positions = new ConcurrentHashMap<>();
    private volatile String obstacle = "connecting to Kafka";

    private volatile boolean metNewerFormat;
    private long sweptAt = System.nanoTime();

    JournalReader(
            Cluster cluster,
            Topics topics,
            ClusterWatch watch,
            Window window,
            Listener listener,
            BackgroundTasks tasks) {
        this.listener = listener;
        this.tasks = tasks;
        this.watch = watch;
        this.cluster = cluster;
        this.topics = topics;
        this.window = window;
    }

    public OwnRecords ownRecords() {
        return own;
    }

    public void start() {
        tasks.once("journal-reader", this::run);
    }

    /**
     * Completes once the window holds all that the journal had at the start; fails with
     * {@link TopicSetup.UnsafeJournal}.
     */
    public CompletionStage<Void> whenRead() {
        return read.minimalCompletionStage();
    }

    /** Completes once the window holds a whole journal. With a new journal, that waits for intake to fill it. */
    public CompletionStage<Void> whenLoaded() {
        return loaded.minimalCompletionStage();
    }

    public boolean isLoaded() {
        return loaded.isDone() && !watch.isLost();
    }

    /** A message that says why {@link #whenLoaded} has not completed yet. */
    public String obstacle() {
        boolean awaitsWatch =
                read.isDone() && !metNewerFormat && watch.wholeAt().isEmpty();
        return awaitsWatch || watch.isLost() ? watch.obstacle() : obstacle;
    }

    /** The next offset to read in each partition that has had any records. */
    public Map<TopicPartition, Long> positions() {
        return Map.copyOf(positions);
    }

    public long applied() {
        return applied.get();
    }

    public long unreadable() {
        return unreadable.get();
    }

    private void run() throws InterruptedException {
        try {
            follow(prepare());
        } catch (TopicSetup.UnsafeJournal e) {
            read.completeExceptionally(e);
        }
    }

    /** Sets up the topics and starts the watch, retrying until Kafka answers. Returns the journal's end offsets. */
    private Map<TopicPartition, Long> prepare() throws TopicSetup.UnsafeJournal, InterruptedException {
        while (true) {
            try {
                return cluster.withAdmin(admin -> {
                    new TopicSetup(admin, cluster).prepare(topics);
                    return watch.start(admin);
                });
            } catch (KafkaException e) {
                failed(e);
            }
        }
    }

    private void follow(Map<TopicPartition, Long> ends) throws InterruptedException {
        obstacle = "reading the journal";
        while (true) {
            try {
                Consumer<byte[], byte[]> consumer = cluster.reader(IsolationLevel.READ_UNCOMMITTED);
                try {
                    assign(consumer, ends.keySet());
                    while (true) {
                        read(consumer, ends);
                        backoff.succeeded();
                    }
                } finally {
                    KafkaCalls.close(consumer);
                }
            } catch (KafkaException e) {
                failed(e);
            }
        }
    }

    private void read(Consumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends) {
        if (!read.isDone() && hasReached(consumer, ends)) {
            read.complete(null);
        }
        if (read.isDone()
                && !loaded.isDone()
                && watch.wholeAt().filter(whole -> hasReached(consumer, whole)).isPresent()) {
            LOG.infof("Loaded the window from topic=%s", topics.journal());
            loaded.complete(null);
        }
        ConsumerRecords<byte[], byte[]> records = consumer.poll(loaded.isDone() ? POLL : LOADING_POLL);
        List<Placed> changes = new ArrayList<>(records.count());
        records.forEach(record -> decode(record).ifPresent(stored -> {
            if (stored.takedown() == null) {
                changes.add(new Placed(stored, record.partition(), record.offset()));
            } else {
                window.apply(stored.takedown());
            }
        }));
        window.apply(changes.stream().map(placed -> placed.stored().change()).toList());
        changes.forEach(placed -> listener.applied(placed.stored(), placed.partition(), placed.offset()));
        applied.addAndGet(changes.size());
        records.nextOffsets().forEach((partition, next) -> positions.put(partition, next.offset()));
        addNewPartitions(consumer);
        if (System.nanoTime() - sweptAt > SWEEP_INTERVAL_NANOS) {
            window.sweep();
            sweptAt = System.nanoTime();
        }
    }

    /** Whether the consumer's positions are at these ends. Counting records would not do, since offsets have gaps. */
    private boolean hasReached(Consumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends) {
        return !metNewerFormat
                && ends.entrySet().stream()
                        .allMatch(end -> end.getValue() == 0
                                || (consumer.assignment().contains(end.getKey())
                                        && consumer.position(end.getKey()) >= end.getValue()));
    }

    private Optional<JournalFormat.Stored> decode(ConsumerRecord<byte[], byte[]> record) {
        try {
            return Optional.of(own.read(record.value()));
        } catch (IOException | RuntimeException e) {
            String origin = record.topic() + "/" + record.partition() + "/" + record.offset();
            unreadable.incrementAndGet();
            if (e instanceof JournalFormat.TooNew && !loaded.isDone()) {
                obstacle = "the journal record " + origin + " cannot be read: " + e.getMessage()
                        + ". Upgrade this replica";
                LOG.log(metNewerFormat ? Logger.Level.DEBUG : Logger.Level.ERROR, "Staying unready: " + obstacle);
                metNewerFormat = true;
            } else {
                LOG.errorf("Skipped the unreadable journal record origin=%s: %s", origin, KafkaCalls.why(e));
            }
            return Optional.empty();
        }
    }

    private void addNewPartitions(Consumer<byte[], byte[]> consumer) {
        List<PartitionInfo> partitions = consumer.partitionsFor(topics.journal());
        if (partitions.size() > consumer.assignment().size()) {
            assign(
                    consumer,
                    partitions.stream()
                            .map(info -> new TopicPartition(info.topic(), info.partition()))
                            .toList());
        }
    }

    /** A partition that has no position yet is read from its beginning. */
    private void assign(Consumer<byte[], byte[]> consumer, Collection<TopicPartition> partitions) {
        Set<TopicPartition> all = new HashSet<>(partitions);
        all.addAll(positions.keySet());
        consumer.assign(all);
        positions.forEach(consumer::seek);
    }

    private void failed(KafkaException e) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        if (!metNewerFormat) {
            obstacle = KafkaCalls.why(e);
        }
        backoff.failed(e);
    }
}
