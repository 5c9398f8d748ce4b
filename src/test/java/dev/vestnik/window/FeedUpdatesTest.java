package dev.vestnik.window;

import static dev.vestnik.testing.Newsroom.START;
import static dev.vestnik.testing.Newsroom.article;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.Takedown;
import dev.vestnik.outlet.Feed;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.outlet.RenderedFeed;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The feeds are updated change by change. They must equal feeds that are built anew, and do no needless work. */
class FeedUpdatesTest {
    private static final List<String> SOURCES = List.of("desk", "wire", "agency");

    private final Newsroom newsroom = new Newsroom(new Setup()
            .source("agency", "ninjs")
            .set("sources.agency.link-template", "https://news.example.org/n/{id}")
            .feed("wires", "agency,wire")
            .feed("sport", "desk")
            .set("feeds.sport.categories", "Спорт")
            .set("feeds.map.title", "Заречный вестник")
            .set("feeds.map.sources", "wire,agency,desk")
            .set("feeds.map.profile", "google-news"));
    private final List<Takedown> takedowns = new ArrayList<>();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void afterAnyHistoryEachFeedEqualsOneBuiltAnew(int seed) {
        Random random = new Random(seed);
        for (int step = 0; step < 80; step++) {
            act(random);
            Window anew = Window.of(newsroom.clock);
            anew.apply(newsroom.journal);
            takedowns.forEach(anew::apply);
            for (Feed feed : newsroom.settings.feeds().values()) {
                assertThat(describe(newsroom.renderer(feed.name())))
                        .as("the feed %s after step %s", feed.name(), step)
                        .isEqualTo(describe(new FeedRenderer(feed, anew, Runnable::run)));
            }
        }
    }

    @Test
    void anEditRebuildsOnlyTheFeedsThatShowTheStory() {
        Event story = article("1").with("category", "Город");
        assertThat(rebuiltBy(() -> newsroom.send(story))).containsExactly("main", "map");
        assertThat(rebuiltBy(() -> newsroom.send(story.with("category", "Спорт"))))
                .containsExactly("main", "map", "sport");
        assertThat(rebuiltBy(() -> newsroom.send("wire", article("2").titled(""))))
                .isEmpty();
    }

    @Test
    void aWithdrawalOrATakedownAlsoRebuildsTheFeedsThatLinkToTheStory() {
        List.of("1", "2").forEach(id -> newsroom.send(article(id)));
        newsroom.send("wire", article("3").with("related", List.of(Map.of("url", "/n/1", "title", "Ранее"))));
        assertThat(rebuiltBy(() -> newsroom.send(article("1").titled("Правка"))))
                .containsExactly("main", "map");
        assertThat(rebuiltBy(() -> newsroom.send(Event.withdrawal("1")))).containsExactly("main", "map", "wires");
        assertThat(rebuiltBy(() -> newsroom.send(article("1").titled("Снова"))))
                .containsExactly("main", "map", "wires");
        assertThat(rebuiltBy(() -> takeDown("desk", "2", Event.link("2"), false)))
                .containsExactly("main", "map");
        assertThat(rebuiltBy(() -> takeDown("desk", "1", Event.link("1"), false)))
                .containsExactly("main", "map", "wires");
    }

    @Test
    void theClockRebuildsOnlyTheFeedsInWhichAStoryComesDueOrExpires() {
        assertThat(rebuiltBy(() -> newsroom.send(Event.article("1", START.plusSeconds(60)))))
                .isEmpty();
        assertThat(rebuiltBy(() -> newsroom.pass(Duration.ofMinutes(1)))).containsExactly("main", "map");
        assertThat(rebuiltBy(() -> newsroom.pass(Duration.ofDays(2)))).containsExactly("map");
        assertThat(rebuiltBy(() -> newsroom.pass(Duration.ofDays(6)))).containsExactly("main");
    }

    @Test
    void aStoryIsEmbargoedAgainIfTheClockIsSetBack() {
        newsroom.send(Event.article("1", START.plusSeconds(60)));
        newsroom.pass(Duration.ofHours(1));
        assertThat(newsroom.feed().items()).hasSize(1);
        newsroom.pass(Duration.ofHours(-1));
        assertThat(newsroom.feed().items()).isEmpty();
    }

    /** One replica may renew a takedown just after another has written its restoration. */
    @Test
    void aSweepKeepsTheTimeAtWhichARestorationIsForgotten() {
        takeDown("desk", "1", Event.link("1"), false);
        takeDown("desk", "1", Event.link("1"), true);
        newsroom.pass(Duration.ofMinutes(1));
        newsroom.window.apply(takedowns.get(0).renewed(newsroom.clock.instant()));
        newsroom.window.sweep();
        newsroom.pass(Horizon.RETENTION.minusMinutes(2));
        newsroom.send("wire", Event.article("1", newsroom.clock.instant()));
        assertThat(newsroom.feed().items()).hasSize(1);
        newsroom.pass(Duration.ofSeconds(90));
        assertThat(newsroom.window.takedownsInForce()).hasSize(1);
        assertThat(newsroom.feed().items()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChainOfEmbargoedUpdatesReplacesItsStoryOnlyOnceOneIsDue(boolean isLastDue) {
        int length = 30;
        for (int i = 1; i <= length; i++) {
            boolean isDue = i == 1 || (isLastDue && i == length);
            newsroom.send(
                    "agency",
                    Event.of("'type':'text','body_html':'<p>Текст новости.</p>'")
                            .with("guid", "" + i)
                            .with("headline", "Сообщение " + i)
                            .with("firstpublished", isDue ? START : START.plus(Duration.ofDays(1)))
                            .with("evolvedfrom", "" + (i - 1))
                            .toString());
        }
        assertThat(newsroom.feed("wires").titles()).containsExactly("Сообщение " + (isLastDue ? length : 1));
        assertThat(newsroom.renderer("wires").scheduled()).isEqualTo(isLastDue ? 0 : length - 1);
    }

    @Test
    void aStoryOnWhichAnOutletFailsStaysOutAndStopsNoOther() {
        FeedStories feed =
                newsroom.window.addFeed(newsroom.renderer("main").feed().scope(), article -> {
                    if (article.title().endsWith("1")) {
                        throw new IllegalStateException("a fault in a profile");
                    }
                    return true;
                });
        List.of("1", "2").forEach(id -> newsroom.send(article(id)));
        assertThat(feed.contents().exported())
                .extracting(story -> story.key().id())
                .containsExactly("2");
        assertThat(newsroom.feed().items()).hasSize(2);
    }

    private List<String> rebuiltBy(Runnable action) {
        Map<String, RenderedFeed> before = new TreeMap<>();
        newsroom.settings.feeds().keySet().forEach(feed -> before.put(feed, rendered(feed)));
        action.run();
        return before.keySet().stream()
                .filter(feed ->
                        !rendered(feed).snapshot().equals(before.get(feed).snapshot()))
                .toList();
    }

    private RenderedFeed rendered(String feed) {
        return newsroom.renderer(feed).rendered().join();
    }

    private static String describe(FeedRenderer renderer) {
        return new String(renderer.rendered().join().snapshot().plain().copy(), UTF_8)
                + renderer.placements().values().stream()
                        .map(story -> story.key() + " " + story.state() + " " + story.rival())
                        .sorted()
                        .toList();
    }

    /** Few ids and pages, so that stories often share a page, replace each other and link to each other. */
    private void act(Random random) {
        String source = SOURCES.get(random.nextInt(SOURCES.size()));
        String id = "" + random.nextInt(5);
        String link = Event.link("" + random.nextInt(7));
        Instant date = newsroom.clock.instant().plus(Duration.ofHours(random.nextInt(120) - 90));
        int roll = random.nextInt(20);
        if (roll < 3) {
            newsroom.pass(Duration.ofHours(1L << random.nextInt(8)));
        } else if (roll < 4) {
            newsroom.window.sweep();
        } else if (roll < 6) {
            takeDown(source, id, link, random.nextInt(3) > 0);
        } else if (roll < 9) {
            newsroom.send(source, id, null);
        } else if (source.equals("agency")) {
            newsroom.send(
                    source,
                    Event.of("'type':'text','body_html':'<p>Текст новости.</p>'")
                            .with("guid", id)
                            .with("headline", roll == 9 ? "" : "Сообщение " + random.nextInt(99))
                            .with("firstpublished", date)
                            .with("evolvedfrom", "" + random.nextInt(12))
                            .toString());
        } else if (roll < 11) {
            newsroom.send(
                    source,
                    Event.entry(id, "" + random.nextInt(2), date)
                            .with("status", roll == 9 ? "withdrawn" : "published"));
        } else {
            newsroom.send(
                    source,
                    Event.article(id, date)
                            .titled(roll == 11 ? "" : "Новость " + random.nextInt(99))
                            .with("link", link)
                            .with("category", random.nextBoolean() ? "Спорт" : "Город")
                            .with("related", List.of(Map.of("url", "/n/" + random.nextInt(7), "title", "Ранее"))));
        }
    }

    private void takeDown(String source, String id, String link, boolean restores) {
        newsroom.pass(Duration.ofSeconds(1));
        Instant now = newsroom.clock.instant();
        Takedown takedown =
                new Takedown(new ArticleKey(source, id), link, null, restores, "editor", "a reason", now, now);
        takedowns.add(takedown);
        newsroom.window.apply(takedown);
    }
}
