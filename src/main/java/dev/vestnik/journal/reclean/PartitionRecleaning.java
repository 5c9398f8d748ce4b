package dev.vestnik.journal.reclean;

import dev.vestnik.journal.reclean.CleaningMarks.Marks;
import dev.vestnik.journal.reclean.RecleaningState.Owner;
import dev.vestnik.journal.reclean.RecleaningState.Stage;
import dev.vestnik.journal.write.JournalWriter;
import dev.vestnik.journal.write.RecordCleaner;
import dev.vestnik.model.Change;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Decides when one assigned partition is cleaned again, and in which stage. It lasts as long as the assignment. Only the
 * {@link Recleaner}'s thread may call {@link #isDue} and {@link #begin}.
 */
public final class PartitionRecleaning {
    private final TopicPartition partition;
    private final Owner self;
    private final KnownEvents known;
    private final CleaningMarks marks;
    private final Clock clock;
    /** From this offset on, this replica's intake writes every outcome itself. */
    private final long intakeFrom;

    private volatile RecleaningState state;

    /**
     * @param committed what the partition's commit says, if it is valid and says anything
     * @param isResumed whether there is a valid commit. If not, this replica's intake reads the whole partition.
     * @param reread where the intake begins: at the oldest repeat that the last consumer deferred, or else at {@code offset}
     * @param offset the committed offset
     */
    PartitionRecleaning(
            TopicPartition partition,
            Owner self,
            Optional<RecleaningState> committed,
            boolean isResumed,
            long reread,
            long offset,
            KnownEvents known,
            CleaningMarks marks,
            Clock clock) {
        this.partition = partition;
        this.self = self;
        this.known = known;
        this.marks = marks;
        this.clock = clock;
        this.state = committed
                .filter(last -> isResumed)
                .map(last -> last.takenOver(self, clock.instant()))
                .orElse(
                        isResumed || marks.of(partition).otherRules() > 0
                                ? RecleaningState.begun(self, clock.instant())
                                : RecleaningState.needless(self));
        // If the whole partition is yet to be read again, that reading also covers the repeats that were deferred.
        this.intakeFrom = state.next() == 0 && state.stage().isBefore(Stage.SHOWING) ? offset : reread;
    }

    /**
     * Whether the intake must not write this outcome of a record that it reads again, to find the repeats that were deferred.
     * For example, a rejected event was deferred as a repeat, and today's rules accept it. Written at once, it could show
     * before a withdrawal that only the stage {@code HIDING} will find. So a later stage writes it.
     */
    public boolean takesOver(Change change) {
        return change.version().origin().offset() < intakeFrom && !known.hasRepeatOf(change);
    }

    /** The state, as it is committed with the partition's offset. */
    public String encode() {
        return state.encode();
    }

    RecleaningState state() {
        return state;
    }

    /**
     * Begins again where there is cause: the newer replica that this one waited for is gone, as after a rollback; a replica
     * with other rules has written since; or a correction has put a version back in force whose content was dropped.
     */
    private void review(Predicate<Owner> isRunning, Supplier<Stream<Optional<RecleaningState>>> all) {
        Instant now = clock.instant();
        Marks present = marks.of(partition);
        Marks seen = state.seen();
        if (state.stage() == Stage.WAITING) {
            state = isRunning.test(state.owner()) ? state : RecleaningState.begun(self, now);
        } else if (present.otherRules() > seen.otherRules()) {
            state = state.entering(Stage.HIDING, now);
        } else if (state.stage() == Stage.DONE
                && present.corrections() > seen.corrections()
                && haveReached(Stage.COMPLETING, all)) {
            boolean lacksContent = known.current().stream().anyMatch(known::lacksContent);
            state = (lacksContent ? state.entering(Stage.COMPLETING, now) : state)
                    .having(new Marks(seen.otherRules(), present.corrections()));
        }
    }

    /**
     * Whether the present stage may run now.
     *
     * @param all gives the state of every source partition; empty for one that is not under this replica's rules
     */
    boolean isDue(Predicate<Owner> isRunning, Supplier<Stream<Optional<RecleaningState>>> all) {
        review(isRunning, all);
        return switch (state.stage()) {
            case WAITING, DONE -> false;
            case HIDING -> true;
            case SHOWING, UNHIDING, COMPLETING -> haveReached(state.stage(), all);
        };
    }

    /** Begins or resumes the stage; null if the partition was lost before it could. */
    @Nullable
    RecleaningPass begin(PartitionLog log, RecordCleaner cleaner, JournalWriter writer) throws InterruptedException {
        long end = log.end();
        // What is waiting in the topic comes first: it may withdraw a story that this stage would bring out.
        if (!log.awaitIntake(end) || !log.awaitWindow()) {
            return null;
        }
        log.seek(Math.min(end, state.next()));
        if (state.stage() == Stage.HIDING && state.next() == 0) {
            state = state.having(new Marks(marks.of(partition).otherRules(), 0));
        }
        return new RecleaningPass(
                partition,
                log,
                end,
                state,
                known,
                marks::hasSource,
                intakeFrom,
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
