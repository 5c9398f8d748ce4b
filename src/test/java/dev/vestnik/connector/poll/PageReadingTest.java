package dev.vestnik.connector.poll;

import static dev.vestnik.testing.FakeNewsSite.lead;
import static dev.vestnik.testing.FakeNewsSite.rest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.FakeNewsSite;
import dev.vestnik.testing.FakeNewsSite.Story;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.FakeSite.Answer;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** When pages are asked for, and how an item and its page make one story. */
class PageReadingTest extends PagesFixture {
    @Test
    void aPageIsReadAgainAfterATwelfthOfItsAgeAndAtMostTwoHours() {
        first.date = now().minus(Duration.ofDays(5));
        second.date = now().minus(Duration.ofHours(2));
        site.stories.remove(3);
        after(1);
        polled.newsroom.pass(Duration.ofMinutes(9));
        after(1);
        assertThat(pagesAsked()).isEmpty();
        after(2);
        assertThat(polled.newsroom.window.articles("desk")).hasSize(2);
        polled.newsroom.pass(Duration.ofMinutes(105));
        after(1);
        assertThat(pagesAsked()).containsExactly("/n/2");
        assertThat(polled.site.requests.get(1).getRequestHeaders()).containsKey("If-none-match");
        polled.newsroom.pass(Duration.ofMinutes(5));
        after(1);
        assertThat(pagesAsked()).containsExactly("/n/1");
    }

    @Test
    void aPageIsReadAtOnceWhenItsItemChangesOrLeavesTheFeed() {
        site.stories.values().forEach(story -> story.date = story.date.minus(Duration.ofDays(2)));
        after(1);
        first.title += " утром";
        second.isListed = false;
        site.add(4, now());
        after(1);
        assertThat(pagesAsked()).containsExactly("/n/4", "/n/2", "/n/1");
        assertThat(item(1).text("title")).endsWith("утром");
    }

    @Test
    void aRestartSpreadsTheReadingsOverTheirInterval() {
        IntStream.range(4, 101).forEach(id -> site.add(id, now()));
        site.stories.values().forEach(story -> story.date = story.date.minus(Duration.ofDays(2)));
        after(1);
        site.stories.values().stream().skip(20).forEach(story -> story.isListed = false);
        polled.restart();
        Set<String> read = new HashSet<>();
        for (int step = 0; step < 13; step++) {
            after(1);
            assertThat(pagesAsked()).hasSizeLessThan(step == 0 ? 3 : 25);
            read.addAll(pagesAsked());
            polled.newsroom.pass(Duration.ofMinutes(10));
        }
        assertThat(read).hasSize(100);
    }

    @Test
    void aLongQueueDoesNotKeepANewItemWaiting() {
        IntStream.range(4, 40).forEach(id -> site.add(id, now().minusSeconds(100)));
        polled.site.answer(request -> {
            polled.newsroom.pass(Duration.ofSeconds(5));
            return site.apply(request);
        });
        assertThat(after(1)).hasSizeBetween(3, 8);
        site.add(40, now());
        assertThat(after(1)).startsWith("40");
        assertThat(after(6)).hasSize(40);
    }

    @Test
    void aSiteThatAlwaysSays304IsBelievedOnlyForAWhile() {
        polled.site.answer(request ->
                request.getRequestHeaders().containsKey("If-None-Match") ? Answer.of(304, "") : site.apply(request));
        after(1);
        first.text = first.text.replace("к маю", "к июню");
        after(5);
        assertThat(text(1)).contains("к июню");
    }

    @Test
    void aSiteThatRefusesAQueryIsAskedWithoutOne() {
        polled.site.answer(
                request -> request.getRequestURI().getQuery() == null ? site.apply(request) : Answer.of(404, ""));
        assertThat(after(3)).containsExactly("3", "2", "1");
        assertThat(pagesAsked()).hasSize(3);
    }

    @Test
    void aFirewallThatBeginsToRefuseAQueryIsNoticed() {
        after(1);
        polled.site.answer(
                request -> request.getRequestURI().getQuery() == null ? site.apply(request) : Answer.of(403, ""));
        site.add(4, now());
        assertThat(after(1)).containsExactly("4", "3", "2", "1");
    }

    @Test
    void aLinkToAnotherHostIsReportedAndNotFetched() {
        try (FakeSite other = new FakeSite()) {
            first.link = other.url() + "/n/1";
            assertThat(after(2)).containsExactly("3", "2");
            assertThat(polled.findings("1"))
                    .singleElement()
                    .asString()
                    .contains("the host of vestnik.sources.desk.site");
            assertThat(other.requests).isEmpty();
        }
    }

    @Test
    void theFeedsCredentialsDoNotGoToPagesOnAnotherHost() {
        try (FakeSite pages = new FakeSite()) {
            open("site", pages.url(), "poll.headers.X-Pass", "secret-pass");
            FakeNewsSite shown = new FakeNewsSite(pages);
            polled.site.answer(shown);
            shown.add(1, now());
            assertThat(after(1)).containsExactly("1");
            assertThat(polled.site.requests)
                    .allMatch(request -> request.getRequestHeaders().containsKey("X-Pass"));
            assertThat(pages.requests)
                    .isNotEmpty()
                    .noneMatch(request -> request.getRequestHeaders().containsKey("X-Pass"));
        }
    }

    @Test
    void anItemsWholeTextIsKeptUntilItsPageIsCorrectedAfterItHasLeftTheFeed() {
        first.item =
                "<content:encoded>" + lead(1) + " Так новость звучит в ленте, и это весь её текст.</content:encoded>";
        after(1);
        first.isListed = false;
        after(2);
        assertThat(text(1)).endsWith("весь её текст.");
        first.text = first.text.replace("к маю", "к июню");
        after(2);
        assertThat(text(1)).contains("к июню");
    }

    @Test
    void theItemsAuthorCategoryAndPictureWinAndThePageFillsInTheRest() {
        String head = jsonLd(
                "{'@graph':[{'@type':'NewsArticle','articleSection':'Транспорт','author':{'@id':'#a'}},{'@id':'#a','name':'Отдел новостей'}]}");
        first.head = head + "<meta property=og:image content=/foto/1.jpg>";
        second.head = head + "<meta property=og:image content=/foto/2.jpg>";
        second.item =
                "<author>Отдел спорта</author><category>Спорт</category><enclosure url='/foto/own.jpg' type='image/jpeg'/>";
        after(1);
        assertThat(List.of(item(1).text("author"), item(1).text("category")))
                .containsExactly("Отдел новостей", "Транспорт");
        assertThat(item(1).urls("enclosure")).containsExactly(polled.site.url() + "/foto/1.jpg");
        assertThat(List.of(item(2).text("author"), item(2).text("category"))).containsExactly("Отдел спорта", "Спорт");
        assertThat(item(2).urls("enclosure")).containsExactly(polled.site.url() + "/foto/own.jpg");
    }

    @Test
    void aPictureThatEveryPageHasIsNoCover() {
        site.stories.values().forEach(story -> story.head = "<meta property=og:image content=/foto/gorod.jpg>");
        after(1);
        assertThat(polled.newsroom.feed().items())
                .hasSize(3)
                .allMatch(item -> item.all("enclosure").isEmpty());
    }

    @Test
    void picturesAreResolvedAgainstTheBaseHoweverLazilyTheyLoad() {
        first.head = "<base href=/static/>";
        first.text += "<img src=blank.gif data-big=a.jpg><div class=lazy><noscript><img src=b.jpg></noscript></div>"
                + "<picture><source data-srcset='c.webp 800w'><img></picture>";
        after(1);
        assertThat(item(1).urls("enclosure"))
                .containsExactlyElementsOf(Stream.of("a.jpg", "b.jpg", "c.webp")
                        .map(file -> polled.site.url() + "/static/" + file)
                        .toList());
    }

    @Test
    void furtherPagesAreJoinedButTheNextStoryIsNot() {
        first.head = "<link rel=next href='/n/1?page=2'>";
        second.head = "<link rel=next href='/n/3'>";
        Story further = new Story();
        further.title = first.title;
        further.text = "<p>На второй странице речь идёт о ценах на билеты в этом году.</p>";
        polled.site.answer(
                request -> String.valueOf(request.getRequestURI().getQuery()).startsWith("page=2")
                        ? Answer.of(200, site.page(further))
                        : site.apply(request));
        after(1);
        assertThat(text(1))
                .isEqualTo(lead(1) + "\n" + rest(1) + "\nНа второй странице речь идёт о ценах на билеты в этом году.");
        assertThat(text(2)).endsWith(rest(2));
    }

    @Test
    void aTextWhoseRestNeedsAScriptGoesOutWithAWarning() {
        first.text += "<button data-load=/more/1>Читать полностью</button>";
        after(1);
        assertThat(polled.findings("1")).anyMatch(finding -> finding.startsWith("text-teaser"));
        assertThat(polled.findings("2")).noneMatch(finding -> finding.startsWith("text-teaser"));
    }
}
