package dev.vestnik.platform.kafka;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;

/**
 * The journal as a replica last saw it. The lists have one offset for each partition.
 *
 * @param starts where the partitions begin
 * @param ends the offsets after their last records
 * @param needed the first offsets that a feed may still depend on, which retention cannot reach for another day
 */
public record JournalState(Uuid id, List<Long> starts, List<Long> ends, List<Long> needed) {
    public boolean isEmpty() {
        return starts.equals(ends);
    }

    /** Whether the records from these offsets on are all still there. */
    public boolean keeps(List<Long> offsets) {
        return IntStream.range(0, Math.min(offsets.size(), starts.size()))
                .allMatch(partition -> starts.get(partition) <= offsets.get(partition));
    }
}
