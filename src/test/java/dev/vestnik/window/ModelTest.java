package dev.vestnik.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.article.Change;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.window.ReferenceModel.Kind;
import dev.vestnik.window.ReferenceModel.Said;
import dev.vestnik.window.ReferenceModel.Sent;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random newsrooms, with few ids and links so that they collide, against {@link ReferenceModel}. */
class ModelTest {
    private static final List<String> SOURCES = List.of("desk", "wire");
    private static final List<Kind> KINDS = List.of(
            Kind.PUBLISH,
            Kind.PUBLISH,
            Kind.PUBLISH,
            Kind.PUBLISH,
            Kind.PUBLISH,
            Kind.PUBLISH,
            Kind.BAD_EDIT,
            Kind.WITHDRAW,
            Kind.TOMBSTONE,
            Kind.UNKNOWN_STATUS);
    private static final List<Integer> HOURS_AHEAD = List.of(0, 0, 0, -1, -1, -30, -190, -200, 1, 5, 160, 170);
    private static final List<Integer> PAUSES = List.of(0, 0, 0, 1, 1, 3, 20, 70);

    private final Newsroom running = new Newsroom();
    private final List<Sent> sent = new ArrayList<>();
    private final List<Sent> delivered = new ArrayList<>();
    private final List<Sent> underWay = new ArrayList<>();
    private Random random;

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theFeedIsTheModelsWhateverTheOrderAndOnAnyReplica(int seed) {
        random = new Random(seed);
        int itemsSeen = 0;
        for (int step = 0; step < 150; step++) {
            running.pass(Duration.ofHours(any(PAUSES)));
            Said said = !sent.isEmpty() && random.nextInt(4) == 0
                    ? any(sent.subList(Math.max(0, sent.size() - 15), sent.size()))
                            .said()
                    : invent(step);
            sent.add(new Sent(said, running.clock.instant(), random.nextInt(2), step));
            underWay.add(sent.get(step));
            while (!underWay.isEmpty() && random.nextInt(3) > 0) {
                deliver(random.nextInt(5) == 0 ? any(sent) : underWay.remove(random.nextInt(underWay.size())));
            }
            if (random.nextInt(10) == 0) {
                running.window.sweep();
            }
            List<String> feed = observed(running);
            assertThat(feed)
                    .as("at step %s", step)
                    .isEqualTo(new ReferenceModel(delivered, running.clock.instant()).feed(SOURCES));
            itemsSeen += feed.size();
            if (step % 50 == 49) {
                assertThat(restarted().bytes("main")).isEqualTo(running.bytes("main"));
            }
        }
        assertThat(itemsSeen)
                .as("a run in which nothing is ever shown proves nothing")
                .isPositive();
    }

    /** A new replica, on a journal that is in another order and from which Kafka has deleted some of what it may. */
    private Newsroom restarted() {
        List<Change> journal = new ArrayList<>(running.journal);
        journal.removeIf(change ->
                change.cleanedAt().plus(Duration.ofDays(16)).isBefore(running.clock.instant()) && random.nextBoolean());
        Collections.shuffle(journal, random);
        Newsroom replica = new Newsroom();
        replica.clock.set(running.clock.instant());
        replica.apply(journal);
        return replica;
    }

    private Said invent(int step) {
        Instant now = running.clock.instant();
        Kind kind = any(KINDS);
        String id = "a" + random.nextInt(4);
        if (kind == Kind.TOMBSTONE) {
            return new Said(any(SOURCES), id, null, kind, null, null, null, null);
        }
        String entry = random.nextInt(4) == 0 ? "e" + random.nextInt(3) : null;
        Instant updatedAt =
                random.nextInt(4) == 0 ? null : now.plus(any(List.of(0, 0, 0, -1, -50, 3, 400)), ChronoUnit.HOURS);
        String link = entry != null ? null : Event.link(random.nextInt(4) == 0 ? "a" + random.nextInt(6) : id);
        return new Said(
                any(SOURCES),
                id,
                entry,
                kind,
                "Версия " + step,
                link,
                now.plus(any(HOURS_AHEAD), ChronoUnit.HOURS),
                updatedAt);
    }

    private void deliver(Sent event) {
        delivered.add(event);
        Said said = event.said();
        byte[] value = said.kind() == Kind.TOMBSTONE ? null : json(said).bytes();
        running.apply(List.of(running.process(
                        said.source(),
                        new SourceRecord(said.id(), value, event.at(), event.partition(), event.offset()))
                .get(0)
                .change()));
    }

    private static Event json(Said said) {
        String text = said.kind() == Kind.BAD_EDIT ? "" : said.text();
        Event event = said.entry() == null
                ? Event.article(said.id(), said.publishedAt()).titled(text).with("link", said.link())
                : Event.entry(said.id(), said.entry(), said.publishedAt()).with("body", text);
        return event.updated(said.updatedAt())
                .with(
                        "status",
                        Map.of(Kind.WITHDRAW, "withdrawn", Kind.UNKNOWN_STATUS, "review")
                                .getOrDefault(said.kind(), "published"));
    }

    private static List<String> observed(Newsroom newsroom) {
        return newsroom.feed().items().stream()
                .map(item -> {
                    String online = item.text("yandex:online");
                    List<String> entries = online == null
                            ? List.of()
                            : Rss.channel(newsroom.press("main")
                                            .broadcast(online.substring(online.lastIndexOf('/') + 1))
                                            .join()
                                            .orElseThrow()
                                            .plain()
                                            .copy())
                                    .ofItems("description");
                    assertThat(entries.isEmpty()).isEqualTo(online == null);
                    return item.text("title") + " " + item.text("link") + " " + entries;
                })
                .toList();
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
