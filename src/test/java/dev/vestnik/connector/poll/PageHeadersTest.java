package dev.vestnik.connector.poll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Article;
import dev.vestnik.testing.FakeSite.Answer;
import org.junit.jupiter.api.Test;

/** What a page's head and headers say reaches the story. */
class PageHeadersTest extends PagesFixture {
    private Article.Noindex noindex(String id) {
        return ((Article) polled.newsroom
                        .window
                        .articles("desk")
                        .get(id)
                        .resolved()
                        .content())
                .noindex();
    }

    private String liveBlog(String url, String time) {
        return jsonLd(
                "{'@type':'LiveBlogPosting','liveBlogUpdate':{'url':'%s','datePublished':'2026-09-08T%s:00Z','articleBody':'Паром идёт.'}}"
                        .formatted(url, time));
    }

    @Test
    void eachRobotsTagAndHeaderStandsAlone() {
        first.head = "<meta name=yandex content=noindex>";
        second.instead =
                Answer.of(200, site.page(second), "X-Robots-Tag", "bingbot: nofollow", "X-Robots-Tag", "noindex");
        after(1);
        assertThat(polled.findings("1")).anyMatch(finding -> finding.startsWith("page-noindex"));
        assertThat(noindex("1")).isNull();
        assertThat(noindex("2")).isEqualTo(Article.Noindex.MARKED);
    }

    @Test
    void aCanonicalAddressMayBeInAHeader() {
        first.instead = Answer.of(200, site.page(first), "Link", "<https://wire.example/1>; rel=canonical");
        after(1);
        assertThat(noindex("1")).isEqualTo(Article.Noindex.CANONICAL_ELSEWHERE);
    }

    @Test
    void aPageThatRefreshesToItselfIsRead() {
        first.head = "<meta http-equiv=refresh content='10; url=/n/1'>";
        assertThat(after(1)).containsExactly("3", "2", "1");
    }

    @Test
    void anUpdateWithAnAddressOfItsOwnOutlastsAChangeOfItsTime() {
        first.head = liveBlog(first.link + "?post=7", "11:50");
        after(1);
        first.head = liveBlog(first.link + "?post=7", "11:52");
        after(1);
        assertThat(polled.newsroom.broadcast("desk", "1").orElseThrow().items()).hasSize(1);
    }

    @Test
    void anUpdateThatWasPublishedUnderItsTimeIsNotPublishedTwice() {
        first.head = liveBlog(first.link, "11:50");
        after(1);
        first.head = liveBlog(first.link + "?post=7", "11:50");
        polled.restart();
        after(2);
        assertThat(polled.newsroom.broadcast("desk", "1").orElseThrow().ofItems("link"))
                .containsExactly(first.link + "?post=7");
    }
}
