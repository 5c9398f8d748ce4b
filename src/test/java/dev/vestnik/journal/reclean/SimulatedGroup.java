package dev.vestnik.journal.reclean;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.journal.JournalFormat;
import dev.vestnik.journal.OwnRecords;
import dev.vestnik.journal.RuleStamps;
import dev.vestnik.journal.write.JournalWriter;
import dev.vestnik.journal.write.RecordCleaner;
import dev.vestnik.model.Change;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.SettableClock;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.Window;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/**
 * Replicas that share source topics, with the real intake code over lists in Kafka's place. A test decides who reads
 * what and when, so it can have any interleaving, lag or crash.
 */
public final class SimulatedGroup {
    /** The offset to go on from, and the one to read again from for the repeats that were deferred. */
    private record Commit(int next, int reread, RecleaningState recleaning) {}

    static final int PARTITIONS = 3;

    public final SettableClock clock = new SettableClock(Newsroom.START);
    public final List<byte[]> journal = new ArrayList<>();
    public final List<ProducerRecord<byte[], byte[]>> rejected = new ArrayList<>();
    final List<Member> members = new ArrayList<>();
    public final MeterRegistry metrics = new SimpleMeterRegistry();

    private final Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> topics = new LinkedHashMap<>();
    private final Map<TopicPartition, Commit> commits = new HashMap<>();
    /** By their settings, since a cleaner is costly to make. */
    private final Map<String, RecordCleaner> cleaners = new HashMap<>();

    private final Setup setup;
    private int started;

    /** Member 0 starts with partition 0 of every source, and member 1 with the others. */
    public SimulatedGroup(Setup setup) {
        this.setup = setup;
        for (String topic : setup.settings().topics().sources()) {
            IntStream.range(0, PARTITIONS).forEach(n -> topics.put(new TopicPartition(topic, n), new ArrayList<>()));
        }
        members.addAll(List.of(new Member(setup), new Member(setup)));
        rebalance(partition -> Math.min(1, partition.partition()));
    }

    public void pass(Duration time) {
        clock.set(clock.instant().plus(time));
    }

    /** Returns the record's offset. */
    public long send(String source, int partition, String key, byte[] value) {
        return send(source, partition, key, value, clock.millis());
    }

    public long send(String source, int partition, String key, byte[] value, long timestamp) {
        String topic = setup.topic(source);
        List<ConsumerRecord<byte[], byte[]>> log = topics.get(new TopicPartition(topic, partition));
        log.add(new ConsumerRecord<>(
                topic,
                partition,
                log.size(),
                timestamp,
                TimestampType.CREATE_TIME,
                0,
                0,
                key == null ? null : key.getBytes(UTF_8),
                value,
                new RecordHeaders(),
                Optional.empty()));
        return log.size() - 1L;
    }

    /** Sends a record with a poller's mark. */
    long sendPolled(String source, int partition, String key, byte[] value) {
        long offset = send(source, partition, key, value);
        topics.get(new TopicPartition(setup.topic(source), partition))
                .get((int) offset)
                .headers()
                .add(SourceRecord.SEEN, "0".getBytes(UTF_8));
        return offset;
    }

    /** Sends to the desk a second after the last thing that happened, and lets the replicas deal with it. */
    public void publish(int partition, String key, byte[] value) {
        pass(Duration.ofSeconds(1));
        send("desk", partition, key, value);
        settle();
    }

    public void publish(int partition, Event event) {
        publish(partition, event.key(), event.bytes());
    }

    void rebalance(ToIntFunction<TopicPartition> owner) {
        members.forEach(Member::revoke);
        topics.keySet()
                .forEach(partition -> members.get(owner.applyAsInt(partition)).assign(partition));
    }

    /** The member loses its memory, and the group is rebalanced. */
    public void crash(int member, ToIntFunction<TopicPartition> owner) {
        restart(member, members.get(member).settings, owner);
    }

    /** The member starts again under these settings, while the other keeps running. */
    void restart(int member, Setup changed, ToIntFunction<TopicPartition> owner) {
        members.set(member, new Member(changed));
        rebalance(owner);
    }

    /** Stops every replica, and starts them again under other settings. */
    void restart(Setup changed) {
        members.replaceAll(member -> new Member(changed));
        rebalance(partition -> partition.partition() % 2);
    }

    /** Stops every replica, rewinds the sources, and starts again under other settings. */
    public void replay(Setup changed) {
        commits.clear();
        restart(changed);
    }

    /** Runs until nobody has anything left to do. */
    public void settle() {
        for (List<?> before = List.of(); !before.equals(List.of(journal.size(), commits)); ) {
            before = List.of(journal.size(), Map.copyOf(commits));
            for (Member member : members) {
                List.copyOf(member.positions.keySet())
                        .forEach(partition -> member.consume(partition, Integer.MAX_VALUE));
                member.follow(Integer.MAX_VALUE);
                member.writer.writeDueRepeats();
                List.copyOf(member.positions.keySet())
                        .forEach(partition -> member.reclean(partition, Integer.MAX_VALUE));
            }
        }
    }

    /** Lets go of the source records that no replica will read again. */
    public void trimSources() {
        commits.forEach(
                (partition, commit) -> Collections.fill(topics.get(partition).subList(0, commit.reread()), null));
    }

    /** Deletes the desk's oldest records in a partition, as retention does. */
    void expire(int partition, int records) {
        Collections.fill(
                topics.get(new TopicPartition(setup.topic("desk"), partition)).subList(0, records), null);
    }

    /** How far the source's first partition is cleaned again, as committed. */
    RecleaningState recleaning(String source) {
        return commits.get(new TopicPartition(setup.topic(source), 0)).recleaning();
    }

    public Rss feed() {
        return members.get(0).view.feed();
    }

    public static Change read(byte[] record) {
        return stored(record).change();
    }

    static JournalFormat.Stored apply(byte[] value, Window window) {
        JournalFormat.Stored record = stored(value);
        if (record.takedown() == null) {
            window.apply(List.of(record.change()));
        } else {
            window.apply(record.takedown());
        }
        return record;
    }

    private static JournalFormat.Stored stored(byte[] record) {
        try {
            return JournalFormat.read(record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    final class Member {
        final Setup settings;
        final Newsroom view;
        final JournalWriter writer;
        final RecordCleaner cleaner;
        final Map<TopicPartition, Integer> positions = new LinkedHashMap<>();
        private final Map<TopicPartition, Integer> committedAtAssignment = new HashMap<>();
        private final Map<TopicPartition, PartitionRecleaning> recleanings = new HashMap<>();
        private final Map<TopicPartition, RecleaningPass> readings = new HashMap<>();
        private final RuleStamps stamps;
        private final CleaningMarks marks;
        private final int number = started++;
        private int applied;
        private int batchSize;

        Member(Setup settings) {
            this.settings = settings;
            view = new Newsroom(settings, clock);
            stamps = new RuleStamps(view.settings.sources());
            writer = writer(metrics);
            cleaner = cleaners.computeIfAbsent(
                    settings.yaml(),
                    any -> new RecordCleaner(view.settings.sources().values(), clock, Runnable::run, new Semaphore(1)));
            marks = new CleaningMarks(view.settings.sources(), stamps);
            follow(Integer.MAX_VALUE);
        }

        void follow(int most) {
            for (int end = (int) Math.min(journal.size(), (long) applied + most); applied < end; applied++) {
                JournalFormat.Stored record = apply(journal.get(applied), view.window);
                if (record.takedown() == null) {
                    marks.applied(record, 0, applied);
                }
            }
        }

        void consume(TopicPartition partition, int most) {
            if (take(partition, most)) {
                int next = Math.max(positions.get(partition), committedAtAssignment.get(partition));
                commits.put(
                        partition,
                        new Commit(
                                next,
                                (int) writer.firstDeferred(partition).orElse(positions.get(partition)),
                                recleanings.get(partition).state()));
            }
        }

        /** Does what {@link Recleaner} would do next for the partition, for so many records at most, and commits. */
        void reclean(TopicPartition partition, int most) {
            PartitionRecleaning recleaning = recleanings.get(partition);
            if (!readings.containsKey(partition)
                    && recleaning.isDue(
                            owner -> owner.isAmong(
                                    members.stream().map(Member::id).toList()),
                            () -> topics.keySet().stream().map(this::committedUnderOwnRules))) {
                try {
                    readings.put(
                            partition,
                            recleaning.begin(new Log(partition), cleaner, writer(new CompositeMeterRegistry())));
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
            }
            batchSize = most;
            readings.computeIfPresent(partition, (same, pass) -> {
                pass.takeMore();
                return pass.isFinished() ? null : pass;
            });
            Commit last = commits.get(partition);
            commits.put(partition, new Commit(last.next(), last.reread(), recleaning.state()));
        }

        private String sourceOf(TopicPartition partition) {
            return view.settings.sources().values().stream()
                    .filter(each -> each.topic().equals(partition.topic()))
                    .findFirst()
                    .orElseThrow()
                    .name();
        }

        /** Where a real replica would wait for its intake or its window, this one does their work. */
        private final class Log implements PartitionLog {
            private final TopicPartition partition;
            private int position;

            Log(TopicPartition partition) {
                this.partition = partition;
            }

            @Override
            public long end() {
                return topics.get(partition).size();
            }

            @Override
            public boolean awaitIntake(long offset) {
                consume(partition, Integer.MAX_VALUE);
                return true;
            }

            @Override
            public boolean awaitWindow() {
                follow(Integer.MAX_VALUE);
                return true;
            }

            @Override
            public void seek(long offset) {
                position = (int) offset;
            }

            @Override
            public long position() {
                return position;
            }

            @Override
            public List<ConsumerRecord<byte[], byte[]>> poll() {
                List<ConsumerRecord<byte[], byte[]>> batch = topics.get(partition).stream()
                        .skip(position)
                        .filter(Objects::nonNull)
                        .limit(batchSize)
                        .toList();
                position = (int)
                        (batch.isEmpty() ? end() : batch.get(batch.size() - 1).offset() + 1);
                return batch;
            }
        }

        private Optional<RecleaningState> committedUnderOwnRules(TopicPartition partition) {
            return Optional.of(commits.get(partition).recleaning())
                    .filter(state -> state.isUnder(stamps.of(sourceOf(partition))));
        }

        private JournalWriter writer(MeterRegistry registry) {
            return new JournalWriter(
                    view.settings.sources(),
                    stamps,
                    view.settings.topics(),
                    view.window,
                    new OwnRecords(),
                    clock,
                    registry,
                    Writes::new);
        }

        private String id() {
            return "member-" + number;
        }

        private void revoke() {
            positions.clear();
            readings.clear();
        }

        /** Records a batch without committing it. Returns whether there was one. */
        boolean take(TopicPartition partition, int most) {
            List<ConsumerRecord<byte[], byte[]>> log = topics.get(partition);
            int from = positions.get(partition);
            int to = (int) Math.min(log.size(), (long) from + most);
            if (from < to) {
                cleaner.clean(log.subList(from, to))
                        .subscribe()
                        .asStream()
                        .forEach(group -> group.forEach((record, outcome) -> {
                            if (!recleanings.get(partition).takesOver(outcome.change())) {
                                writer.write(record, outcome, record.offset() < committedAtAssignment.get(partition));
                            }
                        }));
                writer.awaitAcknowledgements();
                positions.put(partition, to);
            }
            return from < to;
        }

        private void assign(TopicPartition partition) {
            Commit commit = commits.getOrDefault(partition, new Commit(0, 0, null));
            positions.put(partition, commit.reread());
            committedAtAssignment.put(partition, commit.next());
            PartitionRecleaning recleaning = new PartitionRecleaning(
                    partition,
                    RecleaningState.Owner.of(stamps.of(sourceOf(partition)), id(), Instant.ofEpochSecond(number)),
                    Optional.ofNullable(commit.recleaning()).flatMap(state -> RecleaningState.decode(state.encode())),
                    commit.recleaning() != null,
                    commit.reread(),
                    commit.next(),
                    new KnownEvents(view.window, sourceOf(partition), partition.partition()),
                    marks,
                    clock);
            recleanings.put(partition, recleaning);
            commits.put(partition, new Commit(commit.next(), commit.reread(), recleaning.state()));
        }
    }

    private final class Writes extends MockProducer<byte[], byte[]> {
        private final String journalTopic = setup.topic("journal");

        @Override
        public synchronized Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record) {
            if (record.topic().equals(journalTopic)) {
                journal.add(record.value());
            } else {
                rejected.add(record);
            }
            return CompletableFuture.completedFuture(null);
        }
    }
}
