package dev.vestnik.connector.poll;

import static dev.vestnik.connector.poll.DocumentPollerTest.feed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.FakeWordPress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Caches, wrong 304s and repeated documents bring back nothing that was retracted. */
class OldCopiesTest {
    private static final String DATE = "2026-09-08T11:00:00Z";

    @Test
    void behindACacheAPostAppearsIsCorrectedAndLeavesForItsPassword() {
        try (PolledNewsroom polled = new PolledNewsroom("wordpress")) {
            FakeWordPress site = new FakeWordPress(polled.newsroom.clock, 1);
            polled.site.answer(FakeSite.cached(site));
            assertThat(polled.round()).containsExactly("Пост 1");
            site.edit(1, "'title':'Исправлен'");
            assertThat(polled.round()).containsExactly("Исправлен");
            site.protect(1);
            assertThat(polled.round()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCorrectedPostNeverComesBackWithItsOldText(boolean isListingOldToo) {
        try (PolledNewsroom polled = new PolledNewsroom("wordpress")) {
            FakeWordPress site = new FakeWordPress(polled.newsroom.clock, 1);
            FakeWordPress old = site.snapshot();
            polled.site.answer(site);
            polled.round();
            site.posts.clear();
            assertThat(polled.round()).isEmpty();
            polled.newsroom.pass(Duration.ofMinutes(1));
            site.posts.putAll(old.posts);
            site.edit(1, "'title':'Исправлен'");
            polled.site.answer(request -> (FakeWordPress.included(request).isEmpty() ? site : old).apply(request));
            assertThat(polled.rounds(3)).isEmpty();
            assertThat(polled.findings("1")).last().asString().contains("older version");
            polled.site.answer(site);
            assertThat(polled.rounds(4)).containsExactly("Исправлен");
            polled.restart();
            polled.site.answer(request ->
                    (FakeWordPress.included(request).isEmpty() && !isListingOldToo ? site : old).apply(request));
            assertThat(polled.rounds(5)).containsExactly("Исправлен");
        }
    }

    @Test
    void aChangeWithinTheSecondOfTheLastOneIsSeen() {
        try (PolledNewsroom polled = new PolledNewsroom("wordpress")) {
            FakeWordPress site = new FakeWordPress(polled.newsroom.clock, 1);
            polled.site.answer(site);
            site.posts.put(1, site.posts.get(1).with("modified_gmt", "2026-09-08T12:00:30"));
            polled.round();
            site.posts.put(1, site.posts.get(1).with("'content':{'rendered':'','protected':true}"));
            assertThat(polled.round()).isEmpty();
        }
    }

    private static Answer document(Event... events) {
        return Answer.of(200, List.of(events));
    }

    private static Event story(String id) {
        return Event.article(id, Instant.parse(DATE));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatAWebhookWithdrewFromAJsonDocumentStaysOutUntilItChanges(boolean restarts) {
        try (PolledNewsroom polled = new PolledNewsroom("native")) {
            polled.site.answer(document(story("1"), story("2")));
            polled.round();
            polled.newsroom.send(Event.withdrawal("1"));
            if (restarts) {
                polled.restart();
            } else {
                polled.site.answer(document(story("1"), story("2"), Event.entry("2", "7", Instant.parse(DATE))));
            }
            assertThat(polled.rounds(25)).containsExactly("Новость 2");
            polled.site.answer(document(story("1").titled("Заново"), story("2")));
            assertThat(polled.round()).containsExactly("Заново", "Новость 2");
        }
    }

    @Test
    void anEntryThatAWebhookWithdrewStaysOutWhenAnotherComes() {
        try (PolledNewsroom polled = new PolledNewsroom("native")) {
            Event first = Event.entry("1", "7", Instant.parse(DATE)).with("body", "Первая.");
            polled.site.answer(document(story("1"), first));
            polled.round();
            polled.newsroom.send(first.with("status", "withdrawn"));
            polled.site.answer(document(story("1"), first, first.with("'id':'8','body':'Вторая.'")));
            polled.restart();
            polled.rounds(5);
            assertThat(polled.newsroom.broadcast("desk", "1").orElseThrow().ofItems("description"))
                    .containsExactly("Вторая.");
        }
    }

    @Test
    void whatTheDocumentItselfWithdrewItCanPublishAgainAlsoAcrossARestart() {
        try (PolledNewsroom polled = new PolledNewsroom("native")) {
            polled.site.answer(document(story("1")));
            polled.round();
            polled.site.answer(document(story("1").with("status", "draft")));
            assertThat(polled.round()).isEmpty();
            polled.restart();
            polled.site.answer(document(story("1")));
            assertThat(polled.rounds(4)).containsExactly("Новость 1");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anItemThatCameAndWentWhileKafkaWasStalledGoesAlthoughTheSiteAnswers304(boolean restarts) {
        try (PolledNewsroom polled = new PolledNewsroom("rss", "poll.withdraw-missing", "true")) {
            serveWithTag(polled, feed(2, 1));
            polled.round();
            polled.stall();
            serveWithTag(polled, feed(3, 2, 1));
            polled.round();
            serveWithTag(polled, feed(2, 1));
            if (restarts) {
                polled.restart();
            }
            polled.rounds(5);
            polled.resume();
            assertThat(polled.rounds(restarts ? 10 : 1)).containsExactly("Час 2", "Час 1");
        }
    }

    private static void serveWithTag(PolledNewsroom polled, String feed) {
        String tag = "\"" + feed.hashCode() + "\"";
        polled.site.answer(request -> tag.equals(request.getRequestHeaders().getFirst("If-None-Match"))
                ? Answer.of(304, "")
                : Answer.of(200, feed, "ETag", tag));
    }

    @Test
    void aWrong304IsBelievedForLessThanTenRounds() {
        try (PolledNewsroom polled = new PolledNewsroom("rss")) {
            polled.site.answer(Answer.of(200, feed(1), "Last-Modified", "Tue, 01 Jan 1980 00:00:01 GMT"));
            polled.round();
            polled.site.answer(request -> request.getRequestHeaders().containsKey("If-Modified-Since")
                    ? Answer.of(304, "")
                    : Answer.of(200, feed(2, 1)));
            assertThat(polled.rounds(9)).containsExactly("Час 2", "Час 1");
        }
    }

    @Test
    void aFeedThatACacheKeepsForEverIsReadPastItAndItsOldCopyUndoesNothing() {
        try (PolledNewsroom polled = new PolledNewsroom("rss", "poll.withdraw-missing", "true")) {
            AtomicReference<String> feed = new AtomicReference<>(feed(3, 2, 1));
            polled.site.answer(FakeSite.cached(request -> Answer.of(200, feed.get())));
            polled.round();
            feed.set(feed(3, 1).replace("Час 3", "Исправлен"));
            polled.rounds(8);
            for (int round = 0; round < 20; round++) {
                assertThat(polled.round()).containsExactly("Исправлен", "Час 1");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"Age, 3600", "Last-Modified, 'Tue, 08 Sep 2026 10:00:00 GMT'"})
    void aCopyThatSaysItIsOldNeverBringsAnItemBack(String header, String value) {
        try (PolledNewsroom polled = new PolledNewsroom("rss", "poll.withdraw-missing", "true")) {
            Answer old = Answer.of(200, feed(3, 2, 1), header, value);
            polled.site.answer(old);
            polled.round();
            polled.site.answer(Answer.of(200, feed(3, 1), "Last-Modified", "Tue, 08 Sep 2026 12:00:00 GMT"));
            polled.rounds(2);
            polled.site.answer(old);
            assertThat(polled.rounds(20)).containsExactly("Час 3", "Час 1");
        }
    }

    @Test
    void anAddressThatTakesNoFurtherParameterIsAskedAsItIs() {
        try (PolledNewsroom polled =
                new PolledNewsroom("rss", "poll.url", "SITE/rss?sign=1", "poll.withdraw-missing", "true")) {
            AtomicReference<String> feed = new AtomicReference<>(feed(3, 2, 1));
            polled.site.answer(request -> request.getRequestURI().getQuery().equals("sign=1")
                    ? Answer.of(200, feed.get())
                    : Answer.of(403, ""));
            polled.round();
            feed.set(feed(3, 1));
            assertThat(polled.rounds(2)).containsExactly("Час 3", "Час 1");
        }
    }
}
