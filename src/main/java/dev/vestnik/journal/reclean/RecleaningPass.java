package dev.vestnik.journal.reclean;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.journal.reclean.RecleaningState.Stage;
import dev.vestnik.journal.write.JournalWriter;
import dev.vestnik.journal.write.RecordCleaner;
import dev.vestnik.model.Change;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.Origin;
import dev.vestnik.pipeline.Outcome;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a source partition under today's rules. It compares each outcome with the window's, writes those that
 * differ and that its {@link Stage} allows, and notes which later stage has work. Not thread-safe.
 *
 * <pre>
 * offset 3   the same outcome                 not written
 * offset 4   a line less in its text          written
 * offset 5   was rejected, is now published   left for the stage SHOWING, since offset 9 may now withdraw it
 * </pre>
 */
final class RecleaningPass {
    private final TopicPartition partition;
    private final PartitionLog log;
    private final long end;
    private final RecleaningState before;
    private final long intakeFrom;
    private final KnownEvents events;
    private final RecordCleaner cleaner;
    private final JournalWriter writer;
    private final Clock clock;
    private final Consumer<RecleaningState> progress;

    /** The window's events that no outcome has been compared with yet. */
    private final Map<KnownEvent.Id, KnownEvent> unmet;
    /** The window's events that the reading has not passed yet, by offset. */
    private final Queue<KnownEvent> ahead;

    /** What each place in the topic has ever been read as, also under a source's former name. */
    private final Map<Origin, List<KnownEvent>> byOrigin;
    /** Each story that has passed on its {@linkplain KnownEvents#inheritance inheritance}, with its pages and its heir. */
    private final Set<List<Object>> inheritances = new HashSet<>();
    /** The window's events that now give an outcome for another story. */
    private final Set<Origin> moved = new HashSet<>();

    private Stage following;
    private long changed;
    private long tooOld;
    private boolean isFinished;

    /**
     * @param intakeFrom the offset from which this replica's intake has cleaned the records itself
     * @param progress receives each state from which the work can be resumed
     */
    RecleaningPass(
            TopicPartition partition,
            PartitionLog log,
            long end,
            RecleaningState before,
            KnownEvents events,
            Predicate<String> isConfigured,
            long intakeFrom,
            RecordCleaner cleaner,
            JournalWriter writer,
            Clock clock,
            Consumer<RecleaningState> progress) {
        this.partition = partition;
        this.log = log;
        this.end = end;
        this.before = before;
        this.intakeFrom = intakeFrom;
        this.events = events;
        this.cleaner = cleaner;
        this.writer = writer;
        this.clock = clock;
        this.progress = progress;
        this.ahead = events.current().stream()
                .filter(event -> event.origin().offset() >= before.next())
                .sorted(comparingLong(event -> event.origin().offset()))
                .collect(toCollection(ArrayDeque::new));
        this.unmet = new HashMap<>(ahead.stream().collect(toMap(KnownEvent::id, event -> event)));
        this.byOrigin = events.ever(isConfigured);
        this.following = before.following();
        this.changed = before.changed();
        this.tooOld = before.tooOld();
    }

    /** Takes the partition's next records, and returns once Kafka has what they changed. At the end it finishes the stage. */
    void takeMore() {
        if (log.position() < end) {
            take(log.poll().stream().filter(record -> record.offset() < end).toList());
        }
        if (log.position() >= end) {
            finish();
        }
    }

    boolean isFinished() {
        return isFinished;
    }

    private void take(List<ConsumerRecord<byte[], byte[]>> batch) {
        if (batch.isEmpty()) {
            return;
        }
        Instant oldest = clock.instant().minus(Horizon.RETENTION);
        // A record without a timestamp gets another at each reading, so it could not be matched with its outcome.
        List<ConsumerRecord<byte[], byte[]>> records = batch.stream()
                .filter(record ->
                        record.timestamp() >= 0 && cleaner.timestamp(record).isAfter(oldest))
                .toList();
        cleaner.clean(records)
                .invoke(group -> group.forEach(this::compare))
                .onItem()
                .ignoreAsUni()
                .await()
                .indefinitely();
        long next = batch.get(batch.size() - 1).offset() + 1;
        settleUnmet(next, records.stream().collect(toMap(ConsumerRecord::offset, cleaner::timestamp)));
        writer.awaitAcknowledgements();
        progress.accept(reached(Math.min(next, writer.firstDeferred(partition).orElse(next))));
    }

    private void finish() {
        settleUnmet(end, Map.of());
        // The topic is shorter than it was if it has been made again. Events that came during this stage are later.
        tooOld += ahead.stream()
                .filter(event -> event.origin().timestamp().isBefore(before.at()) && isLeftOutdated(event))
                .count();
        writer.writeAllRepeats();
        progress.accept(reached(end).entering(following, clock.instant()));
        isFinished = true;
    }

    private void compare(ConsumerRecord<byte[], byte[]> record, Outcome outcome) {
        KnownEvent known = unmet.remove(KnownEvent.Id.of(outcome.change()));
        inherit(outcome.change(), known != null);
        if (known == null) {
            // From intakeFrom on, an outcome that the window lacks is a repeat that the intake holds.
            if (record.offset() < intakeFrom) {
                due(outcome.change(), null)
                        .ifPresent(change -> writer.write(record, new Outcome(change, outcome.original()), false));
            }
        } else if (!JournalWriter.refusesAgain(outcome.change(), known::isRejectedFor)) {
            due(outcome.change(), known)
                    .ifPresent(change -> writer.writeAlways(record, new Outcome(change, outcome.original())));
        }
    }

    /**
     * If the change's event used to be about another story, keeps this story out as that one was. That holds even if the
     * change shows nothing, since the next settings may accept its event.
     */
    private void inherit(Change fresh, boolean isKnown) {
        for (KnownEvent former : byOrigin.getOrDefault(fresh.version().origin(), List.of())) {
            if (!former.subject().equals(fresh.subject()) && fresh.subject().isKnown()) {
                moved.add(former.origin());
                if (before.stage() == Stage.HIDING
                        && !isKnown
                        && inheritances.add(List.of(former.subject(), former.pages(), fresh.subject()))) {
                    events.inheritance(former, fresh.subject()).forEach(writer::writeUnreported);
                }
            }
        }
    }

    /**
     * Deals with the window's events before {@code next} that had no outcome. If the event's record was read, it no longer
     * says that, and the event is cancelled. A withdrawal stays, though, if it is now only ignored or unreadable. If the
     * record was not read, the topic has lost the record, and the story stays as it is.
     *
     * @param read the timestamps of the records read, by offset. A topic that was made again has others at the same offsets.
     */
    private void settleUnmet(long next, Map<Long, Instant> read) {
        while (!ahead.isEmpty() && ahead.element().origin().offset() < next) {
            KnownEvent event = ahead.remove();
            if (unmet.remove(event.id()) == null
                    || event.isInherited()
                    || (event.isWithdrawal() && !moved.contains(event.origin()))) {
                continue;
            }
            if (event.origin().timestamp().equals(read.get(event.origin().offset()))) {
                Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
                due(Change.cancelling(event.subject(), event.version(), now), event)
                        .ifPresent(writer::writeUnreported);
            } else if (isLeftOutdated(event)) {
                tooOld++;
            }
        }
    }

    /** Whether a story stays as it is for want of this event, which the topic has lost. Each stage counts its own kind. */
    private boolean isLeftOutdated(KnownEvent lost) {
        return before.stage() == Stage.HIDING
                ? lost.decidesStory()
                : before.stage() == Stage.COMPLETING && events.lacksContent(lost);
    }

    /** What this stage is to write for the change, if anything. */
    private Optional<Change> due(Change fresh, @Nullable KnownEvent known) {
        CleaningComparison.Difference difference = events.compare(fresh, known).orElse(null);
        if (difference == null) {
            return Optional.empty();
        }
        Stage stage = difference.stage();
        if (before.stage().isBefore(stage)) {
            following = stage.isBefore(following) ? stage : following;
            return Optional.empty();
        }
        changed++;
        return Optional.of(difference.change());
    }

    private RecleaningState reached(long next) {
        return new RecleaningState(
                before.owner(), before.stage(), next, following, changed, tooOld, before.seen(), clock.instant());
    }
}
