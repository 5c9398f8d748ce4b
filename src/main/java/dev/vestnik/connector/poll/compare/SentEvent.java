package dev.vestnik.connector.poll.compare;

import dev.vestnik.model.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What this poller last said of a story. The window shows it only later, and much later while Kafka is stalled.
 *
 * @param state see {@link PolledEvent#state}
 * @param earlier the states sent for the story before this one, oldest first
 * @param over the story's version in the window when this record was sent
 */
record SentEvent(
        String state,
        @Nullable Instant updatedAt,
        List<String> earlier,
        @Nullable Version over,
        ReplyAge age,
        Instant at) {
    /** An event not in the window after this long is resent: it may be lost, or no longer dated too far ahead. */
    private static final Duration RESEND = Duration.ofMinutes(10);

    private static final int MOST_EARLIER = 8;

    static SentEvent of(KnownStory story, String state, @Nullable Instant updatedAt, ReplyAge age) {
        SentEvent last = story.last();
        List<String> earlier = last == null
                ? List.of()
                : Stream.concat(last.earlier.stream(), Stream.of(last.state))
                        .skip(last.earlier.size() < MOST_EARLIER ? 0 : 1)
                        .toList();
        return new SentEvent(state, updatedAt, earlier, story.version(), age, story.now());
    }

    boolean isRecent(Instant now) {
        return now.isBefore(at.plus(RESEND));
    }
}
