package dev.vestnik.journal.reclean;

import dev.vestnik.journal.JournalFormat;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.journal.RuleStamps;
import dev.vestnik.model.Change;
import dev.vestnik.pipeline.Source;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Notes where the journal last had a record that may call for a source's events to be cleaned again. Thread-safe. There
 * are two kinds:
 *
 * <ul>
 *   <li>changes that were cleaned under another {@linkplain RuleStamps rule stamp} than this replica's. A replica with other
 *       settings may write some for a while after it has lost their partition.
 *   <li>{@linkplain Change.Correction corrections}, which may put an older version back in force.
 * </ul>
 */
@Singleton
public final class CleaningMarks implements JournalReader.Listener {
    /**
     * One number for each kind: the offset after its last record, summed over the journal's partitions. It grows with each
     * such record, and is the same on every replica, so it can be committed.
     */
    public record Marks(long otherRules, long corrections) {
        public static final Marks NONE = new Marks(0, 0);
    }

    private final Map<String, Source> sources;
    private final RuleStamps stamps;

    /** By source partition, and then by the journal's partition. */
    private final Map<TopicPartition, Map<Integer, Long>> otherRules = new HashMap<>();
    /** By source topic, and then by the journal's partition. */
    private final Map<String, Map<Integer, Long>> corrections = new HashMap<>();

    public CleaningMarks(Map<String, Source> sources, RuleStamps stamps) {
        this.sources = sources;
        this.stamps = stamps;
    }

    boolean hasSource(String name) {
        return sources.containsKey(name);
    }

    @Override
    public synchronized void applied(JournalFormat.Stored record, int partition, long offset) {
        Change change = record.change();
        Source source = sources.get(change.subject().article().source());
        if (source == null) {
            return;
        }
        if (!stamps.of(source.name()).equals(record.rules())) {
            otherRules
                    .computeIfAbsent(
                            new TopicPartition(
                                    source.topic(), change.version().origin().partition()),
                            any -> new HashMap<>())
                    .put(partition, offset + 1);
        }
        if (change.correction() != null) {
            corrections.computeIfAbsent(source.topic(), any -> new HashMap<>()).put(partition, offset + 1);
        }
    }

    synchronized Marks of(TopicPartition source) {
        return new Marks(sum(otherRules.get(source)), sum(corrections.get(source.topic())));
    }

    private static long sum(@Nullable Map<Integer, Long> offsets) {
        return offsets == null
                ? 0
                : offsets.values().stream().mapToLong(Long::longValue).sum();
    }
}
