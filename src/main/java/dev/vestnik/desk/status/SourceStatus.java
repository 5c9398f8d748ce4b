package dev.vestnik.desk.status;

import dev.vestnik.connector.Connector;
import dev.vestnik.connector.poll.PollStatus;
import dev.vestnik.journal.reclean.RecleaningStatus;
import dev.vestnik.model.Effect;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.SourceActivity;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source's events of the last 16 days, unchanged repeats aside, how its polls go, and how far it is cleaned again. */
public record SourceStatus(
        String name,
        String format,
        String topic,
        @Nullable Instant lastEvent,
        long accepted,
        long fixed,
        long rejected,
        long withdrawn,
        boolean isPolled,
        @Nullable Instant lastGoodPoll,
        @Nullable PollError pollError,
        boolean isSelectorBroken,
        @Nullable RecleaningStatus recleaning) {
    /** Why the last poll failed: its cause as an id, and in words. */
    public record PollError(String cause, String message) {}

    /** The events that passed the rules, as they were or after a fix. */
    public long wentOut() {
        return accepted + fixed;
    }

    static SourceStatus of(
            Connector connector,
            SourceActivity activity,
            Optional<PollStatus> poll,
            Optional<RecleaningStatus> recleaning) {
        Source source = connector.source();
        return new SourceStatus(
                source.name(),
                source.format().label(),
                source.topic(),
                activity.lastEvent(),
                activity.count(Effect.ACCEPTED),
                activity.count(Effect.FIXED),
                activity.count(Effect.REJECTED),
                activity.count(Effect.WITHDRAWN),
                connector.poll() != null,
                poll.map(PollStatus::lastGood).orElse(null),
                poll.filter(PollStatus::isFailing)
                        .map(last -> new PollError(last.fault(), last.message()))
                        .orElse(null),
                poll.filter(PollStatus::isSelectorBroken).isPresent(),
                recleaning.orElse(null));
    }
}
