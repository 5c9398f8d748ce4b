package dev.vestnik.connector.poll.compare;

import dev.vestnik.model.Subject;
import dev.vestnik.model.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What this poller has lately said of each story. The window shows it only later, and much later while Kafka is stalled. */
final class SentLog {
    /** An event not in the window after this long is resent: it may be lost, or no longer dated too far ahead. */
    private static final Duration RESEND = Duration.ofMinutes(10);

    private static final int MOST_EARLIER = 8;

    /**
     * @param state see {@link PolledEvent#state}
     * @param earlier the states sent for the story before this one, oldest first
     * @param over the story's version in the window when this record was sent
     */
    record Sent(
            String state,
            @Nullable Instant updatedAt,
            List<String> earlier,
            @Nullable Version over,
            ReplyAge age,
            Instant at) {
        boolean isRecent(Instant now) {
            return now.isBefore(at.plus(RESEND));
        }
    }

    private final Map<Subject, Sent> sent = new HashMap<>();

    @Nullable
    Sent last(Subject subject) {
        return sent.get(subject);
    }

    void add(
            Subject subject,
            String state,
            @Nullable Instant updatedAt,
            @Nullable Version over,
            ReplyAge age,
            Instant now) {
        Sent last = sent.get(subject);
        List<String> earlier = last == null
                ? List.of()
                : Stream.concat(last.earlier().stream(), Stream.of(last.state()))
                        .skip(last.earlier().size() < MOST_EARLIER ? 0 : 1)
                        .toList();
        sent.put(subject, new Sent(state, updatedAt, earlier, over, age, now));
    }

    /** Forgets the stories that the window lacks, unless they were sent lately. */
    void retain(Set<String> idsInWindow, Instant now) {
        sent.entrySet()
                .removeIf(last -> !idsInWindow.contains(last.getKey().article().id())
                        && !last.getValue().isRecent(now));
    }
}
