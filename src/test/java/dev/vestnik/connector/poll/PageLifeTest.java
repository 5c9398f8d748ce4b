package dev.vestnik.connector.poll;

import static dev.vestnik.testing.FakeNewsSite.lead;
import static dev.vestnik.testing.FakeNewsSite.rest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.rules.Limit;
import dev.vestnik.testing.FakeNewsSite.Story;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A story's life as its page shows it. */
class PageLifeTest extends PagesFixture {
    private static final Answer BROWSER_CHECK =
            Answer.of(200, "<html><script>document.cookie='pass=1';location.reload()</script></html>");

    @Test
    void theItemGivesTheTitleAndThePageTheText() {
        assertThat(after(1)).containsExactly("3", "2", "1");
        assertThat(text(1)).isEqualTo(lead(1) + "\n" + rest(1));
        assertThat(item(1).text("description")).isEqualTo("Навигация открыта, часть 1.");
        assertThat(item(1).all("author")).isEmpty();
        assertThat(pagesAsked()).containsExactly("/n/3", "/n/2", "/n/1");
    }

    @Test
    void aCorrectionIsFoundThoughTheItemIsUnchangedAndCachesKeepEveryAddress() {
        polled.site.answer(FakeSite.cached(site));
        after(1);
        first.text = first.text.replace("к маю", "к июню");
        after(1);
        assertThat(text(1)).contains("к июню");
    }

    @Test
    void theHeadlineCountsOnceTheItemHasRolledOff() {
        after(1);
        first.isListed = false;
        after(1);
        assertThat(polled.published).isZero();
        first.title = "Переправа заработает только в субботу";
        assertThat(after(1)).containsExactly("3", "2", first.title);
    }

    @Test
    void whatChangesOutsideTheStoryWritesNothingNorDoesARestart() {
        site.isRestless = true;
        first.head = "<meta property='og:image' content='/foto/parom.jpg'><meta name=author content='Отдел новостей'>";
        after(1);
        first.isListed = false;
        int records = polled.newsroom.journal.size();
        after(5);
        polled.restart();
        after(5);
        assertThat(pagesAsked()).isNotEmpty();
        assertThat(polled.newsroom.journal).hasSize(records);
    }

    static Stream<Answer> deletions() {
        return Stream.concat(
                IntStream.of(401, 403, 404, 410, 451).mapToObj(status -> Answer.of(status, "")),
                Stream.of(
                        Answer.of(302, "", "Location", "/"),
                        Answer.of(
                                200,
                                "<html><h1>Ошибка</h1><div class=news-text><p>Такой страницы у нас нет, но есть много других. Поищите на главной.</p></div>")));
    }

    @ParameterizedTest
    @MethodSource("deletions")
    void aStoryIsGoneTheSecondTimeAndReturnsWithItsPage(Answer deletion) {
        after(1);
        second.instead = deletion;
        second.isListed = false;
        assertThat(after(1)).containsExactly("3", "2", "1");
        assertThat(after(1)).containsExactly("3", "1");
        assertThat(polled.findings("2")).singleElement().asString().contains("it comes back when");
        after(3);
        assertThat(polled.published).isZero();

        polled.restart();
        second.instead = null;
        assertThat(after(4)).containsExactly("3", "2", "1");
        assertThat(text(2)).endsWith(rest(2));
    }

    @Test
    void manyStoriesDeletedAtOnceAllGo() {
        IntStream.range(10, 30).forEach(id -> site.add(id, now()));
        after(1);
        site.stories.keySet().removeIf(id -> id > 1);
        assertThat(after(2)).containsExactly("1");
    }

    static Stream<Arguments> outages() {
        return Stream.of(
                Arguments.of(Answer.of(404, ""), "not-found"),
                Arguments.of(Answer.of(302, "", "Location", "/"), "redirected"),
                Arguments.of(Answer.of(401, ""), "wrong-credentials"),
                Arguments.of(Answer.of(403, ""), "blocked"),
                Arguments.of(Answer.of(503, ""), "server-error"),
                Arguments.of(BROWSER_CHECK, "blocked"));
    }

    @ParameterizedTest
    @MethodSource("outages")
    void whatAllPagesAnswerIsTheSitesFaultAndChangesNothing(Answer outage, String cause) {
        after(1);
        int records = polled.newsroom.journal.size();
        site.stories.values().forEach(story -> story.instead = outage);
        assertThat(after(1)).containsExactly(cause, "3", "2", "1");
        assertThat(after(10)).endsWith("3", "2", "1");
        site.stories.values().forEach(story -> story.instead = null);
        assertThat(after(5)).containsExactly("3", "2", "1");
        assertThat(polled.newsroom.journal).hasSize(records);
    }

    static Stream<Arguments> pagesThatTellNothing() {
        return Stream.of(
                Arguments.of(
                        Answer.of(200, "Fatal error: the script has run out of memory on line 12."),
                        "does not show the story's text"),
                Arguments.of(Answer.of(200, "<html><meta http-equiv=refresh content='0; url=/login'>"), "meta refresh"),
                Arguments.of(
                        Answer.of(200, "<html><div id=app></div><script src=/app.js></script>"),
                        "until its scripts have run"),
                Arguments.of(
                        Answer.of(301, "", "Location", "http://elsewhere.invalid/n/2"),
                        "redirects to http://elsewhere.invalid"),
                Arguments.of(Answer.of(200, "<html>" + "<b>".repeat(Limit.PAGE_TAGS.most())), "tags in one page"),
                Arguments.of(Answer.of(200, "x".repeat(Limit.PAGE_BYTES.most() + 1)), "has over 5,242,880 bytes"));
    }

    @ParameterizedTest
    @MethodSource("pagesThatTellNothing")
    void aPageThatTellsNothingIsReportedAndItsStoryStays(Answer answer, String reason) {
        open("poll.text-selector", ".news-text");
        after(1);
        second.instead = answer;
        site.add(4, now());
        assertThat(after(3)).containsExactly("4", "3", "2", "1");
        assertThat(text(2)).endsWith(rest(2));
        assertThat(polled.findings("2")).last().asString().contains(reason);
        second.instead = null;
        after(2);
        assertThat(polled.findings("2")).noneMatch(finding -> finding.contains(reason));
    }

    @Test
    void aNewStoryWhosePageFailsOnceGoesOutInTheNextRound() {
        first.date = now().minus(Duration.ofDays(3));
        first.instead = Answer.of(500, "");
        assertThat(after(1)).containsExactly("3", "2");
        assertThat(polled.findings("1")).singleElement().asString().contains("answered 500");
        first.instead = null;
        assertThat(after(1)).containsExactly("3", "2", "1");
    }

    @Test
    void theSourceStaysFailingWhileItsPagesFailThoughNoneIsDue() {
        site.stories.values().forEach(story -> story.date = story.date.minus(Duration.ofDays(2)));
        site.stories.values().forEach(story -> story.instead = BROWSER_CHECK);
        for (int round = 0; round < 12; round++) {
            assertThat(after(1)).containsExactly("blocked");
        }
        assertThat(pagesAsked()).hasSizeLessThanOrEqualTo(6);
        site.stories.values().forEach(story -> story.instead = null);
        assertThat(after(2)).containsExactly("3", "2", "1");
    }

    @Test
    void aPageThatAlwaysAsksForAPauseHoldsNoOtherUp() {
        second.instead = Answer.of(503, "", "Retry-After", "1");
        assertThat(after(2)).endsWith("3", "1");
        site.stories.remove(3);
        assertThat(after(3)).doesNotContain("3").endsWith("1");
    }

    @Test
    void aCachesCopyOfADeletedStoryIsNotTakenForARefusalOfTheParameter() {
        polled.site.answer(request ->
                request.getRequestURI().toString().startsWith("/n/3?") ? Answer.of(404, "") : site.apply(request));
        assertThat(after(3)).containsExactly("2", "1");
    }

    @Test
    void aRedirectToAStoryWithASimilarTitleDoesNotGiveThatStorysText() {
        after(1);
        Story other = site.add(8, now());
        other.isListed = false;
        other.text = "<p>Завтра переправа будет закрыта из-за сильного ветра и волны.</p>";
        second.instead = Answer.of(301, "", "Location", "/n/8");
        after(1);
        assertThat(text(2)).endsWith(rest(2));
        assertThat(after(1)).containsExactly("3", "1");
    }

    @Test
    void aStoryThatSomeoneElseWithdrewStaysOutWhateverItsPageSays() {
        after(1);
        polled.newsroom.send("desk", "2", null);
        second.text += "<p>Добавлен ещё один абзац, которого раньше не было.</p>";
        second.title += " утром";
        assertThat(after(6)).containsExactly("3", "1");
    }

    @Test
    void anItemMarkedAsADraftIsOutUntilTheMarkGoes() {
        after(1);
        second.item = "<category>native-draft</category>";
        assertThat(after(1)).containsExactly("3", "1");
        polled.restart();
        assertThat(after(4)).containsExactly("3", "1");
        second.item = "";
        assertThat(after(2)).containsExactly("3", "2", "1");
    }

    @Test
    void noindexIsSeenWhenItComesAndWhenItGoes() {
        after(1);
        first.head = "<meta name=robots content='noindex, follow'>";
        after(1);
        assertThat(polled.findings("1")).anyMatch(finding -> finding.startsWith("page-noindex"));
        first.head = "<meta name=robots content='index, max-image-preview: none'>";
        after(3);
        assertThat(polled.findings("1")).noneMatch(finding -> finding.startsWith("page-noindex"));
    }

    @Test
    void aPaywallTakesTheStoryOutUnlessItsMarksAreNotObeyed() {
        String mark = jsonLd("{'@type':'NewsArticle','isAccessibleForFree':'False'}");
        after(1);
        second.head = mark;
        assertThat(after(1)).containsExactly("3", "1");
        assertThat(polled.findings("2"))
                .singleElement()
                .asString()
                .startsWith("text-paywall")
                .contains("poll.paywall-marks");
        second.head = "";
        assertThat(after(3)).containsExactly("3", "2", "1");

        open("poll.paywall-marks", "false");
        second.head = mark;
        assertThat(after(1)).containsExactly("3", "2", "1");
    }

    @Test
    void aCopyWithAnEarlierDateOfChangeIsNotPublished() {
        String old = first.text;
        first.head = jsonLd("{'@type':'Article','dateModified':'2026-09-08T11:59:30Z'}");
        first.text = old.replace("к маю", "к июню");
        after(1);
        first.head = first.head.replace("59:30", "59:00");
        first.text = old;
        after(3);
        assertThat(text(1)).contains("к июню");
    }

    @Test
    void aRedesignIsReportedAndStoriesStillGoOut() {
        open("poll.text-selector", "div.news-text");
        assertThat(polled.isSelectorBroken()).isEmpty();
        after(1);
        assertThat(polled.isSelectorBroken()).contains(false);
        site.textClass = "publication";
        site.add(4, now());
        after(1);
        assertThat(text(4)).isEqualTo(lead(4) + "\n" + rest(4));
        assertThat(polled.findings("4")).anyMatch(finding -> finding.startsWith("page-selector"));
        assertThat(polled.isSelectorBroken()).contains(true);
    }

    /** Editors publish, correct, delete and restore, while the site has outages and the poller restarts. */
    @Property(tries = 12, seed = "20")
    void theFeedComesToMatchThePagesAndNeverShowsAnythingElse(@ForAll long seed) {
        Random random = new Random(seed);
        open();
        try (PolledNewsroom closing = polled) {
            site.isRestless = random.nextBoolean();
            after(1);
            for (int step = 0; step < 14; step++) {
                Story story = site.stories.get(2 + random.nextInt(site.stories.size() - 1));
                switch (random.nextInt(7)) {
                    case 0 -> site.add(site.stories.size() + 1, now());
                    case 1 -> story.text += "<p>Уточнение номер " + step + " поступило в редакцию вечером.</p>";
                    case 2 -> story.instead = story.instead == null ? Answer.of(404, "") : null;
                    case 3 -> story.isListed = story.instead != null && story.isListed;
                    case 4 -> closing.restart();
                    case 5 -> {
                        List<String> before = closing.newsroom.feed().titles();
                        Answer outage = Answer.of(random.nextBoolean() ? 404 : 502, "");
                        closing.site.answer(request ->
                                request.getRequestURI().getPath().equals("/rss.xml") ? site.apply(request) : outage);
                        after(3);
                        assertThat(closing.newsroom.feed().titles()).isEqualTo(before);
                        closing.site.answer(site);
                    }
                    default -> {}
                }
                after(3);
            }
            after(8);
            assertThat(closing.newsroom.feed().ofItems("yandex:full-text"))
                    .containsExactlyInAnyOrderElementsOf(site.stories.values().stream()
                            .filter(story -> story.instead == null)
                            .map(story -> story.text.replace("</p><p>", "\n").replaceAll("</?p>", ""))
                            .toList());
        }
    }
}
