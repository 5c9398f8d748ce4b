package dev.vestnik.connector.poll;

import static dev.vestnik.testing.FakeNewsSite.rest;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.FakeNewsSite.Story;
import dev.vestnik.testing.FakeSite.Answer;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One part of a site misbehaves: its feed, one page, or a story's second page. */
class PageFaultsTest extends PagesFixture {
    private static final String PAGE_TWO = "На второй странице речь идёт о ценах на билеты в этом году.";

    private void answerPageTwo(Answer answer) {
        first.head = "<link rel=next href='/n/1?page=2'>";
        polled.site.answer(request ->
                String.valueOf(request.getRequestURI().getQuery()).startsWith("page=2") ? answer : site.apply(request));
    }

    private Answer pageTwo(String text) {
        Story further = new Story();
        further.title = first.title;
        further.text = "<p>" + text + "</p>";
        return Answer.of(200, site.page(further));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<html><script>document.cookie='pass=1';location.reload()</script></html>",
                "<html><title>Новость 1 о речной переправе</title><p>Подтвердите, пожалуйста, что вы не робот.</p>",
                "<html><meta http-equiv=refresh content='0; url=/check'>",
                ""
            })
    void aBrowserCheckOnTheSecondPageIsReportedAndCutsNothing(String check) {
        answerPageTwo(pageTwo(PAGE_TWO));
        after(1);
        answerPageTwo(Answer.of(200, check));
        after(6);
        assertThat(text(1)).endsWith(PAGE_TWO);
        assertThat(polled.findings("1")).last().asString().startsWith("story-unavailable");
    }

    @Test
    void aNoticeOnTheSecondPageIsLeftOutWithAWarning() {
        answerPageTwo(pageTwo("Эта страница удалена по требованию правообладателя."));
        after(1);
        assertThat(text(1)).endsWith(rest(1));
        assertThat(polled.findings("1")).anyMatch(finding -> finding.startsWith("text-teaser"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<content:encoded>Анонс.&lt;img src='/counter.gif?r=RANDOM' width=1 height=1&gt;</content:encoded>",
                "<content:encoded>Анонс.&lt;img src='/counter/RANDOM.gif'&gt;</content:encoded>",
                "<enclosure url='/foto/1.jpg?signature=RANDOM' type='image/jpeg'/>"
            })
    void anItemThatDiffersInEveryCopyDoesNotHaveItsPageReadEachRound(String item) {
        IntStream.range(4, 31).forEach(id -> site.add(id, now()));
        site.stories.values().forEach(story -> story.date = story.date.minus(Duration.ofDays(2)));
        for (int round = 0; round < 6; round++) {
            String restless = item.replace("RANDOM", "7" + round);
            site.stories.values().forEach(story -> story.item = restless);
            assertThat(after(1)).hasSize(30);
            assertThat(pagesAsked().isEmpty()).isEqualTo(round > 0);
        }
        first.item += "<category>Транспорт</category>";
        after(1);
        assertThat(item(1).text("category")).isEqualTo("Транспорт");
    }

    @Test
    void pagesAreReadWhileTheFeedFails() {
        after(1);
        polled.site.answer(request ->
                request.getRequestURI().getPath().equals("/rss.xml") ? Answer.of(500, "") : site.apply(request));
        site.stories.remove(2);
        first.text = first.text.replace("к маю", "к июню");
        assertThat(after(2)).containsExactly("server-error", "3", "1");
        assertThat(text(1)).contains("к июню");
    }

    @Test
    void aFeedThatRecoversAfterARestartCausesNoBurst() {
        site.stories.values().forEach(story -> story.date = story.date.minus(Duration.ofDays(2)));
        after(1);
        polled.restart();
        polled.site.answer(Answer.of(500, ""));
        after(1);
        polled.site.answer(site);
        after(1);
        assertThat(pagesAsked()).isEmpty();
    }

    @Test
    void noPageIsReadWhileTheFeedAsksForAPause() {
        after(1);
        polled.site.answer(Answer.of(503, "", "Retry-After", "600"));
        assertThat(polled.fault().pause()).hasMinutes(10);
        assertThat(pagesAsked()).isEmpty();
    }

    @Test
    void onePagesRetryAfterIsObeyedForThatPageAlone() {
        after(1);
        second.instead = Answer.of(503, "", "Retry-After", "3600");
        assertThat(polled.fault()).isNull();
        second.isListed = false;
        site.add(4, now());
        assertThat(after(1)).containsExactly("4", "3", "2", "1");
        assertThat(pagesAsked()).doesNotContain("/n/2");
        polled.newsroom.pass(Duration.ofHours(1));
        after(1);
        assertThat(pagesAsked()).contains("/n/2");
    }

    @Test
    void aRetryAfterOnEveryPagePausesTheSource() {
        IntStream.range(4, 20).forEach(id -> site.add(id, now()));
        site.stories.values().forEach(story -> story.instead = Answer.of(503, "", "Retry-After", "3600"));
        assertThat(polled.fault().pause()).hasHours(1);
        assertThat(pagesAsked()).hasSizeLessThanOrEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -10})
    void anItemThatIsRedatedOutOfTheWindowLeavesAtOnceThoughItsPageFails(int days) {
        after(1);
        second.date = second.date.plus(Duration.ofDays(days));
        second.instead = Answer.of(500, "");
        assertThat(after(1)).containsExactly("3", "1");
        polled.restart();
        assertThat(after(3)).containsExactly("3", "1");
        second.instead = null;
        polled.newsroom.pass(Duration.ofDays(1));
        assertThat(after(2).contains("2")).isEqualTo(days > 0);
    }

    @Test
    void anItemThatIsRedatedToTomorrowComesBackThen() {
        after(1);
        second.date = now().plus(Duration.ofDays(1));
        assertThat(after(3)).containsExactly("3", "1");
        polled.newsroom.pass(Duration.ofDays(1));
        assertThat(polled.newsroom.feed().titles()).contains(second.title);
    }

    @Test
    void aRedirectInRawUtf8IsFollowed() {
        String page = site.page(first);
        first.instead = Answer.of(301, "", "Location", new String("/новости/театр/".getBytes(UTF_8), ISO_8859_1));
        polled.site.answer(request -> request.getRequestURI().getPath().equals("/новости/театр/")
                ? Answer.of(200, page)
                : site.apply(request));
        assertThat(after(1)).containsExactly("3", "2", "1");
    }

    @Test
    void aNewStoryWhosePageIsMissingIsReportedInItsFirstRound() {
        second.instead = Answer.of(404, "");
        after(1);
        assertThat(polled.findings("2")).singleElement().asString().contains("answers 404");
    }

    @Test
    void noindexCountsOnlyIfThePageSaysItWithoutVestniksParameter() {
        second.head = "<meta name=robots content=noindex>";
        polled.site.answer(request -> {
            Answer answer = site.apply(request);
            return request.getRequestURI().getQuery() == null
                    ? answer
                    : new Answer(answer.status(), answer.body(), "X-Robots-Tag", "noindex");
        });
        after(1);
        assertThat(polled.findings("1")).noneMatch(finding -> finding.startsWith("page-noindex"));
        assertThat(polled.findings("2")).anyMatch(finding -> finding.startsWith("page-noindex"));
    }
}
