package dev.vestnik.window;

import static dev.vestnik.testing.Newsroom.START;
import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeedContentsTest {
    private final Newsroom newsroom = new Newsroom();
    private final Event copy = article("copy").with("link", Event.link("1") + "#comments");

    @Test
    void storiesGoNewestFirstAndTiesByIdWhateverTheirArrival() {
        List.of(article("b"), Event.article("new", START), article("a")).forEach(newsroom::send);
        assertThat(newsroom.feed().titles()).containsExactly("Новость new", "Новость a", "Новость b");
    }

    @Test
    void theFirstListedSourceHasTheLink() {
        newsroom.send(article("1"));
        newsroom.send("wire", copy.with("publishedAt", START));
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1");
        assertThat(newsroom.state("wire", "copy")).isEqualTo(StoryState.DUPLICATE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'status':'withdrawn','link':null",
                "'status':'draft','link':'/?p=1'",
                "'publishedAt':'2026-09-09T00:00:00Z','link':'/?p=1'",
                "'publishedAt':'2027-01-01T00:00:00Z'"
            })
    void itsWithdrawalOrEmbargoHidesOtherSourcesCopies(String members) {
        newsroom.send("wire", copy);
        newsroom.send(article("1"));
        newsroom.send(article("1").with(members));
        assertThat(newsroom.feed().items()).isEmpty();
    }

    @Test
    void aStoryThatWasOnlyEverRejectedLeavesItsLinkToOthers() {
        newsroom.send(article("1").titled(""));
        newsroom.send("wire", copy);
        assertThat(newsroom.feed().titles()).containsExactly("Новость copy");
    }

    @Test
    void aLiveStoryThatMovesLeavesItsOldLinkToOthers() {
        newsroom.send("wire", copy);
        newsroom.send(article("1"));
        newsroom.send(article("1").with("link", "/moved"));
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1", "Новость copy");
    }

    @Test
    void withinASourceTheNewestLiveArticleHasTheLink() {
        newsroom.send(copy.with("publishedAt", START));
        newsroom.send(article("1"));
        assertThat(newsroom.feed().titles()).containsExactly("Новость copy");
        newsroom.send(Event.withdrawal("copy"));
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1");
    }

    @ParameterizedTest
    @CsvSource({
        "https://news.example.org/мост, http://NEWS.example.org:80/%d0%bc%d0%be%d1%81%d1%82, 1",
        "https://news.example.org?p=1,  https://news.example.org/?p=1, 1",
        "https://news.example.org/?p=1, https://news.example.org/?p=2, 2",
        "https://news.example.org/a,    https://news.example.org/A, 2",
        "https://news.example.org/a,    https://news.example.org:8080/a, 2"
    })
    void spellingsOfOnePageAreOneLink(String first, String second, int items) {
        newsroom.send(article("1").with("link", first));
        newsroom.send(article("2").with("link", second));
        assertThat(newsroom.feed().items()).hasSize(items);
    }

    @Test
    void aSectionFeedTakesItsCategoriesAndAnyCategoryCanExclude() {
        Newsroom sections = new Newsroom(new Setup()
                .set("feeds.main.exclude-categories", "Реклама")
                .feed("sport", "desk")
                .set("feeds.sport.categories", "спорт"));
        sections.send(article("1").with("category", "Спорт"));
        sections.send(article("2").with("category", List.of("Город", "Реклама")));
        sections.send(article("3"));
        sections.send(Event.article("4", START.plusSeconds(3600)).with("category", "Реклама"));
        assertThat(sections.state("desk", "4")).isEqualTo(StoryState.FILTERED_OUT);
        assertThat(sections.feed("sport").titles()).containsExactly("Новость 1");
        assertThat(sections.feed().titles()).containsExactly("Новость 1", "Новость 3");
        assertThat(sections.state("desk", "2")).isEqualTo(StoryState.FILTERED_OUT);
    }
}
