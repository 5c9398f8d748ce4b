package dev.vestnik.connector.poll;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.FakeSite.Answer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentPollerTest {
    @AutoClose
    private final PolledNewsroom polled = new PolledNewsroom("rss", "poll.withdraw-missing", "true");

    /** Item N was published at N o'clock. */
    static String feed(int... hours) {
        return IntStream.of(hours)
                .mapToObj(hour ->
                        ("<item><title>Час %s</title><link>/n/%<s</link><pubDate>2026-09-08T0%<s:00:00Z</pubDate>"
                                        + "<yandex:full-text>Текст.</yandex:full-text></item>")
                                .formatted(hour))
                .collect(joining("", "<rss><channel>", "</channel></rss>"));
    }

    private List<String> round(Object document) {
        polled.site.answer(Answer.of(200, document));
        return polled.round();
    }

    @Test
    void anItemGoesOnlyWhileOlderOnesAreListedAndComesBackAsItWas() {
        assertThat(round(feed(4, 3, 2, 1))).containsExactly("Час 4", "Час 3", "Час 2", "Час 1");
        assertThat(round(feed(4, 2))).as("after one copy").hasSize(4);
        assertThat(polled.round()).containsExactly("Час 4", "Час 2", "Час 1");
        round(feed(4, 3, 2));
        assertThat(polled.rounds(2)).as("while it may be an old copy").hasSize(3);
        assertThat(polled.round()).containsExactly("Час 4", "Час 3", "Час 2", "Час 1");
        assertThat(polled.published).isEqualTo(1);
        polled.newsroom.send("desk", feed(4, 3, 2));
        round(feed(0, 6, 5, 4));
        assertThat(polled.rounds(3)).as("with an old item on top").hasSize(7);
    }

    @ParameterizedTest
    @CsvSource({
        "'', unexpected-reply",
        "<html>Welcome</html>, unexpected-reply",
        "<html>Checking your browser</html>, blocked",
        "</channel></rss>, unexpected-reply",
        "</item></channel></rss>, unexpected-reply"
    })
    void aReplyThatIsNoWholeFeedWithdrawsNothing(String text, String fault) {
        round(feed(3, 2, 1));
        assertThat(round(text.startsWith("</") ? feed(3, 1).replace(text, "") : text))
                .containsExactly(fault, "Час 3", "Час 2", "Час 1");
        assertThat(polled.published).isZero();
    }

    @Test
    void anUnchangedFeedIsAskedForOnConditionAndPublishesNothingEvenAfterARestart() {
        polled.site.answer(request -> request.getRequestHeaders().containsKey("If-None-Match")
                ? Answer.of(304, "")
                : Answer.of(200, feed(2, 1), "ETag", "\"a\""));
        polled.round();
        assertThat(polled.round()).containsExactly("Час 2", "Час 1");
        assertThat(polled.site.requests.get(0).getResponseCode()).isEqualTo(304);
        polled.restart();
        polled.round();
        assertThat(polled.published).isZero();
    }

    @Test
    void anItemThatSomeoneElseWithdrewIsPublishedAtMostOnceMore() {
        round(feed(2, 1));
        polled.newsroom.send("desk", "/n/2", null);
        round(feed(2, 1));
        assertThat(round(feed(2, 1))).containsExactly("Час 1");
        assertThat(polled.published).isZero();
    }

    @Test
    void aSecondItemWithOneIdIsRejectedOnceAndDoesNotReplaceTheFirst() {
        String twice = feed(1, 1).replaceFirst("Час 1", "Первый");
        assertThat(round(twice)).containsExactly("Первый");
        assertThat(polled.newsroom.window.rejections()).hasSize(1);
        round(twice);
        assertThat(polled.published).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<?xml version='1.0' encoding='utf-8'?>"})
    void theHeaderNamesTheCharset(String declaration) {
        polled.site.answer(new Answer(
                200,
                (declaration + feed(1)).getBytes(Charset.forName("koi8-r")),
                "Content-Type",
                "text/xml; charset=KOI8-R"));
        assertThat(polled.round()).containsExactly("Час 1");
    }

    @Test
    void aReplyIsLimitedAlsoWhenItIsCompressed() {
        String large = " ".repeat(17 * 1024 * 1024);
        for (Answer answer : List.of(Answer.of(200, large), Answer.gzipped(large))) {
            polled.site.answer(answer);
            assertThat(polled.round()).containsExactly("too-large");
        }
    }
}
