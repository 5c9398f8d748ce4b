package dev.vestnik.connector.poll;

import static dev.vestnik.testing.FakeNewsSite.rest;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.FakeSite.Answer;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A source goes from the format {@code rss} to {@code pages}, or back, and keeps polling the same feed. */
class ChangedFormatTest extends PagesFixture {
    private static final String[] FEED = {"site", "SITE", "poll.url", "SITE/rss.xml"};

    private void switchTo(String format) {
        polled.restartAs(format, FEED);
    }

    private void listWholeTexts() {
        site.stories
                .values()
                .forEach(story -> story.item = "<content:encoded><![CDATA[" + story.text + "]]></content:encoded>");
    }

    @Test
    void noStoryLeavesTheFeedInEitherDirection() {
        listWholeTexts();
        switchTo("rss");
        after(1);
        first.isListed = false;
        for (String format : new String[] {"pages", "rss", "pages"}) {
            switchTo(format);
            assertThat(polled.newsroom.feed().items()).hasSize(3);
            second.text += "<p>Уточнение поступило в редакцию вечером.</p>";
            listWholeTexts();
            assertThat(after(2)).containsExactly("3", "2", "1");
            assertThat(text(2)).isEqualTo(second.text.replace("</p><p>", "\n").replaceAll("</?p>", ""));
        }
    }

    @Test
    void theTeasersThatRssRejectedGetTheirPagesInTheFirstRound() {
        site.stories.values().forEach(story -> story.date = story.date.minus(Duration.ofDays(2)));
        switchTo("rss");
        assertThat(after(1)).isEmpty();
        switchTo("pages");
        assertThat(after(1)).containsExactly("3", "2", "1");
    }

    @Test
    void aTeaserThatWentOutAsTheTextGivesWayToThePage() {
        polled.restartAs("rss", "site", "SITE", "poll.url", "SITE/rss.xml", "description-is-body", "true");
        after(1);
        switchTo("pages");
        assertThat(after(3)).containsExactly("3", "2", "1");
        assertThat(text(2)).endsWith(rest(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a producer", "a 404", "a paywall"})
    void whatWasWithdrawnUnderPagesStaysOutUnderRssUntilItsItemIsDatedLater(String cause) {
        listWholeTexts();
        after(1);
        switch (cause) {
            case "a producer" -> polled.withdraw("2");
            case "a 404" -> second.instead = Answer.of(404, "");
            default -> second.head = jsonLd("{'@type':'NewsArticle','isAccessibleForFree':false}");
        }
        assertThat(after(2)).containsExactly("3", "1");
        switchTo("rss");
        assertThat(after(8)).containsExactly("3", "1");
        second.date = now();
        assertThat(after(5)).containsExactly("2", "3", "1");
    }

    @Test
    void whatWasWithdrawnUnderRssStaysOutUnderPages() {
        listWholeTexts();
        switchTo("rss");
        after(1);
        polled.withdraw("1");
        second.item += "<category>native-draft</category>";
        assertThat(after(1)).containsExactly("3");
        second.isListed = false;
        switchTo("pages");
        assertThat(after(8)).containsExactly("3");
    }

    @Test
    void aPostponedStoryThatWasWithdrawnUnderPagesStaysOutUnderRss() {
        listWholeTexts();
        after(1);
        second.date = now().plusSeconds(600);
        assertThat(after(2)).containsExactly("3", "1");
        polled.withdraw("2");
        switchTo("rss");
        assertThat(after(40)).containsExactly("3", "1");
    }
}
