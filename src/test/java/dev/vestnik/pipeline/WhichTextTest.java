package dev.vestnik.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Block;
import dev.vestnik.model.Change;
import dev.vestnik.model.Figure;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.Paragraph.Mark;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which of a feed item's texts is exported, and whether it is the whole story. */
class WhichTextTest {
    private static final String TEXT = "Трос лопнул, сказал капитан. Рейсов нет.";
    private static final String TEASER = "warning text-teaser";

    private final Setup setup = new Setup().source("wire", "rss").set("feeds.main.sources", "wire");

    /** In the elements, § is the story's text, and braces enclose the HTML of {@code content:encoded}. */
    private static Change send(Newsroom newsroom, String elements) {
        String item = elements.replace("§", TEXT)
                .replace("{", "<content:encoded><![CDATA[")
                .replace("}", "]]></content:encoded>");
        return newsroom.send("wire", """
                <rss xmlns:yandex="http://news.yandex.ru" xmlns:content="http://purl.org/rss/1.0/modules/content/">
                <channel><item><title>Паром встал</title><link>https://news.example.org/n/1</link>
                <pubDate>Tue, 08 Sep 2026 11:00:00 GMT</pubDate>%s</item></channel></rss>""".formatted(item)).get(0);
    }

    private Change send(String elements) {
        return send(new Newsroom(setup), elements);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<full-text>§</full-text>",
                "<description>Кратко.</description><port_news:full-text>§</port_news:full-text>",
                "<description>Кратко.</description><fulltext><![CDATA[<p>§</p>]]></fulltext>",
                "{<p>Кратко.</p>}<full_text>§</full_text>",
                "<full-text>Другое.</full-text><yandex:full-text>§</yandex:full-text>",
                "<full-text> </full-text>{§}",
                "<yandex:full-text>§</yandex:full-text>{<p>Трос лопнул, <a href=/a>сказал</a>капитан. Рейсов нет.</p>}",
                "<yandex:full-text>§</yandex:full-text>{<p>Трос лопнул сказал капитан</p><p>Рейсов нет!</p>}",
                "<yandex:full-text>§</yandex:full-text>{<p>Трос лоп</p><p>нул, сказал капитан. Рейсов нет.</p>}",
                "<full-text>§</full-text>{<p>Трос лопнул, сказал капитан.</p><p>***</p><p>Рейсовнет.</p>}",
            })
    void theFullTextDecidesTheWords(String elements) {
        for (String descriptionIsBody : List.of("false", "true")) {
            Newsroom newsroom = new Newsroom(setup.set("sources.wire.description-is-body", descriptionIsBody));
            assertThat(Newsroom.findings(send(newsroom, elements))).isEmpty();
            assertThat(newsroom.feed().one("item").text("yandex:full-text").replace('\n', ' '))
                    .isEqualTo(TEXT);
        }
    }

    @Test
    void rewordedHtmlKeepsItsEmphasisAndPictures() {
        Block picture = new Figure("https://news.example.org/a.jpg", null);
        List<Block> rich = List.of(bold("Троснатянут", 4, 11), picture, Paragraph.plain("Едем"));
        assertThat(RichBody.joined(List.of(Paragraph.plain("Трос натянут. «Едем!»")), rich))
                .containsExactly(bold("Трос натянут.", 5, 12), picture, Paragraph.plain("«Едем!»"));
    }

    private static Paragraph bold(String text, int start, int end) {
        return new Paragraph(Paragraph.Style.PLAIN, text, List.of(new Mark(Mark.Kind.BOLD, start, end, null)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            false | {<p>Кратко.</p>}
            false | <description>Кратко.</description><yandex:genre>online</yandex:genre>
            true  | <description>Кратко.</description>
            """)
    void anEditOfAFullTextIsSeenButItDoesNotUndoAnEarlierReleasesWithdrawal(String descriptionIsBody, String elements) {
        setup.set("sources.wire.description-is-body", descriptionIsBody);
        Newsroom newsroom = new Newsroom(setup);
        // An earlier release did not read the element, so it took the item as if it had none.
        send(newsroom, elements);
        newsroom.pass(Duration.ofMinutes(1));
        newsroom.send("wire", "https://news.example.org/n/1", null);
        newsroom.pass(Duration.ofMinutes(1));
        Change retry = send(newsroom, elements + "<full-text>§</full-text>");
        assertThat(newsroom.feed().items()).isEmpty();
        assertThat(send(elements + "<full-text>Иначе.</full-text>").fingerprint())
                .isNotEqualTo(retry.fingerprint());
    }

    @Test
    void aShortPostsAutomaticExcerptMakesItNoTeaser() {
        Newsroom newsroom = new Newsroom(new Setup().source("desk", "wordpress"));
        Change post = newsroom.send(
                "desk",
                Event.of("'id':1,'title':'Паром','link':'https://news.example.org/1','date_gmt':'2026-09-08T11:00:00'")
                        .with("content", Map.of("rendered", TEXT))
                        .with("excerpt", Map.of("rendered", TEXT)));
        assertThat(post.content()).isNotNull();
        assertThat(post.findings()).extracting(Finding::rule).doesNotContain("text-teaser");
    }

    @Test
    void anEditOfAnItemsOnlyTextChangesItsFingerprint() {
        assertThat(send("<description>Кратко.</description><full-text>§</full-text>")
                        .fingerprint())
                .isNotEqualTo(send("<description>Кратко.</description><full-text>Иначе.</full-text>")
                        .fingerprint());
    }

    @Test
    void paidTextDoesNotLeaveInAFullText() {
        Newsroom newsroom = new Newsroom(setup);
        send(newsroom, "{<p>§</p><!--members-only--><p>Секрет.</p>}<full-text>§ Секрет.</full-text>");
        assertThat(newsroom.feed().ofItems("yandex:full-text")).containsExactly(TEXT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<description>§</description>{<p>§</p>}",
                "{<p>§ Порт обещает [&#8230;]</p>}",
                "{<p>§ Порт обещает... Читать далее</p>}",
                "{<p>§ Порт обещает… <a href='/?p=1'>Подробнее</a></p>}",
                "{<p>§ Порт обещает…</p><p>The post <a href='/n/1/'>Паром</a> appeared first on <a href=/>Порт</a>.</p>}",
                "{<p>§ Порт обещает к утру</p><a href='/n/1?utm_source=rss'>Паром встал</a>}",
                "{<p>§</p><a class=more-link href='/n/1#more-1'>Continue reading <span>Паром встал</span></a>}",
                "{<p>§</p><a href='/n/1#cutid1'>Что было потом</a>}",
                "{<p>§</p><ul><li class=node-readmore><a href=/n/1>Read more<span> about Паром</span></a></ul>}",
                "{<p>§</p><p><a href='https://news.example.org/n/1?source=rss'>\n Read more\n </a></p>}",
            })
    void aTeaserIsExportedWithAWarning(String elements) {
        Newsroom newsroom = new Newsroom(setup);
        assertThat(Newsroom.findings(send(newsroom, elements))).contains(TEASER);
        assertThat(newsroom.feed().one("item").text("yandex:full-text")).startsWith(TEXT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<description>§</description>",
                "<description>§</description><yandex:genre>online</yandex:genre>",
                "<description>§</description>{§}<yandex:genre>lenta</yandex:genre>",
                "<description>§</description>{§<iframe src='https://rutube.ru/play/embed/1'></iframe>}",
                "<description>Трос лопнул…</description>{§}",
                "{<p>§</p><p><a href=/n/1>Permalink</a></p>}",
                "{<p>§</p><p>Отдел новостей</p><p><a href=/n/1>Постоянная ссылка</a></p>}",
                "{<p>§</p><p>The post <a href=/n/1>Паром</a> appeared first on <a href=/>Порт</a>.</p>}",
                "{<p>§</p><blockquote>Мы сделали всё […]</blockquote>}",
                "{<p>§ Остаётся ждать…</p>}",
                "{<p>§</p><p><a href=/n/2>Подробнее</a></p>}",
                "{<p>Кратко. <a href='/n/1#cut'>Читать далее</a></p><p>§</p>}",
                "<description>§</description>{<p>§</p><!--members-only--><p>Секрет.</p>}",
            })
    void aWholeStoryIsNoTeaser(String elements) {
        Newsroom newsroom = new Newsroom(setup.set("sources.wire.description-is-body", "true"));
        assertThat(Newsroom.findings(send(newsroom, elements))).doesNotContain(TEASER);
        assertThat(newsroom.feed().items()).hasSize(1);
    }

    @Test
    void aLongStoryMayStandInItsDescriptionToo() {
        String story = "§ ".repeat(40);
        assertThat(Newsroom.findings(send("<description>" + story + "</description>{" + story + "}")))
                .isEmpty();
    }
}
