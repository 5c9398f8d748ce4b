package dev.vestnik.outlet.profile;

import static dev.vestnik.testing.Newsroom.article;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vestnik.check.FeedCheck;
import dev.vestnik.check.Remark;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DzenProfileTest {
    private final Newsroom newsroom = new Newsroom(
            new Setup().append(Manual.blocks("docs/dzen.md", "yaml").get(0)));

    private Rss item(Event event) {
        newsroom.send(event);
        return newsroom.feed("dzen").one("item");
    }

    private Optional<String> remark() {
        FeedRenderer renderer = newsroom.renderer("dzen");
        return renderer.placements().values().stream()
                .findFirst()
                .flatMap(renderer.feed()::remark)
                .map(finding -> finding.level().label() + " " + finding.rule());
    }

    /** In the expected HTML, ~ is the site's address. */
    @ParameterizedTest
    @CsvSource(delimiterString = " ¦ ", quoteCharacter = '`', textBlock = """
            <p class=x onclick=y()>Раз <strong>два <em>три</em></strong> <del>нет</del></p> ¦ <p>Раз <b>два <i>три</i></b> <s>нет</s></p>
            <h2>Тема</h2><h6>Мелко</h6>Раз<br><u>два</u>                ¦ <h2>Тема</h2><h4>Мелко</h4><p>Раз</p><p><u>два</u></p>
            <b>Раз<p>два</p></b>                                        ¦ <p><b>Раз</b></p><p><b>два</b></p>
            <a href="../a?b=1&c#d">Да</a> <a href="javascript:x()">нет</a> <a href="mailto:x">тоже</a> ¦ <p><a href="~/a?b=1&amp;c#d">Да</a> нет тоже</p>
            <blockquote><p>Раз<p>Два</blockquote>                       ¦ <blockquote><p>Раз</p><p>Два</p></blockquote>
            <ol><li>Раз<br>ещё<li><p>Два</ol><ul><li>Три</ul>           ¦ <ol><li>Раз<p>ещё</p></li><li>Два</li></ol><ul><li>Три</li></ul>
            <table><tr><td>Год<td>Цена<tr><td>2026<td>7</table>         ¦ <p>Год Цена</p><p>2026 7</p>
            <p>Раз <img src=/a.jpg onerror=x()>два</p>                  ¦ <p>Раз два</p><figure><img src="~/a.jpg"></figure>
            <figure><img src=/a.jpg><figcaption>Вид <b>сверху</b></figure>Раз ¦ <figure><img src="~/a.jpg"><figcaption>Вид сверху</figcaption></figure><p>Раз</p>
            <script>x()</script><iframe src=//video.example.org/1></iframe>Тег &lt;script&gt; ¦ <p>Тег &lt;script&gt;</p>
            <p><b>ОМСК, 8 сентября. Паром</b> <i>встал</i>.</p>         ¦ <p><b>Паром</b> <i>встал</i>.</p>
            """)
    void theTextKeepsItsStructureWithinTheAllowedTags(String body, String html) {
        assertThat(item(article("1").with("body", body)).text("content:encoded"))
                .isEqualTo(html.replace("~", "https://news.example.org"));
    }

    @Test
    void theChannelAndTheItemHaveDzensElementsOnly() {
        Rss item = item(
                article("1")
                        .with(
                                "'author':'Отдел','category':['Город','Порт'],'genre':'online','tags':['а'],'attachments':[{'url':'/a.mp3'}]"));
        assertThat(newsroom.feed("dzen").element().getChildren())
                .extracting(child -> child.getQualifiedName())
                .containsExactly("title", "link", "description", "language", "item");
        assertThat(item.element().getChildren())
                .extracting(child -> child.getQualifiedName())
                .containsExactlyInAnyOrder(
                        "title", "link", "pubDate", "guid", "author", "category", "contentType", "content:encoded");
        assertThat(newsroom.renderer("dzen").rendered().join().broadcasts()).isEmpty();
    }

    @Test
    void theGuidSurvivesAChangeOfLink() {
        String guid = item(article("1")).text("guid");
        Rss moved = item(article("1").with("link", "/moved"));
        assertThat(moved.text("guid")).isEqualTo(guid);
        assertThat(moved.one("guid").attribute("isPermaLink")).isEqualTo("false");
    }

    @Test
    void theCoverIsTheFirstLargePictureAndTheOthersFollowTheText() {
        Rss item = item(
                article("1")
                        .with(
                                "'images':[{'url':'/s.jpg','width':400,'height':300},{'url':'/l.jpg','width':480,'height':320}]"));
        assertThat(item.urls("enclosure")).containsExactly("https://news.example.org/l.jpg");
        assertThat(item.text("content:encoded"))
                .isEqualTo("<p>Текст новости.</p><figure><img src=\"https://news.example.org/s.jpg\"></figure>");
        item(article("1").with("'images':[{'url':'/s.jpg','width':400,'height':300}]"));
        assertThat(remark()).hasValue("warning image-small");
    }

    @Test
    void aReportShowsItsDescriptionAndPicturesOrIsLeftOut() {
        Event report = article("1").without("body").with("'tags':['а','б','в','г','д'],'videos':[{'player':'/p'}]");
        assertThat(item(report.with("'description':'Лид.','images':[{'url':'/a.jpg'}]"))
                        .text("content:encoded"))
                .isEqualTo("<p>Лид.</p><figure><img src=\"https://news.example.org/a.jpg\"></figure>");
        newsroom.send(report);
        assertThat(remark()).hasValue("rejected text-missing");
    }

    @Test
    void anArticleOverridesTheFeedsContentType() {
        assertThat(item(article("1")).text("contentType")).isEqualTo("news");
        assertThat(item(article("1").with("contentType", "Blogs_Only")).text("contentType"))
                .isEqualTo("blogs_only");
        assertThat(item(article("1").with("contentType", "text/html")).text("contentType"))
                .isEqualTo("news");
        assertThat(remark()).hasValue("warning element-invalid");
    }

    @Test
    void aTitleOverTheLimitIsLeftOutOfThisFeedAlone() {
        assertThat(item(article("1").titled("я".repeat(200))).text("title")).hasSize(200);
        newsroom.send(article("1").titled("я".repeat(201)));
        assertThat(newsroom.feed("dzen").items()).isEmpty();
        assertThat(remark()).hasValue("rejected title-long");
        assertThat(newsroom.feed().items()).hasSize(1);
    }

    @Test
    void theWindowIsADayShorter() {
        newsroom.send(article("1"));
        newsroom.pass(Duration.ofDays(7));
        assertThat(newsroom.feed("dzen").items()).isEmpty();
        assertThat(newsroom.feed().items()).hasSize(1);
    }

    @Test
    void eachProfileRefusesTheOthersSettings() {
        assertThatThrownBy(() -> new Setup()
                        .set("feeds.main.profile", "dzen")
                        .set("feeds.main.encoding", "koi8-r")
                        .settings())
                .hasMessageEndingWith("expected one of utf-8");
        assertThatThrownBy(
                        () -> new Setup().set("feeds.main.content-type", "news").settings())
                .hasMessageContaining("no such setting");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', nullValues = "-", textBlock = """
            Новость 1               | <![CDATA["Новость".]]>             | -
            <language>ru</language> | ``                                 | channel-incomplete
            Новость 1               | LONG                               | title-long
            guid                    | id                                 | element-invalid
            >news<                  | >all<                              | element-invalid
            Текст                   | &lt;table&gt;&lt;/table&gt;        | text-markup
            Текст                   | &lt;a href=/n/2&gt;я&lt;/a&gt;     | text-markup
            Текст                   | &lt;b onclick=x()&gt;я&lt;/b&gt;   | text-markup
            Текст                   | &lt;img src=https://example.org/a&gt; | text-markup
            Текст новости.          | ``                                 | text-missing
            """)
    void checkKnowsTheProfile(String sound, String faulty, String rule) {
        newsroom.send(article("1"));
        String feed = new String(newsroom.bytes("dzen"), UTF_8).replace(sound, faulty.replace("LONG", "я".repeat(201)));
        FeedCheck check = new FeedCheck(
                newsroom.renderer("dzen").feed().profile().requirements(),
                HouseStyle.plain("", null, ZoneOffset.UTC),
                newsroom.clock);
        assertThat(check.check("feed", feed.getBytes(UTF_8), false).remarks())
                .filteredOn(Remark::isViolation)
                .extracting(remark -> remark.finding().rule())
                .isEqualTo(Stream.ofNullable(rule).toList());
    }
}
