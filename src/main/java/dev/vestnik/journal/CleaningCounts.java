package dev.vestnik.journal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.pipeline.Source;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;

/**
 * Counts the journal records that may call for a source's events to be cleaned again. Thread-safe. There are two kinds:
 *
 * <ul>
 *   <li><i>foreign</i> changes, cleaned under another {@link RuleStamp} than this replica's. A replica with other
 *       settings may write some for a while after it has lost their partition.
 *   <li>{@linkplain Change.Correction corrections}, which may put an older version back in force.
 * </ul>
 */
@Singleton
public final class CleaningCounts {
    private final Map<String, Source> sources;
    private final Map<String, String> stamps;
    private final Map<TopicPartition, Long> foreign = new ConcurrentHashMap<>();
    private final Map<String, Long> corrections = new ConcurrentHashMap<>();

    public CleaningCounts(Map<String, Source> sources) {
        this.sources = sources;
        this.stamps = sources.values().stream().collect(toMap(Source::topic, RuleStamp::of));
    }

    /** This replica's stamp for the source that has this topic. */
    public String stamp(String topic) {
        return requireNonNull(stamps.get(topic));
    }

    /** Notes a record of a change. Call it once the window has the change. */
    public void note(JournalFormat.Stored record) {
        Source source = sources.get(record.change().subject().article().source());
        if (source == null) {
            return;
        }
        if (!stamp(source.topic()).equals(record.rules())) {
            foreign.merge(
                    new TopicPartition(
                            source.topic(), record.change().version().origin().partition()),
                    1L,
                    Long::sum);
        }
        if (record.change().correction() != null) {
            corrections.merge(source.topic(), 1L, Long::sum);
        }
    }

    public long foreign(TopicPartition partition) {
        return foreign.getOrDefault(partition, 0L);
    }

    public long corrections(String topic) {
        return corrections.getOrDefault(topic, 0L);
    }
}
