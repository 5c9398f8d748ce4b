package dev.vestnik.poll;

import dev.vestnik.fetch.SiteFault;
import dev.vestnik.pipeline.SourceRecord;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A source's topic, as a poller sees it. */
public interface Outbox {
    /**
     * Publishes a payload as {@code send} does.
     *
     * @param seenAt see {@link SourceRecord#seenAt}
     */
    void publish(byte[] payload, @Nullable Instant seenAt) throws SiteFault, InterruptedException;

    /** Withdraws stories that the site does not show, each as of its time. */
    void withdraw(Map<String, Instant> missing) throws SiteFault, InterruptedException;
}
