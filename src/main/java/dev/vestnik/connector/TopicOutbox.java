package dev.vestnik.connector;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.Outbox;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.Publisher;
import java.time.Instant;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Publishes a poller's records to the source's topic, and waits until Kafka has acknowledged each. */
record TopicOutbox(Source source, Publisher publisher) implements Outbox {
    private static final long TIMEOUT_SECONDS = 20;

    @Override
    public void send(@Nullable String key, byte @Nullable [] value, Instant seenAt, @Nullable PollNote note)
            throws SiteFault, InterruptedException {
        ProducerRecord<byte[], byte[]> record = Publisher.record(source.topic(), key, value);
        record.headers()
                .add(SourceRecord.SEEN, Long.toString(seenAt.toEpochMilli()).getBytes(UTF_8));
        if (note != null) {
            record.headers().add(PollNote.HEADER, note.encode().getBytes(UTF_8));
        }
        try {
            publisher.send(record).get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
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
