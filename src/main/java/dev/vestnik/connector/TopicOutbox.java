package dev.vestnik.connector;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.fetch.SiteFault;
import dev.vestnik.kafka.KafkaCalls;
import dev.vestnik.kafka.Publisher;
import dev.vestnik.pipeline.Source;
import dev.vestnik.poll.Outbox;
import dev.vestnik.source.Decoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Publishes a poller's findings, and waits until Kafka has them. */
final class TopicOutbox implements Outbox {
    private static final long PATIENCE_SECONDS = 20;

    private final Source source;
    private final Publisher publisher;

    TopicOutbox(Source source, Publisher publisher) {
        this.source = source;
        this.publisher = publisher;
    }

    @Override
    public void publish(byte[] payload, @Nullable Instant seenAt) throws SiteFault, InterruptedException {
        List<Decoder.Part> parts = new ArrayList<>();
        source.decoder().split(payload, parts::add);
        await(publisher.send(source, parts, seenAt));
    }

    @Override
    public void withdraw(Map<String, Instant> missing) throws SiteFault, InterruptedException {
        for (Map.Entry<String, Instant> story : missing.entrySet()) {
            await(publisher.send(source, story.getKey(), null, story.getValue()));
        }
    }

    private void await(CompletableFuture<Void> receipt) throws SiteFault, InterruptedException {
        try {
            receipt.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            throw new SiteFault(
                    cause instanceof RecordTooLargeException
                            ? SiteFault.Cause.TOO_LARGE
                            : SiteFault.Cause.NOT_PUBLISHED,
                    "cannot publish to " + source.topic() + ": " + KafkaCalls.why(cause));
        }
    }
}
