package dev.vestnik.connector.poll;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.FakeSite.Answer;
import dev.vestnik.testing.FakeWordPress;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One story's trouble holds up no other story. */
class BrokenPostsTest {
    @AutoClose
    private final PolledNewsroom polled = new PolledNewsroom("wordpress");

    private final FakeWordPress site = new FakeWordPress(polled.newsroom.clock, 1, 2);

    @BeforeEach
    void pollOnce() {
        polled.site.answer(site);
        assertThat(polled.round()).containsExactly("Пост 1", "Пост 2");
    }

    private void failWhen(Predicate<HttpExchange> isBroken, Answer failure) {
        polled.site.answer(request -> isBroken.test(request) ? failure : site.apply(request));
    }

    @ParameterizedTest
    @CsvSource({"401, 1", "404, 12", "403, 40"})
    void postsThatLeftTheListingAndGetTheWebServersOwnErrorHoldUpNothing(int status, int count) {
        IntStream.range(10, 10 + count).forEach(site::add);
        polled.round();
        site.posts.tailMap(10).clear();
        site.posts.remove(2);
        site.protect(1);
        site.add(3);
        failWhen(request -> FakeWordPress.askedAbout(request) >= 10, Answer.of(status, "<html>No</html>"));
        assertThat(polled.round()).hasSize(count + 1).contains("Пост 3", "Пост 10");
        assertThat(polled.findings("10"))
                .singleElement()
                .asString()
                .contains("story-unavailable", "left the listing", "" + status);
        polled.site.answer(site);
        assertThat(polled.rounds(2)).containsExactly("Пост 3");
    }

    @Test
    void sevenPostsThatCannotBeRenderedAreSetAsideReportedOnceAndAskedForAgain() {
        IntStream.range(10, 40).forEach(site::add);
        site.protect(1);
        Set<Integer> broken = Set.of(11, 15, 19, 23, 27, 31, 39);
        failWhen(
                request -> FakeWordPress.included(request).stream().anyMatch(broken::contains),
                Answer.of(500, "Fatal"));
        assertThat(polled.round()).hasSize(24).doesNotContain("Пост 1", "server-error");
        assertThat(polled.findings("11")).singleElement().asString().contains("story-unavailable", "500");
        int requests = 0;
        for (int round = 0; round < 16; round++) {
            assertThat(polled.round()).hasSize(24);
            assertThat(polled.published).isZero();
            requests += polled.site.requests.size();
        }
        assertThat(requests).as("with growing pauses").isLessThan(16 * 4);
        polled.site.answer(site);
        assertThat(polled.rounds(8)).hasSize(31);
        assertThat(polled.findings("11")).isEmpty();
    }

    @Test
    void anEditThatCannotBeFetchedLeavesTheLastVersionUpWithAFinding() {
        site.edit(1, "'title':'Исправлен'");
        failWhen(request -> FakeWordPress.included(request).contains(1), Answer.of(500, "Fatal"));
        assertThat(polled.round()).containsExactly("Пост 1", "Пост 2");
        assertThat(polled.findings("1")).hasSize(1);
        polled.site.answer(site);
        assertThat(polled.round()).containsExactly("Исправлен", "Пост 2");
        assertThat(polled.findings("1")).isEmpty();
    }

    @Test
    void aFindingGoesWhenThePostIsListedAgainUnchanged() {
        Event post = site.posts.remove(1);
        failWhen(request -> FakeWordPress.askedAbout(request) == 1, Answer.of(401, "<html>No</html>"));
        polled.round();
        site.posts.put(1, post);
        assertThat(polled.round()).containsExactly("Пост 1", "Пост 2");
        assertThat(polled.findings("1")).isEmpty();
    }

    @Test
    void aPostThatHangsHoldsUpNoOther() {
        CompletableFuture<Answer> never = new CompletableFuture<>();
        polled.site.answer(request -> FakeWordPress.askedAbout(request) == 1 ? never.join() : site.apply(request));
        site.posts.remove(1);
        site.add(3);
        assertThat(polled.round()).containsExactly("Пост 3", "Пост 1", "Пост 2");
        assertThat(polled.findings("1")).singleElement().asString().contains("did not answer within 5 seconds");
        never.complete(Answer.of(500, ""));
    }

    @Test
    void aPostThatAsksForAPauseGetsItAndThenGoesLast() {
        site.add(3);
        site.add(4);
        failWhen(request -> FakeWordPress.included(request).contains(4), Answer.of(503, "", "Retry-After", "5"));
        assertThat(polled.fault().pause()).hasSeconds(5);
        assertThat(polled.rounds(2)).contains("Пост 3");
    }

    @Test
    void whenNoPostCanBeFetchedItIsTheSourcesError() {
        site.add(3);
        failWhen(request -> !FakeWordPress.included(request).isEmpty(), Answer.of(500, "Fatal"));
        for (int round = 0; round < 5; round++) {
            assertThat(polled.round()).containsExactly("server-error", "Пост 1", "Пост 2");
        }
        polled.site.answer(site);
        assertThat(polled.rounds(8)).containsExactly("Пост 3", "Пост 1", "Пост 2");
    }

    @Test
    void aPageOfTheListingThatFailsHoldsUpOnlyWithdrawals() {
        IntStream.range(10, 120).forEach(site::add);
        failWhen(request -> FakeWordPress.query(request).containsKey("page"), Answer.of(500, "Fatal"));
        assertThat(polled.round()).hasSize(103).contains("server-error", "Пост 1", "Пост 119");
    }

    @Test
    void aPostOfAnotherTypeThatAWebhookSentIsLeftAlone() {
        polled.newsroom.send("desk", site.posts.get(1).with("'id':9,'type':'review','link':'/r/9','title':'Рецензия'"));
        assertThat(polled.rounds(2)).containsExactly("Пост 1", "Пост 2", "Рецензия");
    }

    @Test
    void anItemTooLargeForTheTopicIsSetAsideAndTheRestOfItsFeedGoesOn() {
        try (PolledNewsroom rss = new PolledNewsroom("rss", "poll.withdraw-missing", "true")) {
            rss.site.answer(Answer.of(200, DocumentPollerTest.feed(3, 2, 1)));
            rss.round();
            String picture = "<![CDATA[<img src='data:image/png;base64," + "A".repeat(1_200_000) + "'>]]>";
            String feed = DocumentPollerTest.feed(6, 5, 4, 3, 1);
            rss.site.answer(Answer.of(200, feed.replaceFirst("(?<=05:00:00Z</pubDate><yandex:full-text>)", picture)));
            assertThat(rss.rounds(2)).containsExactly("Час 6", "Час 4", "Час 3", "Час 1");
            assertThat(rss.findings("/n/5")).singleElement().asString().startsWith("event-too-large: set aside");
            rss.site.answer(Answer.of(200, feed));
            assertThat(rss.round()).contains("Час 5");
        }
    }

    @Test
    void aSmallReplyThatUnpacksToMillionsOfObjectsIsTheSourcesError() {
        polled.site.answer(Answer.gzipped("[" + "{},".repeat(5_000_000) + "{}]"));
        assertThat(polled.fault()).hasMessageContaining("500,000 JSON tokens");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aListingThatNeverEndsIsTheSourcesError(boolean saysSo) {
        polled.site.answer(request -> {
            int page = Integer.parseInt(FakeWordPress.query(request).getOrDefault("page", "1"));
            return page > 600
                    ? Answer.of(500, "")
                    : Answer.of(200, "[{\"id\":" + page + "}]", "X-WP-TotalPages", "" + (saysSo ? 999_999 : page + 1));
        });
        assertThat(polled.fault()).hasMessageContaining("limit of 500 pages");
        assertThat(polled.site.requests).hasSize(saysSo ? 1 : 500);
    }

    @Test
    void aWithdrawalTooLargeForTheTopicStillTakesEffect() {
        site.edit(1, "'content':{'protected':true,'rendered':'" + "a".repeat(1_200_000) + "'}");
        assertThat(polled.round()).containsExactly("Пост 2");
        assertThat(polled.rounds(3)).containsExactly("Пост 2");
    }
}
