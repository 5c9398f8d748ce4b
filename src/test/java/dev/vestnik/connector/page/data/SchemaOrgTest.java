package dev.vestnik.connector.page.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.connector.page.data.LiveBlog.Update;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaOrgTest {
    private static final String LINK = "https://news.example.org/n/1";
    private static final String TITLE = "Паром снова в рейсе";

    /** The things are JSON with single quotes, in which H stands for the story's headline. */
    private static SchemaOrg graph(String... things) {
        String json = "{'@graph':[" + String.join(",", things).replace("'H'", "'" + TITLE + "'") + "]}";
        String html = "<script type=application/ld+json>" + json.replace('\'', '"') + "</script>";
        return new SchemaOrg(WebPage.parse(html.getBytes(UTF_8), null, null, LINK), TITLE);
    }

    private static LiveBlog blog(SchemaOrg schema) {
        return LiveBlog.of(schema.liveBlog().orElseThrow(), LINK);
    }

    private static LiveBlog blogOf(String... updates) {
        return blog(graph("{'@type':'LiveBlogPosting','liveBlogUpdate':[" + String.join(",", updates) + "]}"));
    }

    private static String update(String url, String time) {
        return "{'url':'" + url + "','datePublished':'" + time + "','articleBody':'Паром идёт.'}";
    }

    @ParameterizedTest
    @ValueSource(strings = {"DiscussionForumPosting", "SocialMediaPosting", "JobPosting", "ClaimReview", "UserReview"})
    void aCommentOrAFactCheckIsNotTheStory(String type) {
        String other = "{'@type':'" + type + "','headline':'H','author':'Прохожий','articleBody':'Давно пора.'}";
        SchemaOrg both = graph(other, "{'@type':'NewsArticle','headline':'H','author':'Отдел новостей'}");
        assertThat(both.authors()).containsExactly("Отдел новостей");
        assertThat(both.text("articleBody")).isEmpty();
        assertThat(graph(other).hasStory()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Article",
                "ReviewNewsArticle",
                "BlogPosting",
                "Report",
                "Review",
                "https://schema.org/CriticReview"
            })
    void anArticleOrAReviewIsTheStory(String type) {
        assertThat(graph("{'@type':'" + type + "','author':'Отдел культуры'}").authors())
                .containsExactly("Отдел культуры");
    }

    @Test
    void aReviewBesideAnArticleGivesOnlyItsMarkOfPaidText() {
        SchemaOrg schema = graph(
                "{'@type':'Review','author':'Прохожий','isAccessibleForFree':false}",
                "{'@type':'NewsArticle','headline':'H','author':'Отдел культуры'}");
        assertThat(schema.authors()).containsExactly("Отдел культуры");
        assertThat(schema.hasPaidMark()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'@id':'#u1'}", "{'@type':'BlogPosting','@id':'#u1'}", "'#u1'"})
    void anUpdateMayBeGivenByReferenceAndIsNotTheStory(String reference) {
        SchemaOrg schema = graph(
                "{'@type':'BlogPosting','@id':'#u1','datePublished':'11:50','articleBody':'Паром отошёл.'}",
                "{'@type':'BlogPosting','@id':'#paid','articleBody':'Тайна.','isAccessibleForFree':false}",
                "{'@type':'LiveBlogPosting','headline':'H','datePublished':'09:00','liveBlogUpdate':[" + reference
                        + ",{'@id':'#paid'},{'@id':'#missing'}]}");
        assertThat(blog(schema).updates())
                .singleElement()
                .extracting(Update::id, Update::publishedAt, Update::body, Update::link)
                .containsExactly("u1", "11:50", "Паром отошёл.", LINK + "#u1");
        assertThat(schema.text("datePublished")).isEqualTo("09:00");
        assertThat(schema.hasPaidMark()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "/n/1?post=7, post=7",
        "/n/1?vestnik=k3x&post=7&utm_source=a, post=7",
        "/n/1/post/7, post/7",
        "/n/1?post=7#u7, u7",
        "/n/1, 11:50/1",
        "/n/1/?vestnik=k3x, 11:50/1",
        "/n/17, 11:50/1",
        "/?p=1, 11:50/1"
    })
    void anUpdateIsKnownByWhatItsAddressAddsToTheStorys(String path, String id) {
        assertThat(blogOf(update("https://news.example.org" + path, "11:50")).updates())
                .extracting(Update::id)
                .containsExactly(id);
    }

    @Test
    void updatesThatShareAnAddressAreKnownByTheirDates() {
        assertThat(blogOf(update(LINK + "?live", "11:51"), update(LINK + "?live", "11:50"))
                        .updates())
                .extracting(Update::id)
                .containsExactly("11:51/1", "11:50/1");
    }

    @Test
    void anUpdateThatWasPublishedUnderItsDateKeepsThatId() {
        LiveBlog blog = blogOf(update(LINK + "?post=8", "11:51"), update(LINK + "?post=7", "11:50"));
        assertThat(blog.keepingIds(Set.of("11:50/1")).updates())
                .extracting(Update::id)
                .containsExactly("post=8", "11:50/1");
    }
}
