package dev.vestnik.platform.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.pipeline.Source;
import dev.vestnik.source.Decoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
    public CompletableFuture<Void> send(Source source, @Nullable String key, byte @Nullable [] value) {
        return send(record(source, key, value));
    }

    public static ProducerRecord<byte[], byte[]> record(Source source, @Nullable String key, byte @Nullable [] value) {
        return new ProducerRecord<>(source.topic(), key == null ? null : key.getBytes(UTF_8), value);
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

    /** Sends the parts in order, skipping the rest if a send fails immediately. Completes once Kafka has them all. */
    public CompletableFuture<Void> send(Source source, List<Decoder.Part> parts) {
        List<CompletableFuture<Void>> receipts = new ArrayList<>();
        for (Decoder.Part part : parts) {
            CompletableFuture<Void> receipt = send(source, part.key(), part.value());
            if (receipt.isCompletedExceptionally()) {
                return receipt;
            }
            receipts.add(receipt);
        }
        return CompletableFuture.allOf(receipts.toArray(CompletableFuture<?>[]::new));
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
