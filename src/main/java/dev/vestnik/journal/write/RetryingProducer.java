package dev.vestnik.journal.write;

import dev.vestnik.platform.kafka.Backoff;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.TopicSetup;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Sends records, and retries each for as long as it takes. Only an interrupt stops it, with a {@link CancellationException}. Not
 * thread-safe.
 *
 * <pre>
 * A, B and C are sent     A is acknowledged
 * the broker goes away    B and C fail, and the producer is replaced
 * it is back              B and C are sent again, and only then does the wait end
 * </pre>
 */
public final class RetryingProducer implements AutoCloseable {

    /**
     * The producer's {@code linger.ms}. A request for each record would cost the broker and every reader far more than
     * the records do. {@link #awaitAcknowledgements} sends the batch without this wait.
     */
    private static final Duration LINGER = Duration.ofMillis(250);

    /** Unacknowledged records are kept for a retry, so their bytes are bounded. */
    private static final int MOST_BYTES_UNDER_WAY = 8 * 1024 * 1024;

    /** What to do about a record that its topic will never take as it is. */
    interface Fallback {
        /** Returns false if there is nothing else to send, and the record must be tried again as it is. */
        boolean sendInstead(KafkaException refusal);
    }

    public interface Producers {
        Producer<byte[], byte[]> open() throws InterruptedException;
    }

    private record Pending(
            ProducerRecord<byte[], byte[]> record, Fallback fallback, Future<RecordMetadata> receipt, int epoch) {}

    private final Producers producers;
    private final Backoff backoff = new Backoff("write to Kafka");
    private final Deque<Pending> underWay = new ArrayDeque<>();
    private @Nullable Producer<byte[], byte[]> producer;

    /** The current producer's number. It rises each time that a producer is closed. */
    private int epoch;

    private long bytesUnderWay;

    RetryingProducer(Producers producers) {
        this.producers = producers;
    }

    static Producers producersFor(Cluster cluster, List<String> topics) {
        return () ->
                cluster.producer(cluster.withAdmin(admin -> new TopicSetup(admin, cluster).batchSize(topics)), LINGER);
    }

    void send(ProducerRecord<byte[], byte[]> record, Fallback fallback) {
        Pending pending = dispatch(record, fallback);
        underWay.add(pending);
        bytesUnderWay += record.value().length;
        // A send fails at once only after blocking for its full time-out. The rest of a batch need not do so too.
        if (bytesUnderWay > MOST_BYTES_UNDER_WAY || pending.receipt().isDone()) {
            awaitAcknowledgements();
        }
    }

    void awaitAcknowledgements() {
        try {
            awaitReceipts();
            bytesUnderWay = 0;
        } catch (InterruptException | InterruptedException e) {
            throw stopped();
        }
    }

    private void awaitReceipts() throws InterruptedException {
        while (!underWay.isEmpty()) {
            Pending pending = underWay.remove();
            if (producer != null && !pending.receipt().isDone()) {
                producer.flush();
            }
            try {
                KafkaCalls.of(pending.receipt());
                backoff.succeeded();
            } catch (KafkaException e) {
                if (!pending.fallback().sendInstead(e)) {
                    retry(pending, e);
                }
            }
        }
    }

    /**
     * Sends the record again. The producer that failed may be unusable, so it is replaced. That producer's other
     * pending records fail too, and each is retried here without replacing the producer again.
     */
    private void retry(Pending pending, KafkaException cause) throws InterruptedException {
        if (pending.epoch() == epoch) {
            close();
            backoff.failed(cause);
        }
        underWay.addFirst(dispatch(pending.record(), pending.fallback()));
    }

    private Pending dispatch(ProducerRecord<byte[], byte[]> record, Fallback fallback) {
        try {
            if (producer == null) {
                producer = producers.open();
            }
            return new Pending(record, fallback, producer.send(record), epoch);
        } catch (InterruptException | InterruptedException e) {
            throw stopped();
        } catch (KafkaException | IllegalStateException e) {
            return new Pending(record, fallback, CompletableFuture.failedFuture(e), epoch);
        }
    }

    private static CancellationException stopped() {
        return new CancellationException("stopped before the records were acknowledged");
    }

    @Override
    public void close() {
        epoch++;
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }
}
