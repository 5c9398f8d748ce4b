package dev.vestnik.ingest;

import dev.vestnik.kafka.Answers;
import dev.vestnik.kafka.Backoff;
import dev.vestnik.kafka.Cluster;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Delivers records, however long it takes. Not thread-safe. */
final class Courier implements AutoCloseable {
    /** Large enough for throughput, and well below Kafka's default limit on a message. */
    private static final int BATCH_SIZE = 256 * 1024;

    /** What to do about a record that its topic finds too large. */
    interface Fallback {
        /** Returns false if there is nothing smaller to send, and the record must be tried again as it is. */
        boolean sendSmaller() throws InterruptedException;
    }

    private record Parcel(
            ProducerRecord<byte[], byte[]> record, Fallback fallback, Future<RecordMetadata> receipt, int epoch) {}

    private final Cluster cluster;
    private final Backoff backoff = new Backoff("write to Kafka");
    private final Deque<Parcel> underWay = new ArrayDeque<>();
    private @Nullable Producer<byte[], byte[]> producer;

    /** Counts the producers given up on. */
    private int epoch;

    Courier(Cluster cluster) {
        this.cluster = cluster;
    }

    void send(ProducerRecord<byte[], byte[]> record, Fallback fallback) throws InterruptedException {
        Parcel parcel = dispatch(record, fallback);
        underWay.add(parcel);
        // A send fails at once only after blocking for its full time-out. The rest of a batch need not do so too.
        if (parcel.receipt().isDone()) {
            settle();
        }
    }

    /** Returns once every record sent so far is acknowledged. */
    void settle() throws InterruptedException {
        while (!underWay.isEmpty()) {
            Parcel parcel = underWay.remove();
            try {
                Answers.of(parcel.receipt());
                backoff.succeeded();
            } catch (KafkaException e) {
                if (!(e instanceof RecordTooLargeException && parcel.fallback().sendSmaller())) {
                    retry(parcel, e);
                }
            }
        }
    }

    /** A failed producer may be beyond use, so it is replaced. Its other records fail with it, and go again one by one. */
    private void retry(Parcel parcel, KafkaException cause) throws InterruptedException {
        if (parcel.epoch() == epoch) {
            close();
            backoff.failed(cause);
        }
        underWay.addFirst(dispatch(parcel.record(), parcel.fallback()));
    }

    private Parcel dispatch(ProducerRecord<byte[], byte[]> record, Fallback fallback) throws InterruptedException {
        try {
            if (producer == null) {
                producer = cluster.producer(BATCH_SIZE);
            }
            return new Parcel(record, fallback, producer.send(record), epoch);
        } catch (InterruptException e) {
            throw new InterruptedException();
        } catch (KafkaException | IllegalStateException e) {
            return new Parcel(record, fallback, CompletableFuture.failedFuture(e), epoch);
        }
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
