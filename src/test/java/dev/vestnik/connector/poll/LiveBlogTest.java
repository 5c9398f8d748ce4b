package dev.vestnik.connector.poll;

import static dev.vestnik.testing.FakeNewsSite.lead;
import static dev.vestnik.testing.FakeNewsSite.rest;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.FakeSite.Answer;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LiveBlogTest extends PagesFixture {
    private static final String[] UPDATES = {"Паром отошёл от берега.", "Паром на середине реки.", "Паром причалил."};

    private void show(String more, int... numbers) {
        first.head = jsonLd(IntStream.of(numbers)
                .mapToObj(n ->
                        "{'@type':'BlogPosting','url':'%s#u%s','datePublished':'2026-09-08T11:5%s:00Z','articleBody':'%s'}"
                                .formatted(first.link, n, n, UPDATES[n]))
                .collect(joining(",", "{'@type':'LiveBlogPosting'," + more + "'liveBlogUpdate':[", "]}")));
    }

    private List<String> entries() {
        return polled.newsroom.broadcast("desk", "1").orElseThrow().ofItems("description");
    }

    @Test
    void aLiveBlogIsABroadcastFromBeforeItsFirstUpdateAndIsReadEachRound() {
        first.date = now().minus(Duration.ofHours(6));
        show("");
        after(1);
        assertThat(item(1).text("yandex:genre")).isEqualTo("online");
        assertThat(entries()).isEmpty();
        show("", 1, 0);
        first.text +=
                "<div class=updates><p>14:51</p><p>" + UPDATES[1] + "</p><p>14:50</p><p>" + UPDATES[0] + "</p></div>";
        after(1);
        assertThat(entries()).containsExactly(UPDATES[1], UPDATES[0]);
        assertThat(polled.newsroom.broadcast("desk", "1").orElseThrow().ofItems("link"))
                .first()
                .isEqualTo(first.link + "#u1");
        assertThat(text(1)).isEqualTo(lead(1) + "\n" + rest(1));
        first.head = first.head.replace("середине", "стремнине");
        after(1);
        assertThat(entries()).containsExactly("Паром на стремнине реки.", UPDATES[0]);
    }

    @Test
    void aDeletedUpdateGoesButOneThatNewerOnesPushedOffThePageStays() {
        show("", 1, 0);
        after(1);
        show("", 2, 1);
        after(1);
        assertThat(entries()).containsExactly(UPDATES[2], UPDATES[1], UPDATES[0]);
        show("", 1);
        after(1);
        assertThat(entries()).containsExactly(UPDATES[1], UPDATES[0]);
        show("", 2, 1);
        after(2);
        assertThat(entries()).hasSize(3);
        show("", 2);
        after(1);
        assertThat(entries()).containsExactly(UPDATES[2], UPDATES[0]);
    }

    @Test
    void aLiveBlogThatHasEndedIsReadAtTheUsualPace() {
        first.date = now().minus(Duration.ofHours(6));
        show("'coverageEndTime':'2026-09-08T11:58:00Z',", 0);
        after(2);
        assertThat(pagesAsked()).doesNotContain("/n/1");
    }

    @Test
    void microdataCountsToo() {
        first.instead = Answer.of(200, """
                <html><article itemscope itemtype="https://schema.org/LiveBlogPosting"><h1 itemprop=headline>%s</h1><p>%s</p>
                <div id=u1 itemprop=liveBlogUpdate itemscope itemtype="https://schema.org/BlogPosting">
                <time itemprop=datePublished datetime="2026-09-08T14:50:00+03:00">14:50</time>
                <div itemprop=articleBody><p>Паром отошёл.</p><p>На борту сорок человек и шесть машин.</p></div></div></article>""".formatted(first.title, lead(1)));
        after(1);
        assertThat(entries()).containsExactly("Паром отошёл.\nНа борту сорок человек и шесть машин.");
        assertThat(text(1)).isEqualTo(lead(1));
    }
}
