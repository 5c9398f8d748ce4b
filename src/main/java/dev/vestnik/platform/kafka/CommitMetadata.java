package dev.vestnik.platform.kafka;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.Uuid;

/**
 * The metadata committed with a source offset, from which the next consumer tells whether it can resume there:
 * {@code journal=ID needed=0,17 source=ID reread=40 until=0}. Unknown keys are ignored.
 *
 * @param journal the id of the journal topic that holds the outcomes of the records before the offset
 * @param needed one offset for each journal partition; the commit is void if the partition now starts after it
 * @param source the id of the source topic that the offset points into
 * @param reread where the next consumer starts: the oldest repeat not yet journaled, or else the committed offset
 * @param until the partition's end when it was first read; the journal is not whole until that offset is committed
 * @param note text without spaces that the partition's consumer leaves for the other replicas; it may be empty
 * @param recleaning text without spaces that says under which rules the records were cleaned; empty from earlier releases
 */
public record CommitMetadata(
        Uuid journal, List<Long> needed, Uuid source, long reread, long until, String note, String recleaning) {
    /** The most {@code needed} offsets that are written, since a broker takes 4,096 characters by default. */
    private static final int MOST_JOURNAL_PARTITIONS = 200;

    /** Parses a commit's metadata. Empty if it is not in this format, as from an earlier release or a manual reset. */
    public static Optional<CommitMetadata> of(OffsetAndMetadata commit) {
        Map<String, String> values = new HashMap<>();
        for (String pair : commit.metadata().split(" ", -1)) {
            String[] parts = pair.split("=", 2);
            values.put(parts[0], parts[parts.length - 1]);
        }
        try {
            return Optional.of(new CommitMetadata(
                    Uuid.fromString(values.getOrDefault("journal", "?")),
                    Stream.of(values.getOrDefault("needed", "?").split(",", -1))
                            .map(Long::valueOf)
                            .toList(),
                    Uuid.fromString(values.getOrDefault("source", "?")),
                    Long.parseLong(values.getOrDefault("reread", "?")),
                    Long.parseLong(values.getOrDefault("until", "?")),
                    values.getOrDefault("note", ""),
                    values.getOrDefault("recleaning", "")));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    public OffsetAndMetadata at(long offset) {
        String offsets = needed.stream()
                .limit(MOST_JOURNAL_PARTITIONS)
                .map(String::valueOf)
                .collect(joining(","));
        return new OffsetAndMetadata(
                offset,
                "journal=" + journal + " needed=" + offsets + " source=" + source + " reread=" + reread + " until="
                        + until + (note.isEmpty() ? "" : " note=" + note)
                        + (recleaning.isEmpty() ? "" : " recleaning=" + recleaning));
    }
}
