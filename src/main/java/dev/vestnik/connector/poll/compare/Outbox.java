package dev.vestnik.connector.poll.compare;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.pipeline.PollNote;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Where a poller sends its records: the source's Kafka topic. */
public interface Outbox {
    /** Returns once the record is stored. The arguments are those of a {@link SourceRecord}. */
    void send(@Nullable String key, byte @Nullable [] value, Instant seenAt, @Nullable PollNote note)
            throws SiteFault, InterruptedException;
}
