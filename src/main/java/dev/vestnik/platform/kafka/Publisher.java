package dev.vestnik.platform.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Publishes for {@code send}, the pollers, the webhooks, the demo and takedowns. Thread-safe. */
public final class Publisher implements AutoCloseable {
    private final Supplier<Producer<byte[], byte[]>> producers;
    private @Nullable Producer<byte[], byte[]> producer;

    /** The producer is made when it is first needed, and again after a failure that leaves it unusable. */
    public Publisher(Supplier<Producer<byte[], byte[]>> producers) {
        this.producers = producers;
    }

    /**
     * Completes once Kafka has the record. It may block while the topic's leader is unknown.
     *
     * @param value null withdraws the story of that key
     */
    public CompletableFuture<Void> send(String topic, @Nullable String key, byte @Nullable [] value) {
        return send(record(topic, key, value));
    }

    public static ProducerRecord<byte[], byte[]> record(String topic, @Nullable String key, byte @Nullable [] value) {
        return new ProducerRecord<>(topic, key == null ? null : key.getBytes(UTF_8), value);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the result.
    public CompletableFuture<Void> send(ProducerRecord<byte[], byte[]> record) {
        CompletableFuture<Void> receipt = new CompletableFuture<>();
        try {
            producer().send(record, (metadata, failure) -> {
                if (failure == null) {
                    receipt.complete(null);
                } else {
                    receipt.completeExceptionally(failure);
                }
            });
        } catch (KafkaException | IllegalStateException e) {
            close();
            receipt.completeExceptionally(e);
        }
        return receipt;
    }

    public void flush() {
        producer().flush();
    }

    @Override
    public synchronized void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }

    private synchronized Producer<byte[], byte[]> producer() {
        if (producer == null) {
            producer = producers.get();
        }
        return producer;
    }
}
