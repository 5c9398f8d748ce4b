package dev.vestnik.journal.intake;

import dev.vestnik.journal.CleaningMarks;
import dev.vestnik.journal.CleaningMarks.Marks;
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

    private final CleaningMarks marks;
    private final Clock clock;
    /** From this offset on, this replica's intake writes every outcome itself. */
    private final long intakeFrom;

    private volatile RecleaningState state;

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
            CleaningMarks marks,
            Clock clock) {
        this.partition = partition;
        this.self = self;

        this.marks = marks;
        this.clock = clock;

        this.state = committed
                .filter(last -> isResumed)
                .map(last -> last.takenOver(self, clock.instant()))
                .orElse(
                        isResumed || marks.of(partition).foreign() > 0
                                ? RecleaningState.begun(self, clock.instant())
                                : RecleaningState.needless(self));
        // If the whole partition is yet to be read again, that reading also covers the repeats that were held.
        this.intakeFrom = state.next() == 0 && state.stage().isBefore(Stage.SHOWING) ? offset : reread;
    }

    /**
     * Whether the intake must not write this outcome of a record that it reads again, to find the repeats that were held.
     * For example, a rejected event was held as a repeat, and today's rules accept it. Written at once, it could show
     * before a withdrawal that only the stage {@code HIDING} will find. So a later stage writes it.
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
    void review(
            Predicate<Owner> isRunning, Supplier<Stream<Optional<RecleaningState>>> all, Source source, Window window) {
        Instant now = clock.instant();
        Marks present = marks.of(partition);
        Marks seen = state.seen();
        if (state.stage() == Stage.WAITING) {
            state = isRunning.test(state.owner()) ? state : RecleaningState.begun(self, now);
        } else if (present.foreign() > seen.foreign()) {
            state = state.entering(Stage.HIDING, now);
        } else if (state.stage() == Stage.DONE
                && present.corrections() > seen.corrections()
                && haveReached(Stage.COMPLETING, all)) {
            boolean lacksContent =
                    window.events(source.name(), partition.partition()).stream().anyMatch(window::lacksContent);
            state = (lacksContent ? state.entering(Stage.COMPLETING, now) : state)
                    .having(new Marks(seen.foreign(), present.corrections()));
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
            case SHOWING, UNHIDING, COMPLETING -> haveReached(state.stage(), all);
        };
    }

    /** Begins or resumes the stage. The window must have the outcomes of all records that the pass will read. */
    RecleaningPass begin(Source source, Window window, RecordCleaner cleaner, JournalWriter writer) {
        if (state.stage() == Stage.HIDING && state.next() == 0) {
            state = state.having(new Marks(marks.of(partition).foreign(), 0));
        }
        return new RecleaningPass(
                partition,
                state,
                window.events(source.name(), partition.partition()),
                window.sourceNames().stream()
                        .filter(name -> name.equals(source.name()) || !marks.hasSource(name))
                        .flatMap(name -> window.eventsEver(name, partition.partition()).stream())
                        .toList(),
                intakeFrom,
                window,
                cleaner,
                writer,
                clock,
                reached -> state = reached);
    }

    private static boolean haveReached(Stage stage, Supplier<Stream<Optional<RecleaningState>>> all) {
        return all.get()
                .allMatch(other -> other.isPresent() && !other.get().stage().isBefore(stage));
    }
}
