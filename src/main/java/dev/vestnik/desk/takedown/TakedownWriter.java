package dev.vestnik.desk.takedown;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.journal.JournalFormat;
import dev.vestnik.model.Takedown;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.Publisher;
import dev.vestnik.platform.kafka.Topics;
import dev.vestnik.support.Excerpt;
import dev.vestnik.window.Window;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;

/** Writes takedowns to the journal, past any backlog of the sources, and waits until this replica has read them back. */
@Singleton
public final class TakedownWriter implements TakedownDesk.Journal, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(TakedownWriter.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(4);
    private static final int LONGEST_LOGGED_LINK = 2000;
    private static final long PAUSE_MS = 2;

    private final Publisher publisher;
    private final String topic;
    private final Window window;

    TakedownWriter(Cluster cluster, Topics topics, Window window) {
        this.publisher = new Publisher(() -> cluster.withDefault("max.block.ms", Long.toString(TIMEOUT.toMillis()))
                .producer(0));
        this.topic = topics.journal();
        this.window = window;
    }

    @Override
    public void write(List<Takedown> takedowns) throws TakedownRefused {
        try {
            for (Takedown takedown : takedowns) {
                publisher
                        .send(new ProducerRecord<>(
                                topic, JournalFormat.key(takedown.story()), JournalFormat.write(takedown)))
                        .get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
                LOG.infof(
                        "Stored a %s of source=%s id=%s by=%s reason=%s link=%s",
                        takedown.restores() ? "restoration" : "takedown",
                        takedown.story().source(),
                        Excerpt.quoted(takedown.story().id()),
                        Excerpt.quoted(takedown.by()),
                        Excerpt.quoted(takedown.reason()),
                        Excerpt.of(takedown.link(), LONGEST_LOGGED_LINK));
            }
            awaitReadBack(takedowns);
        } catch (ExecutionException e) {
            throw failed(KafkaCalls.why(requireNonNullElse(e.getCause(), e)));
        } catch (TimeoutException e) {
            throw failed("no answer in " + TIMEOUT.toSeconds() + " seconds");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failed("the replica is stopping");
        }
    }

    @Override
    public void close() {
        publisher.close();
    }

    private void awaitReadBack(List<Takedown> takedowns) throws InterruptedException, TimeoutException {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (!hasAll(takedowns)) {
            if (System.nanoTime() - deadline > 0) {
                throw new TimeoutException();
            }
            Thread.sleep(PAUSE_MS);
        }
    }

    /** Whether the window has all these takedowns. A copy that another replica has renewed counts too. */
    private boolean hasAll(List<Takedown> takedowns) {
        List<Takedown> log = window.takedownLog();
        return takedowns.stream()
                .allMatch(takedown -> log.stream()
                        .anyMatch(known -> !known.writtenAt().isBefore(takedown.writtenAt())
                                && known.renewed(takedown.writtenAt()).equals(takedown)));
    }

    /** Closes the producer, or it could deliver a takedown long after the editor was told that it had failed. */
    private TakedownRefused failed(String why) {
        publisher.close();
        return new TakedownRefused(
                TakedownRefused.Kind.NOT_STORED, "failed: Kafka did not confirm it (" + why + "); try again");
    }
}
