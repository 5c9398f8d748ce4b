package dev.vestnik.connector;

import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.pipeline.Source;
import org.jspecify.annotations.Nullable;

/**
 * How a source's events reach its topic without a producer of the newsroom's own.
 *
 * @param poll null if the source is not polled
 * @param secret null if it takes no webhooks
 */
public record Connector(
        Source source,
        @Nullable PollSettings poll,
        @Nullable String secret) {
    @Override
    public String toString() {
        return source.name();
    }
}
