package dev.vestnik.journal.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.journal.JournalFormat;
import dev.vestnik.journal.OwnRecords;
import dev.vestnik.model.Change;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.SettableClock;
import dev.vestnik.testing.Setup;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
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
final class SimulatedGroup {
    /** The offset to go on from, and the one to read again from for the repeats that were held. */
    private record Commit(int next, int reread) {}

    static final int PARTITIONS = 3;

    final SettableClock clock = new SettableClock(Newsroom.START);
    final List<byte[]> journal = new ArrayList<>();
    final List<ProducerRecord<byte[], byte[]>> rejected = new ArrayList<>();
    final List<Member> members = new ArrayList<>();
    final MeterRegistry metrics = new SimpleMeterRegistry();

    private final Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> topics = new LinkedHashMap<>();
    private final Map<TopicPartition, Commit> commits = new HashMap<>();
    private Setup setup;

    /** Member 0 starts with partition 0 of every source, and member 1 with the others. */
    SimulatedGroup(Setup setup) {
        this.setup = setup;
        for (String topic : setup.settings().topics().sources()) {
            IntStream.range(0, PARTITIONS).forEach(n -> topics.put(new TopicPartition(topic, n), new ArrayList<>()));
        }
        members.addAll(List.of(new Member(), new Member()));
        rebalance(partition -> Math.min(1, partition.partition()));
    }

    void pass(Duration time) {
        clock.set(clock.instant().plus(time));
    }

    /** Returns the record's offset. */
    long send(String source, int partition, String key, byte[] value) {
        return send(source, partition, key, value, clock.millis());
    }

    long send(String source, int partition, String key, byte[] value, long timestamp) {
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

    /** Sends to the desk a second after the last thing that happened, and lets the replicas deal with it. */
    void publish(int partition, String key, byte[] value) {
        pass(Duration.ofSeconds(1));
        send("desk", partition, key, value);
        settle();
    }

    void publish(int partition, Event event) {
        publish(partition, event.key(), event.bytes());
    }

    void rebalance(ToIntFunction<TopicPartition> owner) {
        members.forEach(member -> member.positions.clear());
        topics.keySet()
                .forEach(partition -> members.get(owner.applyAsInt(partition)).assign(partition));
    }

    /** The member loses its memory, and the group is rebalanced. */
    void crash(int member, ToIntFunction<TopicPartition> owner) {
        members.set(member, new Member());
        rebalance(owner);
    }

    /** Stops every replica, rewinds the sources, and starts again under other settings. */
    void replay(Setup changed) {
        setup = changed;
        commits.clear();
        members.replaceAll(member -> new Member());
        rebalance(partition -> partition.partition() % 2);
    }

    /** Runs until nobody has anything left to do. */
    void settle() {
        for (int written = -1; written < journal.size(); ) {
            written = journal.size();
            for (Member member : members) {
                List.copyOf(member.positions.keySet())
                        .forEach(partition -> member.consume(partition, Integer.MAX_VALUE));
                member.follow(Integer.MAX_VALUE);
                member.writer.writeDueRepeats();
            }
        }
    }

    /** Lets go of the source records that no replica will read again. */
    void trimSources() {
        commits.forEach(
                (partition, commit) -> Collections.fill(topics.get(partition).subList(0, commit.reread()), null));
    }

    Rss feed() {
        return members.get(0).view.feed();
    }

    static Change read(byte[] record) {
        try {
            return JournalFormat.read(record).change();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    final class Member {
        final Newsroom view = new Newsroom(setup, clock);
        final JournalWriter writer = new JournalWriter(
                view.settings.sources(),
                view.settings.topics(),
                view.window,
                new OwnRecords(),
                clock,
                metrics,
                Writes::new);
        final RecordCleaner cleaner = new RecordCleaner(view.settings.sources().values(), clock, Runnable::run);
        final Map<TopicPartition, Integer> positions = new LinkedHashMap<>();
        private final Map<TopicPartition, Integer> committedAtAssignment = new HashMap<>();
        private int applied;

        Member() {
            follow(Integer.MAX_VALUE);
        }

        void follow(int most) {
            for (int end = (int) Math.min(journal.size(), (long) applied + most); applied < end; applied++) {
                view.window.apply(List.of(read(journal.get(applied))));
            }
        }

        void consume(TopicPartition partition, int most) {
            if (take(partition, most)) {
                int next = Math.max(positions.get(partition), committedAtAssignment.get(partition));
                commits.put(partition, new Commit(next, (int)
                        writer.firstHeld(partition).orElse(positions.get(partition))));
            }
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
                        .forEach(group -> group.forEach((record, outcome) ->
                                writer.write(record, outcome, record.offset() < committedAtAssignment.get(partition))));
                writer.awaitAcknowledgements();
                positions.put(partition, to);
            }
            return from < to;
        }

        private void assign(TopicPartition partition) {
            Commit commit = commits.getOrDefault(partition, new Commit(0, 0));
            positions.put(partition, commit.reread());
            committedAtAssignment.put(partition, commit.next());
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
