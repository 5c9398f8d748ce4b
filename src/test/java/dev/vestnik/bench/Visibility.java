package dev.vestnik.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * From publishing a story to a client having the whole gzipped feed with it, against a record passing a bare relay from
 * one topic to another and reaching a consumer.
 */
final class Visibility {
    private static final int PER_SECOND = 100;

    /**
     * The sides take short turns, and a round pools the times of its turns. So a stall of the machine meets both sides
     * alike, and a p99 rests on 40 events.
     */
    private static final int EVENTS_A_TURN = 200;

    private static final int TURNS_A_ROUND = 20;
    private static final int WARM_UP_TURNS = 60;
    private static final Pattern MARK = Pattern.compile("Метка (\\d+)");

    /** New stories are at the top of the feed, and none has more bytes than this. */
    private static final int BYTES_A_STORY = 6000;

    /** Something that waits briefly, and returns the text that has arrived. */
    private interface Watcher {
        String arrived() throws IOException;
    }

    private final Rig rig;
    private final ScheduledExecutorService publisher = Executors.newSingleThreadScheduledExecutor();
    private final ConcurrentNavigableMap<Integer, Long> awaited = new ConcurrentSkipListMap<>();
    private final AtomicInteger newest = new AtomicInteger();
    private int published;
    private int perSecond;
    private long arrivedAt;
    private long lastDate;

    private Visibility(Rig rig) {
        this.rig = rig;
    }

    static void run(Rig rig) throws Exception {
        Visibility visibility = new Visibility(rig);
        Setup setup = rig.setup();
        List.of("in", "out").forEach(name -> rig.kafka().create(setup.topic(name), Map.of()));
        try (Replica replica = rig.filled(setup, Rig.USUAL_STORIES, Rig.JVM);
                FeedClient poller = new FeedClient(replica);
                Program relay = rig.baseline("relay", setup.topic("in"), setup.topic("out"));
                Consumer<byte[], byte[]> consumer = rig.kafka().cluster().reader(IsolationLevel.READ_UNCOMMITTED)) {
            consumer.assign(
                    List.of(new TopicPartition(setup.topic("out"), 0), new TopicPartition(setup.topic("out"), 1)));
            Callable<List<Double>> vestnik = () -> visibility.turn(setup.topic("desk"), () -> {
                poller.poll(Rig.FEED);
                visibility.arrivedAt = System.nanoTime();
                if (poller.length() == 0) {
                    LockSupport.parkNanos(1_000_000);
                }
                return poller.text(visibility.depth() * BYTES_A_STORY);
            });
            Callable<List<Double>> baseline = () -> visibility.turn(setup.topic("in"), () -> {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(100));
                visibility.arrivedAt = System.nanoTime();
                return StreamSupport.stream(records.spliterator(), false)
                        .map(record -> new String(record.value(), UTF_8))
                        .collect(joining());
            });
            // Both are warmed up at a higher rate, which gets the JIT compilers done sooner.
            visibility.perSecond = 5 * PER_SECOND;
            Pairs.alternate(WARM_UP_TURNS, vestnik, baseline, (ours, theirs) -> {});
            visibility.perSecond = PER_SECOND;
            Pairs medians = new Pairs();
            Pairs tails = new Pairs();
            for (int round = 0; round < rig.rounds(); round++) {
                Pairs.alternate(TURNS_A_ROUND, vestnik, baseline, (ours, theirs) -> {
                    medians.add(pooled(ours, 0.5), pooled(theirs, 0.5));
                    tails.add(pooled(ours, 0.99), pooled(theirs, 0.99));
                });
            }
            medians.atMost(5, "Publish to visible at 100 events a second, median", "ms");
            tails.atMost(5, "The same, p99", "ms");
            assertThat(relay.isAlive()).isTrue();
        } finally {
            visibility.publisher.shutdownNow();
        }
    }

    private static double pooled(List<List<Double>> turns, double share) {
        return Pairs.percentile(turns.stream().flatMap(List::stream).toList(), share);
    }

    /** How far down the feed the oldest awaited story can be. */
    private int depth() {
        return awaited.isEmpty() ? 0 : newest.get() - awaited.firstKey() + 5;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A story that is not sent never arrives, which fails the run.
    private List<Double> turn(String topic, Watcher watcher) throws IOException {
        for (int i = 0; i < EVENTS_A_TURN; i++) {
            int number = Rig.USUAL_STORIES + published++;
            // It takes the place of the oldest story, so that the feed keeps its usual size.
            String id = "s" + number % Rig.USUAL_STORIES;
            byte[] story = rig.corpus()
                    .story(number % Rig.USUAL_STORIES, Instant.EPOCH)
                    .titled("Метка " + number)
                    .without("updatedAt")
                    .without("publishedAt")
                    .bytes();
            publisher.schedule(
                    () -> {
                        // No two share a date, so each new story goes to the very top.
                        lastDate = Math.max(lastDate + 1, System.currentTimeMillis() - 1000);
                        byte[] dated = ("{\"publishedAt\":" + lastDate + "," + new String(story, UTF_8).substring(1))
                                .getBytes(UTF_8);
                        newest.set(number);
                        awaited.put(number, System.nanoTime());
                        rig.kafka().producer().send(new ProducerRecord<>(topic, id.getBytes(UTF_8), dated));
                    },
                    100 + i * 1000L / perSecond,
                    TimeUnit.MILLISECONDS);
        }
        List<Double> millis = new ArrayList<>();
        for (long start = System.nanoTime(); millis.size() < EVENTS_A_TURN; ) {
            assertThat(Pairs.millisSince(start))
                    .as("the time allowed for the stories %s to arrive", awaited.keySet())
                    .isLessThan(60_000);
            MARK.matcher(watcher.arrived())
                    .results()
                    .flatMap(mark -> Stream.ofNullable(awaited.remove(Integer.valueOf(mark.group(1)))))
                    .forEach(sentAt -> millis.add((arrivedAt - sentAt) / 1e6));
        }
        return millis;
    }
}
