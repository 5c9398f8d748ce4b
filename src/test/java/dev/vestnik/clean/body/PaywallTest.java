package dev.vestnik.clean.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.StoryState;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaywallTest {
    private static final String BEGIN = "<!--kg-gated-block:begin nonMember:false memberSegment:\"status:-free\" -->";
    private static final String END = "<!--kg-gated-block:end-->";
    private static final String PAID = "<p>Тайна причала.</p><img src=\"/secret.jpg\"><p hidden>Тайна</p>";
    private static final String BODY = "<p>До.</p>" + BEGIN + PAID + END + "<p>После.</p>";

    private final Newsroom newsroom = new Newsroom(new Setup().source("wire", "rss"));

    private static String escaped(String html) {
        return html.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private void assertNothingPaidIsKept() {
        assertThat(newsroom.journal.toString()).doesNotContain("Тайна", "secret");
    }

    static Stream<String> bodies() {
        return Stream.of(
                BODY,
                escaped(BODY),
                escaped(escaped(BODY)),
                "<p>До.</p>" + escaped(BEGIN + PAID + END) + "<p>После.</p>",
                "<p>До.</p><p>После.</p>" + BEGIN + PAID,
                "<p>До.</p><p>После.</p><!--kg-gated-block:begin nonMember:fal" + PAID,
                "<p>До.</p><p>После.</p><!--members-only-->" + PAID + END + PAID,
                "<p>До.</p><!--kg-gated-block:begin -->" + PAID + END + "<p>После.</p>",
                "<p>До.</p>" + BEGIN + BEGIN.replace("false", "true") + PAID + END + PAID + END + "<p>После.</p>",
                "<p>До.</p>" + BEGIN + escaped(END) + PAID + END + "<p>После.</p>",
                BEGIN.replace("false", "true") + "<p>До.</p>" + END + BEGIN + PAID + END + "<p>После.</p>");
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void paidTextAndItsPicturesGoFromABodyADescriptionAndAnEntry(String html) {
        Change change = newsroom.send(Newsroom.article("1").with("body", html).with("description", html));
        assertThat(Newsroom.findings(change)).contains("fixed text-paywall");
        assertThat(newsroom.feed().item("1").text("yandex:full-text")).isEqualTo("До.\nПосле.");
        assertThat(newsroom.feed().item("1").text("description")).isEqualTo("До.\nПосле.");
        newsroom.send(Event.entry("1", "1", Newsroom.START).with("body", html));
        assertThat(newsroom.broadcast("desk", "1").orElseThrow().ofItems("description"))
                .containsExactly("До.\nПосле.");
        assertNothingPaidIsKept();
    }

    static Stream<String> itemTexts() {
        return Stream.of(
                BODY,
                "<![CDATA[" + BODY + "]]>",
                escaped(BODY),
                escaped(escaped(BODY)),
                "До." + BEGIN + "Тайна" + END + "После.");
    }

    @ParameterizedTest
    @MethodSource("itemTexts")
    void paidTextGoesFromAnRssItem(String text) {
        for (String element : List.of("content:encoded", "yandex:full-text")) {
            newsroom.send(
                    "wire",
                    "<rss><channel><item><title>Паром</title><link>/n/1</link><pubDate>2026-09-08T11:00Z</pubDate><"
                            + element + ">" + text + "</" + element + "></item></channel></rss>");
            assertThat(newsroom.feed().item("1").text("yandex:full-text")).isEqualTo("До.\nПосле.");
        }
        assertNothingPaidIsKept();
    }

    @Test
    void anExcerptAndAListOfPicturesDoNotRepeatWhatIsPaid() {
        Rss item = newsroom.item(
                Newsroom.article("1")
                        .with("body", BODY)
                        .with(
                                "'description':'До. Тайна причала. После.','images':[{'url':'/cover.jpg'},{'url':'/secret.jpg'}]"));
        assertThat(item.urls("enclosure")).containsExactly("https://news.example.org/cover.jpg");
        assertNothingPaidIsKept();
    }

    @Test
    void aMarkThatAListingQuotesIsText() {
        Rss item = newsroom.item(
                Newsroom.article("1").with("body", "<pre>" + escaped("<!--members-only-->") + "</pre><p>После.</p>"));
        assertThat(item.text("yandex:full-text")).isEqualTo("<!--members-only-->\nПосле.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'author':null",
                "'title':'ПАРОМ СНОВА ВСТАЛ'",
                "'publishedAt':'вчера'",
                "'tags':7",
                "'bodyFormat':'text'"
            })
    void withNothingLeftAStoryThatWasUpIsOutWhateverElseIsWrong(String members) {
        newsroom.send(Newsroom.article("1"));
        Change change = newsroom.send(
                Newsroom.article("1").with("body", BEGIN + PAID + END).with(members));
        assertThat(Newsroom.findings(change)).containsExactly("warning text-paywall");
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.WITHDRAWN);
        assertNothingPaidIsKept();
        newsroom.send(Newsroom.article("1"));
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.EXPORTED);
    }

    @Test
    void withNothingLeftAnEntryIsOut() {
        newsroom.send(Newsroom.article("1").with("genre", "online"));
        newsroom.send(Event.entry("1", "1", Newsroom.START));
        newsroom.send(Event.entry("1", "1", Newsroom.START).with("body", "<!--members-only-->" + PAID));
        assertThat(newsroom.broadcast("desk", "1").orElseThrow().items()).isEmpty();
    }

    @Test
    void noSettingTurnsTheRuleOff() {
        assertThatThrownBy(new Setup().set("sources.desk.disabled-fixes", "text-paywall")::settings)
                .hasMessageContaining("text-paywall");
    }
}
