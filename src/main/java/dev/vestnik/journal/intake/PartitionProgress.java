package dev.vestnik.journal.intake;

import static java.util.Objects.requireNonNull;

import dev.vestnik.journal.reclean.OwnPartitions;
import dev.vestnik.journal.reclean.PartitionRecleaning;
import dev.vestnik.platform.kafka.CommitMetadata;
import dev.vestnik.platform.kafka.JournalState;
import dev.vestnik.platform.kafka.SourcePartition;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the offsets of one source partition that this replica has fetched and journaled since its last seek.
 * Thread-safe: the polling thread reports what was fetched, and the worker thread reports what was journaled.
 */
public final class PartitionProgress implements OwnPartitions.Progress {
    /** Offsets that the consumer passed over: transaction markers, compacted records, or trimmed ones. */
    private record Gap(long from, long to, long seenAtNanos) {}

    private final Uuid topicId;
    private final long committedBefore;
    private final long until;
    private final List<Gap> gaps = new ArrayList<>();
    private long fetched;
    private long recorded;
    private int batchesUnderWay;
    private long firstDeferred = Long.MAX_VALUE;
    private long logStart;
    private String note = "";
    private @Nullable PartitionRecleaning recleaning;

    /** Each record before this offset was committed by an earlier consumer, or was reported as deleted unread. */
    private long accountedFor;

    /**
     * @param from where reading starts: before {@code committed} to re-read repeats that were deferred only in memory, or
     *     after {@code committed} if Kafka has deleted the records in between
     * @param until see {@link CommitMetadata#until}
     */
    PartitionProgress(Uuid topicId, long from, long committed, long until) {
        this.topicId = topicId;
        this.committedBefore = committed;
        this.until = until;
        this.fetched = from;
        this.recorded = from;
        this.accountedFor = committed;
        if (from > committed) {
            gaps.add(new Gap(committed, from, System.nanoTime()));
        }
    }

    static PartitionProgress fromBeginning(Uuid topicId, SourcePartition.Extent extent) {
        return new PartitionProgress(topicId, extent.start(), extent.start(), extent.stable());
    }

    /** Returns a new progress from this offset, to which the consumer fell back when the log was cut short. */
    synchronized PartitionProgress restartedAt(long offset) {
        PartitionProgress restarted = new PartitionProgress(topicId, offset, offset, 0);
        restarted.recleaning = recleaning;
        return restarted;
    }

    /** Sets what {@link #recleaning} gives. Call it before the partition is read. */
    synchronized void recleanWith(PartitionRecleaning decided) {
        recleaning = decided;
    }

    @Override
    public synchronized PartitionRecleaning recleaning() {
        return requireNonNull(recleaning);
    }

    @Override
    public synchronized boolean hasRecorded(long offset) {
        return Math.max(recorded, logStart) >= offset;
    }

    Uuid topicId() {
        return topicId;
    }

    long committedBefore() {
        return committedBefore;
    }

    boolean isReread(long offset) {
        return offset < committedBefore;
    }

    synchronized long position() {
        return fetched;
    }

    /** Notes a poll that fetched from {@code first} up to but excluding {@code next}. An empty poll has them equal. */
    synchronized void fetched(long first, long next) {
        if (first > fetched) {
            gaps.add(new Gap(fetched, first, System.nanoTime()));
        }
        fetched = next;
        if (first < next) {
            batchesUnderWay++;
        } else if (batchesUnderWay == 0) {
            recorded = next;
        }
    }

    /** Notes that the batch ending before {@code next} is written; {@code deferred} is the first deferred repeat's offset. */
    synchronized void recorded(long next, OptionalLong deferred) {
        batchesUnderWay--;
        recorded = batchesUnderWay == 0 ? fetched : next;
        defers(deferred);
    }

    synchronized void note(String text) {
        note = text;
    }

    synchronized void defers(OptionalLong deferred) {
        firstDeferred = deferred.orElse(Long.MAX_VALUE);
    }

    /**
     * Returns how many offsets Kafka deleted before they were fetched, given that the partition now begins at
     * {@code start}. With offset 40 next to fetch and a start of 50, the result is 10, and 0 on the next call.
     *
     * @param askedAtNanos when Kafka was asked for {@code start}. A {@link Gap} seen earlier is checked one last time:
     *     its offsets below {@code start} count as deleted, and the rest are harmless, such as transaction markers.
     */
    synchronized long trimmedTo(long start, long askedAtNanos) {
        logStart = start;
        long lost = 0;
        for (Gap gap : gaps) {
            lost += countLost(gap.from(), Math.min(gap.to(), start));
        }
        gaps.removeIf(gap -> gap.seenAtNanos() - askedAtNanos < 0);
        return lost + countLost(fetched, start);
    }

    /**
     * Returns the offset and metadata to commit. While committed records are read again to find deferred repeats, the
     * offset stays as it was, and the metadata tells the next consumer where to go on re-reading.
     */
    synchronized OffsetAndMetadata commit(JournalState journal) {
        long offset = Math.max(accountedFor, recorded);
        long reread = Math.min(offset, Math.max(logStart, Math.min(recorded, firstDeferred)));
        return new CommitMetadata(
                        journal.id(),
                        journal.needed(),
                        topicId,
                        reread,
                        until,
                        note,
                        recleaning == null ? "" : recleaning.encode())
                .at(offset);
    }

    private long countLost(long from, long to) {
        long lost = Math.max(0, to - Math.max(from, accountedFor));
        if (lost > 0) {
            accountedFor = to;
        }
        return lost;
    }
}
