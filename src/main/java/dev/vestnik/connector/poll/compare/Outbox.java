package dev.vestnik.connector.poll.compare;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.pipeline.PollNote;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A source's topic, as a poller sees it. */
public interface Outbox {
    /** Returns once the record is stored. The arguments are those of a {@link SourceRecord}. */
    void send(@Nullable String key, byte @Nullable [] value, Instant seenAt, @Nullable PollNote note)
            throws SiteFault, InterruptedException;
}
