package dev.vestnik.takedown;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Takedown;
import dev.vestnik.journal.JournalFormat;
import dev.vestnik.kafka.Cluster;
import dev.vestnik.kafka.KafkaCalls;
import dev.vestnik.kafka.Publisher;
import dev.vestnik.kafka.Topics;
import dev.vestnik.window.Window;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;

/** Writes takedowns to the journal, past any backlog of the sources, and waits until this replica has read them back. */
public final class TakedownWriter implements TakedownDesk.Journal, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(TakedownWriter.class);
    private static final Duration PATIENCE = Duration.ofSeconds(4);
    private static final long PAUSE_MS = 2;

    private final Publisher publisher;
    private final String topic;
    private final Window window;

    public TakedownWriter(Cluster cluster, Topics topics, Window window) {
        this.publisher = new Publisher(() -> cluster.withDefault("max.block.ms", Long.toString(PATIENCE.toMillis()))
                .producer(0));
        this.topic = topics.journal();
        this.window = window;
    }

    @Override
    public void write(List<Takedown> words) throws TakedownRefused {
        try {
            for (Takedown word : words) {
                publisher
                        .send(new ProducerRecord<>(topic, JournalFormat.key(word.story()), JournalFormat.write(word)))
                        .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
                LOG.infof(
                        "Stored a %s of source=%s id=%s by=%s reason=%s",
                        word.restores() ? "restoration" : "takedown",
                        word.story().source(),
                        Excerpt.quoted(word.story().id()),
                        Excerpt.quoted(word.by()),
                        Excerpt.quoted(word.reason()));
            }
            awaitReadBack(words);
        } catch (ExecutionException e) {
            throw failed(KafkaCalls.why(requireNonNullElse(e.getCause(), e)));
        } catch (TimeoutException e) {
            throw failed("no answer in " + PATIENCE.toSeconds() + " seconds");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failed("the replica is stopping");
        }
    }

    @Override
    public void close() {
        publisher.close();
    }

    private void awaitReadBack(List<Takedown> words) throws InterruptedException, TimeoutException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!hasAll(words)) {
            if (System.nanoTime() - deadline > 0) {
                throw new TimeoutException();
            }
            Thread.sleep(PAUSE_MS);
        }
    }

    /** Another replica's later copy of a word counts too. */
    private boolean hasAll(List<Takedown> words) {
        List<Takedown> log = window.takedownLog();
        return words.stream()
                .allMatch(word -> log.stream()
                        .anyMatch(held -> !held.writtenAt().isBefore(word.writtenAt())
                                && held.renewed(word.writtenAt()).equals(word)));
    }

    /** The producer is dropped, or it would deliver the word long after the editor was told that it had failed. */
    private TakedownRefused failed(String why) {
        publisher.close();
        return new TakedownRefused(
                TakedownRefused.Kind.NOT_STORED, "failed: Kafka did not confirm it (" + why + "); try again");
    }
}
