package dev.vestnik.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.model.rules.Limit;
import dev.vestnik.pipeline.Oversized;
import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The replica has a heap of 256 MB, and exits if it runs out. */
class LimitsIT {
    private static final Broker KAFKA = Broker.shared();
    private static final Setup SETUP = new Setup("limits").source("wire", "rss");
    private static final String REJECTED = SETUP.topic("rejected");

    private static Replica replica;

    @BeforeAll
    static void start() {
        KAFKA.create(REJECTED, Map.of("max.message.bytes", "100000"));
        replica = Replica.ready(SETUP, KAFKA);
    }

    @AfterAll
    static void stop() {
        replica.close();
    }

    static List<Oversized> oversized() {
        return Oversized.all(Instant.now());
    }

    private static ConsumerRecord<byte[], byte[]> rejectionOf(RecordMetadata sent) {
        await().failFast(() -> !replica.program().isAlive())
                .until(() -> KAFKA.lag(SETUP.topic("journal"), sent.topic()) == 0);
        return KAFKA.read(REJECTED).stream()
                .filter(copy -> Broker.header(copy, "vestnik-origin")
                        .equals(sent.topic() + "/" + sent.partition() + "/" + sent.offset()))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("oversized")
    void anEventPastALimitIsRejectedByNameAndItsCopyIsCutToFit(Oversized event) {
        byte[] payload = event.payload().get().getBytes(UTF_8);
        ConsumerRecord<byte[], byte[]> copy = rejectionOf(KAFKA.send(SETUP.topic(event.source()), "big", payload));
        assertThat(Broker.header(copy, "vestnik-rule"))
                .isEqualTo(event.limit().finding().rule());
        assertThat(Broker.header(copy, "vestnik-message"))
                .endsWith(event.limit().finding().message());
        assertThat(Broker.header(copy, "vestnik-truncated") != null).isEqualTo(payload.length > 100_000);
    }

    @Test
    void aWholeFeedOfNineMegabytesPassesAgainAndAgain() {
        Instant now = Instant.now();
        String feed = IntStream.range(0, 2000)
                .mapToObj(n ->
                        "<item><title>Новость %s</title><link>/n/r%s</link><pubDate>%s</pubDate><content:encoded><![CDATA[%s]]></content:encoded></item>"
                                .formatted(
                                        n, n, now, "<p>Слово за слово, и вот уже целый абзац текста.</p>".repeat(50)))
                .collect(joining("", "<rss><channel>", "</channel></rss>"));
        assertThat(feed.getBytes(UTF_8)).hasSizeGreaterThan(9_000_000);
        long journaled = KAFKA.size(SETUP.topic("journal"));
        IntStream.range(0, 5).forEach(poll -> KAFKA.send(SETUP.topic("wire"), "feed", feed.getBytes(UTF_8)));
        await().until(() -> KAFKA.lag(SETUP.topic("journal"), SETUP.topic("wire")) == 0);
        assertThat(KAFKA.size(SETUP.topic("journal")) - journaled).isEqualTo(2000);
        replica.awaitItem("r1999");
    }

    @Test
    void aBroadcastTakesEditsButNoNewEntryPastItsLimit() {
        Instant now = Instant.now();
        String desk = SETUP.topic("desk");
        KAFKA.send(desk, Event.article("live", now));
        KAFKA.send(
                desk,
                "live",
                IntStream.range(0, Limit.ENTRIES.most())
                        .mapToObj(n -> Event.entry("live", "e" + n, now).toString())
                        .collect(joining("\n"))
                        .getBytes(UTF_8));
        KAFKA.send(desk, Event.entry("live", "e0", now).with("body", "Поправка"));
        assertThat(Broker.header(rejectionOf(KAFKA.send(desk, Event.entry("live", "extra", now))), "vestnik-message"))
                .isEqualTo(Limit.ENTRIES.finding().message());
        String path = URI.create(await().until(() -> replica.awaitItem("live").text("yandex:online"), Objects::nonNull))
                .getPath();
        assertThat(await().until(
                                () -> Rss.channel(replica.get(path).body()).ofItems("description"),
                                entries -> entries.contains("Поправка")))
                .hasSize(Limit.ENTRIES.most());
    }

    @Test
    void anArticleTooLargeForTheJournalTopicIsRejectedAndTheLastGoodVersionStays() {
        Event story = Event.article("long", Instant.now());
        KAFKA.send(SETUP.topic("desk"), story);
        replica.awaitItem("long");
        KAFKA.alter(SETUP.topic("journal"), "max.message.bytes", "300000");
        try {
            ConsumerRecord<byte[], byte[]> copy =
                    rejectionOf(KAFKA.send(SETUP.topic("desk"), story.with("body", "слово ".repeat(50_000))));
            assertThat(Broker.header(copy, "vestnik-message")).contains("max.message.bytes of limits.journal");
            assertThat(replica.awaitItem("long").text("yandex:full-text")).isEqualTo("Текст новости.");
        } finally {
            KAFKA.alter(SETUP.topic("journal"), "max.message.bytes", "1048588");
        }
    }

    @Test
    void everyLimitIsInTheManual() {
        for (Limit limit : Limit.values()) {
            assertThat(Manual.page("docs/guarantees.md"))
                    .contains("| " + limit.finding().message().replace("over the limit of ", "") + " |");
        }
    }
}
