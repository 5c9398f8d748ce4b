package dev.vestnik.journal.reclean;

import static java.util.Comparator.naturalOrder;

import dev.vestnik.journal.reclean.RecleaningState.Stage;
import dev.vestnik.model.Horizon;
import dev.vestnik.platform.kafka.SourcePartition;
import dev.vestnik.support.Labelled;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * How far a source's events are cleaned again, over all its partitions.
 *
 * @param phase {@code running}, {@code waiting} or {@code done}
 * @param read how many of the topic's {@code records} the present stage has passed
 * @param changed see {@link RecleaningState}, also for {@code tooOld}
 * @param at when the work last went on
 */
public record RecleaningStatus(String phase, long read, long records, long changed, long tooOld, Instant at) {
    private enum Phase implements Labelled {
        RUNNING,
        /** A replica with other settings, or of another release, has some of the source's partitions. */
        WAITING,
        DONE
    }

    /**
     * Sums up the partitions. Empty if the work is done, and was needless or ended longer ago than a feed's window.
     *
     * @param stateOf gives a partition's state; empty if that is under other rules than this replica's
     */
    public static Optional<RecleaningStatus> of(
            List<SourcePartition> partitions,
            Function<SourcePartition, Optional<RecleaningState>> stateOf,
            Instant now) {
        List<RecleaningState> states = new ArrayList<>();
        long read = 0;
        long records = 0;
        for (SourcePartition partition : partitions) {
            Optional<RecleaningState> state = stateOf.apply(partition);
            state.ifPresent(states::add);
            SourcePartition.Extent extent = partition.extent();
            if (extent != null) {
                long next = state.map(one -> one.stage() == Stage.DONE ? Long.MAX_VALUE : one.next())
                        .orElse(0L);
                read += Math.max(0, Math.min(next, extent.stable()) - extent.start());
                records += extent.stable() - extent.start();
            }
        }
        Phase phase = states.size() < partitions.size()
                ? Phase.WAITING
                : states.stream().allMatch(state -> state.stage() == Stage.DONE) ? Phase.DONE : Phase.RUNNING;
        Instant at =
                states.stream().map(RecleaningState::at).max(naturalOrder()).orElse(Instant.EPOCH);
        return phase == Phase.DONE && at.plus(Horizon.WINDOW).isBefore(now)
                ? Optional.empty()
                : Optional.of(new RecleaningStatus(
                        phase.label(),
                        read,
                        records,
                        states.stream().mapToLong(RecleaningState::changed).sum(),
                        states.stream().mapToLong(RecleaningState::tooOld).sum(),
                        at));
    }
}
