package dev.vestnik.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.model.Horizon;
import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** From a source topic to the feed and the rejected topic, through a real broker and real HTTP. */
class PublishingIT {
    private static final Broker KAFKA = Broker.shared();
    private static final Setup SETUP = new Setup("publishing")
            .feed("sport", "desk")
            .set("feeds.sport.categories", "Спорт")
            .feed("small", "desk")
            .set("feeds.small.categories", "Объём")
            .set("feeds.small.max-size", "2000")
            .feed("dzen", "desk")
            .set("feeds.dzen.profile", "dzen");
    private static final String DESK = SETUP.topic("desk");

    @AutoClose
    private static final Replica REPLICA = Replica.ready(SETUP, KAFKA);

    private final Instant past = Instant.now().minusSeconds(3600);

    private static void awaitCommitted() {
        await().until(() -> KAFKA.lag(SETUP.topic("journal"), DESK) == 0);
    }

    private static List<ConsumerRecord<byte[], byte[]>> rejected(String key) {
        return KAFKA.read(SETUP.topic("rejected")).stream()
                .filter(record -> key.equals(new String(record.key(), UTF_8)))
                .toList();
    }

    @Test
    void aStoryIsPublishedEditedAndWithdrawn() {
        KAFKA.send(DESK, Event.article("life", past));
        REPLICA.awaitItem("life");
        KAFKA.send(DESK, Event.article("life", past).titled("Правка"));
        await().until(() -> REPLICA.feed().titles().contains("Правка"));
        KAFKA.send(DESK, "life", null);
        await().until(() -> REPLICA.feed().item("life") == null);
    }

    @Test
    void oneEventServesYandexAndDzenSideBySide() {
        KAFKA.send(DESK, Event.article("both", past).with("body", "<p>Паром <strong>ушёл</strong>.</p>"));
        assertThat(REPLICA.awaitItem("both").text("yandex:full-text")).isEqualTo("Паром ушёл.");
        assertThat(REPLICA.feed("dzen").item("both").text("content:encoded")).isEqualTo("<p>Паром <b>ушёл</b>.</p>");
    }

    @Test
    void aStaleVersionDoesNotReplaceANewerOne() {
        KAFKA.send(DESK, Event.article("order", past).titled("Новая").updated(past.plusSeconds(2)));
        KAFKA.send(DESK, Event.article("order", past).titled("Старая").updated(past.plusSeconds(1)));
        KAFKA.send(DESK, Event.entry("order", "1", past));
        await().until(() -> REPLICA.awaitItem("order").text("yandex:online") != null);
        assertThat(REPLICA.feed().item("order").text("title")).isEqualTo("Новая");
    }

    @Test
    void storiesComeDueAndExpireWithNoEvent() {
        Instant turn = Instant.now().plusSeconds(6);
        KAFKA.send(DESK, Event.article("due", turn));
        KAFKA.send(DESK, Event.article("aging", turn.minus(Horizon.WINDOW)));
        REPLICA.awaitItem("aging");
        REPLICA.awaitItem("due");
        assertThat(Instant.now()).isAfter(turn.minusMillis(1));
        assertThat(REPLICA.feed().item("aging")).isNull();
    }

    @Test
    void theFirstSourceDecidesAboutASharedLink() {
        KAFKA.send(SETUP.topic("wire"), Event.article("shared", past).titled("С ленты"));
        REPLICA.awaitItem("shared");
        KAFKA.send(DESK, Event.article("shared", past).titled("Своя"));
        await().until(() -> REPLICA.feed().item("shared").text("title").equals("Своя"));
        KAFKA.send(DESK, Event.withdrawal("shared"));
        await().until(() -> REPLICA.feed().item("shared") == null);
    }

    @Test
    void sectionFeedsTakeTheirCategoryUpToTheirCap() {
        KAFKA.send(DESK, Event.article("match", past).with("category", "Спорт"));
        for (int i = 0; i < 3; i++) {
            KAFKA.send(
                    DESK,
                    Event.article("big" + i, past.plusSeconds(i))
                            .with("category", "Объём")
                            .with("body", "я".repeat(250)));
        }
        List.of("match", "big0", "big1", "big2").forEach(REPLICA::awaitItem);
        assertThat(REPLICA.feed("sport").titles()).containsExactly("Новость match");
        assertThat(REPLICA.feed("small").titles()).containsExactly("Новость big2", "Новость big1");
    }

    @Test
    void aBroadcastsEntriesMayComeFirstAndChangeUntilItsArticleGoes() {
        KAFKA.send(DESK, Event.entry("live", "1", past));
        KAFKA.send(DESK, Event.entry("live", "2", past));
        KAFKA.send(DESK, Event.article("live", past));
        String path =
                URI.create(REPLICA.awaitItem("live").text("yandex:online")).getPath();
        assertThat(Rss.channel(REPLICA.get(path).body()).ofItems("description"))
                .containsExactly("Запись 2", "Запись 1");

        KAFKA.send(DESK, Event.entry("live", "1", past).with("body", "Поправка"));
        KAFKA.send(DESK, Event.entry("live", "2", past).with("status", "withdrawn"));
        await().until(() ->
                Rss.channel(REPLICA.get(path).body()).ofItems("description").equals(List.of("Поправка")));
        KAFKA.send(DESK, Event.withdrawal("live"));
        await().until(() -> REPLICA.get(path).statusCode() == 404);
    }

    @Test
    void badRecordsGoToTheRejectedTopicAndTheOnesBehindThemFlowOn() {
        byte[] garbage = {'{', 'o', 'o', 'p', 's'};
        RecordMetadata first = KAFKA.send(DESK, "bad", garbage);
        KAFKA.send(DESK, Event.article("bad", past).without("title"));
        KAFKA.send(
                DESK,
                "bad",
                ("[" + Event.article("good", past) + ","
                                + Event.article("bad", past).with("tags", 5) + "]")
                        .getBytes(UTF_8));
        awaitCommitted();

        List<ConsumerRecord<byte[], byte[]>> copies = rejected("bad");
        assertThat(copies)
                .extracting(copy -> Broker.header(copy, "vestnik-rule"))
                .containsExactly("event-malformed", "title-missing", "field-invalid");
        assertThat(copies.get(0).value()).isEqualTo(garbage);
        assertThat(Broker.header(copies.get(0), "vestnik-origin"))
                .isEqualTo(DESK + "/" + first.partition() + "/" + first.offset());
        assertThat(Stream.of("source", "id", "link", "message")
                        .map(name -> Broker.header(copies.get(2), "vestnik-" + name)))
                .containsExactly(
                        "desk", "bad", Event.link("bad"), "the field tags must be an array, but is the number 5");
        assertThat(copies.get(2).value())
                .isEqualTo(Event.article("bad", past).with("tags", 5).bytes());
        REPLICA.awaitItem("good");
    }

    @Test
    void anUnchangedStoryDoesNotGrowTheJournalButAChangeBackDoes() {
        Event story = Event.article("polled", past);
        List.of(story, story, story, story.titled("Другая"), story, story).forEach(event -> KAFKA.send(DESK, event));
        awaitCommitted();
        assertThat(KAFKA.read(SETUP.topic("journal")))
                .filteredOn(record -> new String(record.key(), UTF_8).equals("desk/polled"))
                .hasSize(3);
        await().until(() -> REPLICA.feed().titles().contains("Новость polled"));
    }

    @Test
    void aRecordsHeadersCannotRedirectOrDisguiseIt() {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                DESK, "headers".getBytes(UTF_8), Event.article("headers", past).bytes());
        record.headers()
                .add("REPLY_TOPIC", "elsewhere".getBytes(UTF_8))
                .add("content-type", "application/cloudevents+json".getBytes(UTF_8));
        Broker.answer(KAFKA.producer().send(record));
        assertThat(REPLICA.awaitItem("headers").text("title")).isEqualTo("Новость headers");
    }

    @Test
    void aWithdrawalThatLosesToTheVersionBeforeItIsReported() {
        KAFKA.send(DESK, Event.article("stubborn", past).updated(past.plusSeconds(2)));
        REPLICA.awaitItem("stubborn");
        KAFKA.send(DESK, Event.withdrawal("stubborn").updated(past.plusSeconds(1)));
        await().until(() -> REPLICA.metric("vestnik_feed_ignored_withdrawals{feed=\"main\"") == 1);
        assertThat(REPLICA.program().out())
                .contains("A withdrawal did not take effect: feed=main source=desk id=\"stubborn\"");
    }
}
