package dev.vestnik.journal;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.kafka.Backoff;
import dev.vestnik.kafka.Cluster;
import dev.vestnik.kafka.JournalState;
import dev.vestnik.kafka.KafkaCalls;
import dev.vestnik.kafka.SourcePartition;
import dev.vestnik.kafka.Topics;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Finds out, on a thread of its own, when the journal is whole, and from then on whether it is lost. A journal is whole
 * once the group has committed all that the sources held when they came to be read from their beginning.
 */
public final class JournalWatch implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(JournalWatch.class);
    private static final long BUILDING_PAUSE_MS = 500;
    private static final long PAUSE_MS = 1000;

    private final Cluster cluster;
    private final Topics topics;
    private final String group;
    private final JournalCheck check;
    private final Thread thread = new Thread(this::run, "vestnik-journal-watch");
    private final Backoff backoff = new Backoff("find out whether the journal is whole");
    private final CompletableFuture<LostJournal> lost = new CompletableFuture<>();
    private volatile @Nullable JournalState state;
    private volatile @Nullable Map<TopicPartition, Long> wholeAt;
    private volatile String obstacle = "reading the journal";
    private volatile boolean closed;
    private boolean isBuilding;

    public JournalWatch(Cluster cluster, Topics topics, String group, Clock clock) {
        this.cluster = cluster;
        this.topics = topics;
        this.group = group;
        this.check = new JournalCheck(topics.journal(), clock);
    }

    /** Empty before the start, and once the journal is lost. */
    public Optional<JournalState> state() {
        return lost.isDone() ? Optional.empty() : Optional.ofNullable(state);
    }

    public CompletionStage<LostJournal> whenLost() {
        return lost.minimalCompletionStage();
    }

    public boolean isLost() {
        return lost.isDone();
    }

    /** Takes note of the journal as it is now, before any of it is read, starts to watch it, and returns its end offsets. */
    Map<TopicPartition, Long> start(Admin admin) throws InterruptedException {
        try {
            JournalState first = check.run(admin);
            state = first;
            thread.start();
            return endsOf(first);
        } catch (LostJournal e) {
            throw new IllegalStateException("the first check has nothing to compare with", e);
        }
    }

    /** The journal's end offsets at a moment when it was whole. Empty until there has been one. */
    Optional<Map<TopicPartition, Long>> wholeAt() {
        return Optional.ofNullable(wholeAt);
    }

    /** Why the journal is not known to be whole, while it is not. */
    String obstacle() {
        return obstacle;
    }

    boolean hasDied() {
        return thread.getState() == Thread.State.TERMINATED && !closed && !isLost();
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }

    private void run() {
        Admin admin = cluster.admin();
        try {
            while (!closed) {
                look(admin);
                Thread.sleep(wholeAt == null ? BUILDING_PAUSE_MS : PAUSE_MS);
            }
        } catch (LostJournal e) {
            obstacle = KafkaCalls.why(e);
            lost.complete(e);
        } catch (InterruptedException | InterruptException e) {
            LOG.debug("The journal watch stops");
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private void look(Admin admin) throws LostJournal, InterruptedException {
        try {
            JournalState journal = check.run(admin);
            state = journal;
            if (wholeAt == null) {
                followBuilding(admin, journal);
                backoff.succeeded();
            }
        } catch (KafkaException e) {
            if (wholeAt == null) {
                obstacle = "finding out whether the journal is whole: " + KafkaCalls.why(e);
                backoff.failed(e);
            } else {
                LOG.debugf("Cannot check the journal: %s", KafkaCalls.why(e));
            }
        }
    }

    private void followBuilding(Admin admin, JournalState journal) throws LostJournal, InterruptedException {
        String missing = SourcePartition.list(admin, topics.sources(), group).stream()
                .filter(partition -> partition.isMissingFrom(journal))
                .map(partition -> partition.name().topic())
                .distinct()
                .collect(joining(", "));
        if (missing.isEmpty()) {
            Map<TopicPartition, Long> ends = endsOf(check.run(admin));
            obstacle = "reading the journal";
            wholeAt = ends;
            return;
        }
        obstacle = "the journal is being built from " + missing;
        if (!isBuilding) {
            LOG.infof("Staying unready while %s", obstacle);
            isBuilding = true;
        }
    }

    private Map<TopicPartition, Long> endsOf(JournalState journal) {
        return IntStream.range(0, journal.ends().size())
                .boxed()
                .collect(toMap(partition -> new TopicPartition(topics.journal(), partition), journal.ends()::get));
    }
}
