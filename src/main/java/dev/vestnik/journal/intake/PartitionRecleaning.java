package dev.vestnik.journal.intake;

import dev.vestnik.journal.CleaningCounts;
import dev.vestnik.journal.RecleaningState;
import dev.vestnik.journal.RecleaningState.Owner;
import dev.vestnik.journal.RecleaningState.Stage;
import dev.vestnik.model.Change;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.Window;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/**
 * Decides when one assigned partition is cleaned again, and in which stage. It lasts as long as the assignment. Only the
 * {@link Recleaner}'s thread may call {@link #review} and {@link #begin}.
 */
final class PartitionRecleaning {
    private final TopicPartition partition;
    private final Owner self;

    private final CleaningCounts counts;
    private final Clock clock;
    /** From this offset on, this replica's intake writes every outcome itself. */
    private final long intakeFrom;

    private volatile RecleaningState state;
    private long foreignSeen;
    private long correctionsSeen = -1;

    /**
     * @param committed what the partition's commit says, if it is valid and says anything
     * @param isResumed whether there is a valid commit. If not, this replica's intake reads the whole partition.
     * @param reread where the intake begins: at the oldest repeat that the last consumer held, or else at {@code offset}
     * @param offset the committed offset
     */
    PartitionRecleaning(
            TopicPartition partition,
            Owner self,
            Optional<RecleaningState> committed,
            boolean isResumed,
            long reread,
            long offset,
            CleaningCounts counts,
            Clock clock) {
        this.partition = partition;
        this.self = self;

        this.counts = counts;
        this.clock = clock;
        this.foreignSeen = counts.foreign(partition);
        this.state = committed
                .filter(last -> isResumed)
                .map(last -> last.takenOver(self, clock.instant()))
                .orElse(
                        isResumed || foreignSeen > 0
                                ? RecleaningState.begun(self, clock.instant())
                                : RecleaningState.needless(self));
        this.intakeFrom = state.next() == 0 && state.stage().isBefore(Stage.SHOWING) ? offset : reread;
    }

    /**
     * Whether the intake is to leave a record that it reads again to the stages. It is so if today's rules make
     * something new of what was held as a repeat, which must not be shown before the stage {@code HIDING} has run.
     */
    boolean takesOver(Change change, Window window) {
        return change.version().origin().offset() < intakeFrom && !window.hasRepeatOf(change);
    }

    RecleaningState state() {
        return state;
    }

    /**
     * Begins again where there is cause: the newer replica that this one waited for is gone, as after a rollback; a replica
     * with other rules has written since; or a correction has put a version back in force whose content was dropped.
     */
    void review(Predicate<Owner> isRunning, Source source, Window window) {
        Instant now = clock.instant();
        if (state.stage() == Stage.WAITING) {
            state = isRunning.test(state.owner()) ? state : RecleaningState.begun(self, now);
        } else if (counts.foreign(partition) != foreignSeen) {
            foreignSeen = counts.foreign(partition);
            state = state.entering(Stage.HIDING, now);
        } else if (state.stage() == Stage.DONE && counts.corrections(partition.topic()) != correctionsSeen) {
            correctionsSeen = counts.corrections(partition.topic());
            if (correctionsSeen > 0
                    && window.events(source.name(), partition.partition()).stream()
                            .anyMatch(window::lacksContent)) {
                state = state.entering(Stage.COMPLETING, now);
            }
        }
    }

    /**
     * Whether the present stage may run now.
     *
     * @param all gives the state of every source partition; empty for one that is not under this replica's rules
     */
    boolean isDue(Supplier<Stream<Optional<RecleaningState>>> all) {
        return switch (state.stage()) {
            case WAITING, DONE -> false;
            case HIDING -> true;
            case SHOWING, UNHIDING, COMPLETING ->
                all.get()
                        .allMatch(other ->
                                other.isPresent() && !other.get().stage().isBefore(state.stage()));
        };
    }

    /** Begins or resumes the stage. The window must have the outcomes of all records that the pass will read. */
    RecleaningPass begin(Source source, Window window, RecordCleaner cleaner, JournalWriter writer) {
        if (state.stage() == Stage.HIDING && state.next() == 0) {
            foreignSeen = counts.foreign(partition);
        }
        return new RecleaningPass(
                partition,
                state,
                window.events(source.name(), partition.partition()),
                intakeFrom,
                window,
                cleaner,
                writer,
                clock,
                reached -> state = reached);
    }
}
