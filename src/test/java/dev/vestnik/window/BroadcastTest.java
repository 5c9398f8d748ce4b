package dev.vestnik.window;

import static dev.vestnik.testing.Newsroom.START;
import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.outlet.RenderedFeed;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class BroadcastTest {
    private final Newsroom newsroom = new Newsroom();

    private List<String> entries() {
        return newsroom.broadcast("desk", "1").orElseThrow().ofItems("description");
    }

    @Test
    void anEntryMayComeFirstAndMakesItsArticleABroadcast() {
        newsroom.send(Event.entry("1", "7", START).with("link", "/n/1#7"));
        assertThat(newsroom.broadcast("desk", "1")).isEmpty();

        Rss item = newsroom.item(article("1").with("genre", "message"));
        assertThat(item.text("yandex:genre")).isEqualTo("online");
        assertThat(item.text("yandex:online")).startsWith("https://feeds.example.org/feeds/main/online/");
        Rss channel = newsroom.broadcast("desk", "1").orElseThrow();
        assertThat(channel.text("title")).isEqualTo("Новость 1");
        assertThat(channel.text("link")).isEqualTo(Event.link("1"));
        assertThat(channel.text("pubDate")).isEqualTo("Tue, 08 Sep 2026 15:00:00 +0300");
        assertThat(channel.ofItems("link")).containsExactly(Event.link("1") + "#7");
    }

    @Test
    void entriesGoNewestFirstAndCanBeEditedWithdrawnAndScheduled() {
        newsroom.send(article("1"));
        List.of("9", "10", "11").forEach(id -> newsroom.send(Event.entry("1", id, START)));
        newsroom.send(Event.entry("1", "12", START.plusSeconds(60)));
        assertThat(entries()).containsExactly("Запись 11", "Запись 10", "Запись 9");
        newsroom.send(Event.entry("1", "9", START).with("body", "Поправка"));
        newsroom.send(Event.entry("1", "10", START).with("status", "withdrawn"));
        newsroom.pass(Duration.ofMinutes(1));
        assertThat(entries()).containsExactly("Запись 12", "Запись 11", "Поправка");
    }

    @Test
    void aStoryIsABroadcastOnlyWhileAnEntryIsOnAir() {
        newsroom.send(article("1"));
        newsroom.send(Event.entry("1", "1", START.plusSeconds(60)));
        assertThat(newsroom.feed().ofItems("yandex:online")).containsOnlyNulls();
        newsroom.pass(Duration.ofMinutes(1));
        assertThat(newsroom.feed().ofItems("yandex:online")).doesNotContainNull();
        newsroom.send(Event.entry("1", "1", START).with("status", "withdrawn"));
        assertThat(newsroom.feed().ofItems("yandex:online")).containsOnlyNulls();
    }

    @Test
    void theSubFeedExistsExactlyWhileItsArticleIsInTheFeed() {
        newsroom.send("wire", article("1").with("genre", "online"));
        assertThat(newsroom.broadcast("wire", "1").orElseThrow().items()).isEmpty();
        newsroom.send(article("1").with("genre", "online"));
        assertThat(newsroom.broadcast("wire", "1")).isEmpty();
        assertThat(newsroom.broadcast("desk", "1")).isPresent();
        newsroom.pass(Duration.ofDays(8));
        assertThat(newsroom.broadcast("desk", "1")).isEmpty();
    }

    @Test
    void entriesOfDifferentArticlesMayShareAnId() {
        newsroom.send(article("1"));
        newsroom.send(Event.entry("1", "1", START));
        newsroom.send(Event.entry("2", "1", START).with("status", "withdrawn"));
        assertThat(entries()).containsExactly("Запись 1");
    }

    @Test
    void aFurtherEntryDoesNotRebuildTheMainFeed() {
        newsroom.send(article("1"));
        newsroom.send(Event.entry("1", "1", START));
        RenderedFeed before = newsroom.rendered();
        newsroom.send(Event.entry("1", "2", START));
        assertThat(entries()).hasSize(2);
        assertThat(newsroom.rendered()).isSameAs(before);
    }

    @Test
    void aBroadcastMayUseItsDescriptionAsItsText() {
        assertThat(newsroom.item(article("1").with("'genre':'online','body':'','description':'Следим.'"))
                        .text("yandex:full-text"))
                .isEqualTo("Следим.");
    }
}
