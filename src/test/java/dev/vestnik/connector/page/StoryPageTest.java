package dev.vestnik.connector.page;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.data.PageCharset;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.testing.Newsroom;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jsoup.select.Selector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the pages here, A to D stand for the story's paragraphs, X and Y for other prose, and H for its headline. */
class StoryPageTest {
    private static final String TITLE = "Паром вышел в первый рейс";
    private static final String LINK = "https://news.example.org/n/1";
    private static final Map<String, String> TEXTS = Map.of(
            "A", "Утром паром впервые после зимы отошёл от городского причала и взял курс на левый берег.",
            "B", "На борту было сорок пассажиров и шесть машин, а очередь заняли ещё до рассвета.",
            "C", "Билет подорожал на десять рублей, но для школьников переправа осталась бесплатной.",
            "D", "Последний рейс отправляется в девять вечера, по выходным добавят ещё один.",
            "X",
                    "Совсем другая история случилась на рынке, где продавцы целую неделю спорили о местах у входа и о плате.",
            "Y", "Читатели пишут нам об этом каждый день, и редакция обязательно вернётся к теме в одном из выпусков.",
            "N", "* Организация признана нежелательной и запрещена в России.",
            "H", TITLE);
    private static final Pattern LETTER = Pattern.compile("(?<=[>\" ])[A-DXYNH](?=[<\" ])");
    private static final String MENU = "<div><a href=/>Главная</a> <a href=/1>Город</a> <a href=/2>Спорт</a></div>";

    private static String filled(String html) {
        return LETTER.matcher(html).replaceAll(letter -> TEXTS.get(letter.group()));
    }

    static StoryPage page(String html) {
        return new StoryPage(
                WebPage.parse(("<!doctype html><body>" + MENU + filled(html)).getBytes(UTF_8), null, null, LINK),
                new StoryHints(LINK, TITLE, TEXTS.get("A"), ""),
                true);
    }

    /** The story's text after cleaning, with a letter for each known paragraph. */
    private static String text(FoundStory story) {
        String text = new Newsroom()
                .item(Newsroom.article("1").titled(TITLE).with("body", story.html()))
                .text("yandex:full-text");
        for (Map.Entry<String, String> known : TEXTS.entrySet()) {
            text = text.replace(known.getValue(), known.getKey());
        }
        return text.replace('\n', ' ');
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a lead beside the text         | <h1>H</h1><div class=top><p>A</p></div><div class=t><p>B</p><p>C</p><p>D</p></div> | A B C D
            a subtitle is no lead          | <h1>H</h1><p class=subtitle>X</p><div class=t><p>A</p><p>B</p></div> | A B
            parts between adverts          | <h1>H</h1><div class=r><div class=t><p>A</p></div></div><div class=ad>Y</div><h2>Цены</h2><div class=r><div class=t><p>B</p><p>C</p></div></div> | A Цены B C
            the next story                 | <article><h1>H</h1><p>A</p></article><article><h1>Спор на рынке</h1><p>X</p><p>Y</p><p>X</p></article> | A
            comments with no class         | <h1>H</h1><div><p>A</p><p>B</p><h3>Комментарии (3)</h3><p>X</p><p>Y</p><p>X</p></div> | A B
            an expert's comment            | <h1>H</h1><div><p>A</p><p>B</p><h3>Комментарий</h3><p>C</p></div> | A B Комментарий C
            subheadings like the headline  | <div><h1>H</h1></div><div><p>A</p><h1>Цены</h1><p>B</p></div> | A Цены B
            a comment among the paragraphs | <h1>H</h1><div><p>A</p><div class=expert-comment><p>B</p></div><p>C</p></div> | A B C
            a closing table                | <h1>H</h1><div><p>A</p><p>B</p><h3>Адреса</h3><div><table><tr><td><p>Луговая, 5</p></table></div></div> | A B Адреса Луговая, 5
            closing lines after a colon    | <h1>H</h1><div><div>A</div><div>B</div><div>Закроют улицы:</div><div>Луговая</div><div>Речная</div></div> | A B Закроют улицы: Луговая Речная
            a page builder's headings      | <div class=w><h2 class=t>H</h2></div><div class=x><p>A</p><p>B</p></div><div class=w><h2 class=t>Цены</h2></div><div class=x><p>C</p></div> | A B Цены C
            a part that React streams      | <h1>H</h1><div hidden id="S:0"><p>A</p><p>B</p></div> | A B
            a spoiler                      | <h1>H</h1><div><p>A</p><div class=text_spoiler style="display:none">B</div><p>C</p></div> | A B C
            a cookie notice before it      | <div class=cookie><p>X</p><p>Y</p><p>X</p></div><h1>H</h1><div><p>A</p></div> | A
            a copy for narrow screens      | <h1>H</h1><div><div class=wide><p>A</p><p>B</p></div><div class=narrow><p>A</p><p>B</p></div></div> | A B
            a copy in metadata             | <h1>H</h1><div itemprop=articleBody>A B C </div><div class=t><p>A</p><p>B</p><p>C</p></div> | A B C
            a list of metadata             | <main><div><i itemprop=headline>H</i><p itemprop=articleBody>A B </p><p itemprop=genre>Новости<p itemprop=about>Река<p itemprop=url>/1<p itemprop=name>Паром<p itemprop=keywords>паром<p itemprop=inLanguage>ru</div><h1>H</h1><div class=t>A</div><div class=t>B</div></main> | A B
            the title within the text      | <div><h1>Навигация открыта</h1><p>A</p><p>B</p><p>H</p><p>C</p></div> | A B H C
            labels of a picture            | <h1>H</h1><div><p>A</p><div class=media><img src=a.jpg><div>Причал утром</div></div><figure><div data-id=7></div><figcaption>X</figcaption></figure><p>B</p></div> | A B
            line breaks for paragraphs     | <table><tr><td><b>H</b><br>8 сентября 2026<br>A<br><br>B<br><a href=/print>Печать</a></td></tr></table> | A B
            a form around the page         | <form><h1>H</h1><input name=q><p>A</p><p>B</p></form><div class=footer>Y</div> | A B
            an aside around the story      | <h1>H</h1><aside><p>A</p><p>B</p></aside> | A B
            a noscript around the story    | <h1>H</h1><div><noscript><p>A</p><p>B</p></noscript></div> | A B
            only in JSON-LD                | <script type=application/ld+json>{"@type":"NewsArticle","articleBody":"A \\n B "}</script><h1>H</h1><div id=app></div> | A B
            a rest that a button reveals   | <h1>H</h1><div><p>A</p><div hidden><p>B</p><p>C</p></div><button>Читать далее</button></div> | A B C
            a hidden block                 | <h1>H</h1><div><p>A</p><div style="position:absolute;left:-9999px">X</div><p>B</p></div> | A B
            a card of another story        | <h1>H</h1><div><p>A</p><div><a href=/n/7>На рынке снова спорят о местах</a><p>X</p></div><p>B</p><p>C</p></div> | A B C
            a box about the author         | <h1>H</h1><div><p>A</p><p>B</p><div class=author-bio><p>Y</p></div></div> | A B
            a closing list                 | <h1>H</h1><div><p>A</p><ul><li>утро</li><li>вечер</li></ul></div> | A утро вечер
            a notice below the text        | <main><h1>H</h1><div class=t><p>A</p><p>B</p></div><div class=post-footer>N</div></main><footer>Газета, 16+</footer> | A B N
            a paid part                    | <script type=application/ld+json>{"@type":"Article","isAccessibleForFree":false,"hasPart":[{"isAccessibleForFree":"false","cssSelector":".club"}]}</script><h1>H</h1><div><p>A</p><p class=club>B</p></div> | A
            a paid part in microdata       | <div itemscope itemtype=https://schema.org/Article><h1>H</h1><p>A</p><div itemprop=hasPart itemscope><meta itemprop=isAccessibleForFree content=false><p>B</p></div></div> | A
            another story's paid mark      | <script type=application/ld+json>[{"@type":"Article","headline":"Спор на рынке","isAccessibleForFree":false},{"@type":"Article","headline":"H"}]</script><h1>H</h1><div><p>A</p></div> | A
            """)
    void aPageThatIsJudgedAloneGivesItsStory(String kind, String html, String expected) {
        assertThat(text(page(html).read(null))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<script type=application/ld+json>{\"@type\":\"Article\",\"isAccessibleForFree\":false,\"articleBody\":\"A B \"}</script>",
                "<script type=application/ld+json>{\"headline\":\"a \"broken\" one\",\"isAccessibleForFree\":\"False\"}</script>",
                "<script type=application/ld+json>{\"@type\":\"Article\",\"hasPart\":{\"isAccessibleForFree\":false,\"cssSelector\":\"[[\"}}</script>",
                "<script type=application/ld+json>{\"@type\":\"LiveBlogPosting\",\"hasPart\":{\"isAccessibleForFree\":false,\"cssSelector\":\".club\"}}</script>",
                "<div itemscope itemtype=http://schema.org/NewsArticle><link itemprop=isAccessibleForFree href=http://schema.org/False></div>"
            })
    void aPaidMarkThatNamesNoPartTakesAllTheText(String mark) {
        FoundStory story = page(mark + "<h1>H</h1><div><p>A</p><p>B</p></div>").read(null);
        assertThat(story.traits()).containsExactly(Trait.PAID);
        assertThat(story.html()).isEmpty();
    }

    @Test
    void aPaidPartThatIsNotOnThePageLetsOnlyAShortStartOut() {
        String start =
                "<script type=application/ld+json>{\"@type\":\"Article\",\"hasPart\":{\"isAccessibleForFree\":false,\"cssSelector\":\".club\"}}</script><h1>H</h1><div><p>A</p>";
        assertThat(page(start).read(null).traits()).containsExactly(Trait.PARTLY_PAID);
        assertThat(page(start + "<p>" + "Паром идёт. ".repeat(70)).read(null).traits())
                .containsExactly(Trait.PAID);
    }

    @Test
    void aSelectorTakesAllItsMatchesButNotTheNextStorys() {
        StoryPage page = page(
                "<section><h1>H</h1><p class=lead>A</p><div class=t>B</div><div class=t>C</div></section><section><h1>Спор на рынке</h1><div class=t>X</div></section>");
        assertThat(text(page.read(Selector.evaluatorOf(".t")))).isEqualTo("A B C");
    }

    @Test
    void thePictureUnderTheHeadlineIsTheCoverAndTheBylineTheAuthor() {
        FoundStory story =
                page("<main><h1>H</h1><div class=author><img src=/a/face.jpg><span>Автор: Отдел Новостей</span></div><figure><img data-src=/foto/parom.jpg></figure>"
                                + "<div class=t><p>A</p><p>B</p></div></main>")
                        .read(null);
        assertThat(story.cover()).isEqualTo("https://news.example.org/foto/parom.jpg");
        assertThat(story.author()).isEqualTo("Отдел Новостей");
    }

    @Test
    void theLearntSelectorOutvotesAMisjudgedPageAndSkipsNamesThatChange() {
        List<StoryPage> pages = new ArrayList<>();
        for (int id = 100; id < 105; id++) {
            pages.add(page(
                    "<h1>H</h1><div id=post-%s class='css-x1 mb-4 story-text'><p>A</p><h2>Цены</h2><p>B</p></div><div class=talk><p>X</p></div>"
                            .formatted(id)));
        }
        pages.add(page("<h1>H</h1><div class='mb-4 story-text'>Видео</div><div class=talk><p>X</p><p>Y</p></div>"));
        assertThat(SelectorLearner.learn(pages)).contains("div.story-text");
        assertThat(SelectorLearner.learn(List.of(page("<h1>H</h1><div><p>A</p><p>B</p></div>"))))
                .isEmpty();
    }

    @Property(tries = 150, seed = "20")
    void noClutterAroundTheStoryChangesItsText(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> clutter = List.of(
                MENU,
                "<div class=sidebar><p>X</p><p>Y</p></div>",
                "<ul><li><a href=/n/5>На рынке снова спорят о местах</a></li><li><a href=/n/6>H</a></li></ul>",
                "<div id=comments><p>X</p><p>Y</p><p>X</p><p>Y</p></div>",
                "<footer><p>Y</p></footer>",
                "<script>var text = '<p>X</p>';</script>");
        Supplier<String> some = () -> random.ints(random.nextInt(4), 0, clutter.size())
                .mapToObj(clutter::get)
                .collect(joining());
        String html = "<h1>H</h1>" + "<div>".repeat(2) + "<p>A</p><p>B</p><p>C</p>" + "</div>".repeat(2);
        for (int depth = random.nextInt(4); depth >= 0; depth--) {
            html = "<div class=level" + depth + ">" + some.get() + html + some.get() + "</div>";
        }
        assertThat(text(page(html).read(null))).as(html).isEqualTo("A B C");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1251, windows-1251, ''",
        "KOI8-R, , koi8-r",
        "windows-1251, , ''",
        "KOI8-R, , ''",
        "IBM866, , ''",
        "UTF-16, , ''",
        "windows-1251, ISO-8859-1, ''",
        "windows-1251, UTF-8, windows-1251",
        "UTF-8, windows-1251, windows-1251",
        "KOI8-R, windows-1251, ''"
    })
    void aPageIsReadInItsRealCharsetWhateverItDeclares(String real, String header, String meta) {
        String html = filled("<meta charset='" + meta + "'><p>A</p><p>B</p>");
        assertThat(PageCharset.decoded(
                        html.getBytes(Charset.forName(real)),
                        header == null ? null : "text/html; charset=" + header,
                        null))
                .isEqualTo(html);
    }

    @Test
    void aWesternPageIsNotTakenForRussian() {
        String html = "<p>Le café est fermé à cause de la grève.</p>";
        assertThat(PageCharset.decoded(html.getBytes(ISO_8859_1), "text/html; charset=iso-8859-1", null))
                .isEqualTo(html);
    }
}
