package dev.vestnik.connector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.vestnik.testing.Broker;
import dev.vestnik.testing.FakeNewsSite;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Setup;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A polled source gets another name and another format, while its site goes on listing a withdrawn story. */
class ChangedSourceIT {
    private static final Broker KAFKA = Broker.shared();
    private static final String TOPIC = new Setup("changed").topic("site");

    @AutoClose
    private final FakeSite server = new FakeSite();

    private final FakeNewsSite site = new FakeNewsSite(server);

    private Replica serve(String name, String format) {
        String source = "sources." + name + ".";
        return Replica.ready(
                new Setup("changed")
                        .source(name, format)
                        .set(source + "topic", TOPIC)
                        .set(source + "site", server.url())
                        .set(source + "poll.url", server.url() + "/rss.xml")
                        .set(source + "poll.every", "1s")
                        .set("feeds.main.sources", name)
                        // Each replica waits for the session of the one that was killed before it.
                        .setAny("kafka.session.timeout.ms", "3000")
                        .setAny("kafka.heartbeat.interval.ms", "300"),
                KAFKA);
    }

    private void publish(int id) {
        FakeNewsSite.Story story = site.add(id, Instant.now().minusSeconds(100 - id));
        story.item = "<content:encoded><![CDATA[" + story.text + "]]></content:encoded>";
    }

    private static List<String> numbers(Replica replica) {
        return replica.feed().titles().stream()
                .map(title -> title.split(" ", 3)[1])
                .toList();
    }

    @Test
    void theWithdrawnStoryStaysOutAndTheOthersStayIn() {
        IntStream.of(1, 2).forEach(this::publish);
        try (Replica replica = serve("site", "pages")) {
            await().until(() -> numbers(replica).size() == 2);
            KAFKA.send(TOPIC, "2", null);
            await().until(() -> numbers(replica).equals(List.of("1")));
        }
        // Only the topic has the first story now.
        site.stories.get(1).isListed = false;
        publish(3);
        try (Replica replica = serve("city", "pages")) {
            await().until(() -> numbers(replica).containsAll(List.of("3", "1")));
            publish(4);
            await().until(() -> numbers(replica).contains("4"));
            assertThat(numbers(replica)).containsExactly("4", "3", "1");
        }
        try (Replica replica = serve("city", "rss")) {
            publish(5);
            await().until(() -> numbers(replica).contains("5")
                    && replica.manage("/api/sources").body().contains("\"done\""));
            assertThat(numbers(replica)).containsExactly("5", "4", "3", "1");
        }
    }
}
