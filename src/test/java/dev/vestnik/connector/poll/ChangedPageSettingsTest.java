package dev.vestnik.connector.poll;

import static dev.vestnik.testing.FakeNewsSite.lead;
import static dev.vestnik.testing.FakeNewsSite.rest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.FakeNewsSite.Story;
import dev.vestnik.testing.FakeSite.Answer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A restart with another selector or other paywall marks, while the window has what the old settings gave. */
class ChangedPageSettingsTest extends PagesFixture {
    private static final String SELECTOR = "poll.text-selector";
    private static final String WHOLE = ".news-text";
    private static final String START = ".start";
    private static final String PAID = jsonLd("{'@type':'NewsArticle','isAccessibleForFree':false}");
    private static final String MORE =
            "Билеты будут продавать на обоих берегах, а проездные появятся только к середине лета.";
    private static final String END =
            "Зимой судно стояло в затоне, где ему заменили двигатель, покрасили борта и обновили салон.";

    /** Gives the story a text of which {@link #START} selects less than a third. */
    private void divide(int id) {
        site.stories.get(id).text =
                "<div class=start><p>%s</p></div><p>%s</p><p>%s</p><p>%s</p>".formatted(lead(id), rest(id), MORE, END);
    }

    private static String textUnder(String selector, int id) {
        return START.equals(selector) ? lead(id) : String.join("\n", lead(id), rest(id), MORE, END);
    }

    private static String[] selecting(String selector) {
        return selector == null ? new String[0] : new String[] {SELECTOR, selector};
    }

    /** The stories in the feed once each has come due, and a text that has returned has been seen twice. */
    private List<String> afterReading() {
        after(1);
        polled.newsroom.pass(Duration.ofHours(2));
        return after(2);
    }

    private int records() {
        return polled.newsroom.journal.size();
    }

    private List<String> rules(int id) {
        return polled.findings(String.valueOf(id)).stream()
                .map(finding -> finding.substring(0, finding.indexOf(':')))
                .toList();
    }

    private Instant dateOf(int id) {
        return ZonedDateTime.parse(item(id).text("pubDate"), DateTimeFormatter.RFC_1123_DATE_TIME)
                .toInstant();
    }

    /** The pages never change, so the site answers each conditional request with 304. */
    @ParameterizedTest
    @CsvSource({".start, .news-text", ".news-text, .start", ", .start", ".start,"})
    void listedAndRolledOffStoriesAndLiveBlogsGetTheNewTextAndThenTheOldOneBack(String before, String changed) {
        open(selecting(before));
        IntStream.of(1, 2, 3).forEach(this::divide);
        second.head = jsonLd("{'@type':'LiveBlogPosting','liveBlogUpdate':[{'@type':'BlogPosting',"
                + "'datePublished':'2026-09-08T11:59:00Z','articleBody':'Паром причалил.'}]}");
        after(1);
        first.isListed = false;
        after(2);
        for (String selector : new String[] {changed, before}) {
            int records = records();
            restartWith(selecting(selector));
            afterReading();
            assertThat(List.of(text(1), text(2), text(3)))
                    .containsExactly(textUnder(selector, 1), textUnder(selector, 2), textUnder(selector, 3));
            assertThat(records()).isEqualTo(records + 3);
        }
        assertThat(polled.newsroom.broadcast("desk", "2").orElseThrow().ofItems("description"))
                .containsExactly("Паром причалил.");
    }

    @Test
    void thePagesAreReadAtTheirUsualPaceWhateverBecameOfTheirStories() {
        open(SELECTOR, START);
        IntStream.range(4, 41).forEach(id -> site.add(id, now()));
        site.stories.forEach((id, story) -> {
            divide(id);
            story.head = id % 4 == 0 ? PAID : id % 4 == 1 ? jsonLd("{'@type':'LiveBlogPosting'}") : "";
        });
        after(1);
        polled.newsroom.pass(Duration.ofDays(2));
        site.stories.values().stream().skip(20).forEach(story -> story.isListed = false);
        restartWith(SELECTOR, WHOLE, "poll.paywall-marks", "false");
        after(1);
        assertThat(pagesAsked()).hasSizeLessThan(3);
        for (int step = 0; step < 25; step++) {
            polled.newsroom.pass(Duration.ofSeconds(270));
            after(1);
            assertThat(pagesAsked()).hasSizeLessThan(10);
        }
        assertThat(polled.newsroom.feed().ofItems("yandex:full-text"))
                .hasSize(40)
                .allMatch(text -> text.endsWith(END));
    }

    @Test
    void aMuchShorterTextIsStillKnownAsItsStorysAfterThePageHasMovedAndBeenRetitled() {
        open(SELECTOR, WHOLE);
        divide(1);
        after(1);
        Story moved = site.add(8, first.date);
        moved.isListed = false;
        moved.title = "Первый рейс состоялся";
        moved.text = first.text;
        first.instead = Answer.of(301, "", "Location", "/n/8");
        restartWith(SELECTOR, START);
        afterReading();
        assertThat(text(1)).isEqualTo(lead(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Фото: Иван Петров                          | withdrawn
            Продолжение доступно только подписчикам.   | text-paywall
            """)
    void aStoryThatTheOldSelectorKeptOutGoesOutEvenIfItHasLeftTheFeed(String selected, String rule) {
        open(SELECTOR, ".note");
        for (Story story : List.of(first, second)) {
            story.text = "<div class=note><p>" + selected + "</p></div></div><div class=story>" + story.text;
        }
        assertThat(after(2)).containsExactly("3");
        assertThat(rules(1)).contains(rule);
        Instant keptOut = now();
        first.isListed = false;
        int records = records();
        polled.restart();
        afterReading();
        assertThat(records()).isEqualTo(records);

        restartWith(SELECTOR, ".story");
        assertThat(afterReading()).containsExactlyInAnyOrder("3", "2", "1");
        assertThat(text(1)).isEqualTo(lead(1) + "\n" + rest(1));
        assertThat(dateOf(1)).isEqualTo(keptOut);
        assertThat(dateOf(2)).isEqualTo(second.date);
        assertThat(rules(1)).doesNotContain(rule);
    }

    @Test
    void paidStoriesFollowTheMarksSettingBothWays() {
        first.head = PAID + "<meta property=article:published_time content=" + first.date + ">";
        second.head = PAID;
        assertThat(after(1)).containsExactly("3");
        first.isListed = false;
        for (int turn = 0; turn < 2; turn++) {
            restartWith("poll.paywall-marks", "false");
            assertThat(afterReading()).containsExactly("3", "2", "1");
            assertThat(dateOf(1)).isEqualTo(first.date);
            assertThat(rules(1)).doesNotContain("text-paywall");
            restartWith();
            assertThat(afterReading()).containsExactly("3");
            assertThat(rules(1)).containsExactly("text-paywall");
        }
    }

    @Test
    void paidPartsAndTheirFindingFollowTheMarksSetting() {
        String head = jsonLd("{'@type':'NewsArticle','hasPart':{'isAccessibleForFree':false,'cssSelector':'.closed'}}");
        first.head = head;
        first.text += "<p class=closed>" + MORE + "</p>";
        second.head = head;
        after(1);
        second.isListed = false;
        assertThat(text(1)).endsWith(rest(1));
        assertThat(rules(2)).contains("text-paywall");
        restartWith("poll.paywall-marks", "false");
        afterReading();
        assertThat(text(1)).endsWith(MORE);
        assertThat(rules(2)).doesNotContain("text-paywall");
    }

    @Test
    void aStoryThatStaysOutForAnotherReasonSaysSo() {
        first.head = PAID;
        after(1);
        first.instead = Answer.of(404, "");
        restartWith("poll.paywall-marks", "false");
        assertThat(afterReading()).containsExactly("3", "2");
        assertThat(rules(1)).containsExactly("withdrawn");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStoryWhoseOutcomeIsTheSameIsNotPublishedAgain(boolean isRestless) {
        site.isRestless = isRestless;
        first.title += ".";
        second.head = PAID;
        after(1);
        assertThat(rules(1)).contains("title-dot");
        first.isListed = false;
        int records = records();
        restartWith(SELECTOR, WHOLE);
        after(1);
        polled.newsroom.pass(Duration.ofHours(2));
        after(1);
        assertThat(pagesAsked()).containsExactlyInAnyOrder("/n/1", "/n/2", "/n/3");
        assertThat(records()).isEqualTo(records);
    }

    @Test
    void theSelectorsWarningComesAndGoesThoughTheTextIsTheSame() {
        open(SELECTOR, ".gone");
        after(1);
        first.isListed = false;
        for (String selector : new String[] {WHOLE, ".gone", null}) {
            restartWith(selecting(selector));
            afterReading();
            for (int id = 1; id <= 3; id++) {
                assertThat(rules(id).contains("page-selector")).as(selector).isEqualTo(".gone".equals(selector));
                assertThat(text(id)).isEqualTo(lead(id) + "\n" + rest(id));
            }
        }
    }

    @Test
    void aFixThatTheNewSelectorMakesNeedlessGoes() {
        open(SELECTOR, WHOLE);
        first.text =
                "<div class=start><p>%s</p><p>%s</p></div><p>Фото: Иван Петров</p><p>Подписывайтесь на наш канал в Telegram.</p>"
                        .formatted(lead(1), rest(1));
        after(1);
        String text = text(1);
        assertThat(polled.findings("1")).anyMatch(finding -> finding.contains("Иван Петров"));
        restartWith(SELECTOR, START);
        afterReading();
        assertThat(text(1)).isEqualTo(text);
        assertThat(polled.findings("1")).noneMatch(finding -> finding.contains("Иван Петров"));
    }

    @Test
    void nothingThatSomeoneElseWithdrewComesBack() {
        open(SELECTOR, START);
        site.add(4, now());
        IntStream.of(1, 2, 3, 4).forEach(this::divide);
        first.head = PAID;
        after(1);
        List.of("1", "2", "3").forEach(id -> polled.newsroom.send("desk", id, null));
        first.isListed = false;
        second.isListed = false;
        restartWith(SELECTOR, WHOLE, "poll.paywall-marks", "false");
        assertThat(afterReading()).containsExactly("4");
        assertThat(text(4)).endsWith(END);
    }
}
