package dev.vestnik.clean.html;

import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.clean.CmsLeftovers;
import dev.vestnik.model.Change;
import dev.vestnik.model.rules.WordList;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClutterTest {
    private static final String LEAD = "Паром ходит раз в час.";
    private static final String END = "Билет стоит сорок рублей.";
    private static final String HEADLINES =
            "<a href=/n/7>Мост закроют на всю зиму</a><br><a href=/n/8>Порт купил два новых крана</a>";

    private final Setup setup = new Setup();

    /** In a body, §1 and §2 are the story's two sentences, and ~ is two linked headlines. */
    private static String expanded(String body) {
        return body.replace("§1", "<p>" + LEAD + "</p>")
                .replace("§2", "<p>" + END + "</p>")
                .replace("~", HEADLINES);
    }

    private String text(String body) {
        return new Newsroom(setup)
                .item(article("1").with("body", expanded(body)))
                .text("yandex:full-text");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "§1<div>~</div>§2",
                "§1<div><h4>Другие новости дня</h4>~</div>§2",
                "§1§2<b>Ещё по теме</b><ul><li>3 сентября 2026 <a href=/n/7>Мост закроют</a><li>04.09.2026 10:15 <a href=/n/8>Новые краны</a></ul>",
                "§1<aside><a href=/n/7><img src=/t/7.jpg></a><a href=/n/7>Мост закроют</a><p>Ремонт займёт всю зиму.</p></aside>§2",
                "§1<div class=article__relatedCard><a href=//partner.example.com/1>Лодки дешевеют</a></div>§2",
                "§1<p><a href=/n/7>Мост через реку закроют на всю зиму</a></p>§2",
                "§1<p>→ <a href=//other.example.com/7>Мост закроют на зиму</a></p>§2",
                "§1<div class=inline><a href=//other.example.com/2026/7><img src=/t/7.jpg>Мост закроют на зиму</a><div>Город</div></div>§2",
                "§1<p><a href=//other.example.com/news/70418>Мост через реку закроют на всю зиму</a></p>§2",
                "§1<div class=banner>Реклама</div>§2",
                "§1§2<p>Сайты по теме</p><ul><li><a href=//a.example.com>Речной порт и причалы</a> - Ведомости, 01.02.2026</ul>",
                "§1§2<p>Все новости раздела <a href=/gorod>Город</a></p><p><a href=/news>Возврат к списку</a></p>",
                "§1<div class=adv-slot><a href=//ads.example.com/go><img src=/b/9.jpg></a></div>§2",
                "§1<div class=newsletter-box><p>Главное за день, одним письмом.</p></div>§2",
                "§1§2<div class=post-rating>Оценка 4,5 из 5</div><div class=views>1204</div>",
                "§1§2<p><a href=?print>Печать</a> | <a href=/forum>Обсудить</a> | <a href=/kindle>На читалку</a></p>",
                "§1§2<p>Поделиться: ВКонтакте Telegram</p><p>Просмотров: 31</p>",
                "§1§2<p>Теги: паром, река</p><p>#паром #река</p>",
                "<div class=date>8 сентября</div><ul class=breadcrumbs><li><a href=/>Главная</a><li>Город</ul>§1§2",
                "<p>Обновлено в 14:05 мск</p>§1§2",
                "§1§2<p>8 сентября 2026, 09:40</p>",
                "§1§2<p>Нашли опечатку? Выделите её и нажмите Ctrl+Enter.</p>",
                "§1<p>Хотите знать больше? Читайте нас в Дзене.</p>§2",
                "§1<div class=slider><div><img src=/1.jpg><div>1 из 2</div></div><div><img src=/2.jpg><div>2 из 2</div></div></div>§2",
                "§1<div><img src=/1.jpg><div class=photo-desc>Причал утром</div></div>§2",
                "§1<div><img src=/1.jpg><br><small>Причал утром</small></div>§2",
                "§1<p>https://t.me/rechnoy_port/418</p>§2",
                "<p>Фото: речной порт</p><p>ОМСК, 8 сентября. Паром ходит раз в час.</p>§2",
                "<p>Фото: Фотобанк/example.org Паром ходит раз в час.</p>§2",
                "§1§2<p>Полный текст доступен только подписчикам.</p>",
                "§1<div class=wp-block-buttons><div class=wp-block-button><a href=/buy>Купить</a></div></div>§2",
                "<div class='elementor-widget elementor-widget-text-editor'>§1</div><div class=elementor-widget-button>Заказать</div>§2",
                "[et_pb_section][et_pb_text]§1§2[/et_pb_text][et_pb_code]var a[/et_pb_code][/et_pb_section]",
                "§1<figure class='kg-card kg-bookmark-card'><a href=//a.example.com><div>Чужая статья.</div></a></figure>§2",
                "§1<div class='field field--name-field-tags'><div>Метки</div><a href=/t/1>река</a></div>§2",
                "§1<p>{loadposition banner}</p>§2<p>{jcomments on}</p>",
                "§1[attachment=12]{PAGEBREAK}§2",
            })
    void clutterGoesWithAFinding(String body) {
        Newsroom newsroom = new Newsroom(setup);
        Change change = newsroom.send(article("1").with("body", expanded(body)));
        assertThat(newsroom.feed().ofItems("yandex:full-text")).containsExactly(LEAD + "\n" + END);
        assertThat(Newsroom.findings(change)).anyMatch(finding -> finding.startsWith("fixed text-"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "§1<p>Порт опубликовал два отчёта:</p><div>~</div>§2",
                "§1<ol><li><a href=/n/7>Мост закроют на всю зиму</a><li><a href=/n/8>Порт купил два новых крана</a></ol>§2",
                "§1<p><a href=/doc/plan.pdf>План работ на весь будущий год</a></p>§2",
                "§1<p><a href=/n/7>Мост через реку закроют на всю зиму.</a></p>§2",
                "§1<h2><a href=/n/7>Как добраться до левого берега реки</a></h2>§2",
                "§1<div class=related><p>Мэр ответил на жалобы в тот же день.</p></div>§2",
                "§1<aside><h3>Справка</h3><p>Переправа работает с 1954 года.</p></aside>§2",
                "§1<div class=comment><p>Это наша ошибка, признал капитан.</p></div>§2",
                "§1<h2 id=social-rating>Рейтинг переправ</h2>§2",
                "<div class='post has-sidebar tag-promo'>§1§2</div>",
                "<div class=share-wrapper>§1§2</div>",
                "§1<div class=date>12 сентября</div>§2",
                "§1§2<blockquote><p>Мы успеем.</p><footer>Капитан парома</footer></blockquote>",
                "§1§2<table class=rating><tr><th>Причал<th>Баллы<tr><td>Северный<td class=count>12</table>",
                "§1<table id=table_1 class=wpDataTable style='display:none'><tr><th>Рейс<th>Время<tr><td>Первый<td>7:30</table>§2",
                "§1<div class=photo><img src=/1.jpg><p>Новый причал построили за одно лето.</p></div>§2",
                "<p>Видео: капитан показал, как лопнул трос у причала</p>§1",
                "§1<p>— Подписывайтесь на наш канал, — сказал капитан.</p>§2",
                "§1<p>Комментарии</p>§2",
                "§1§2<p>Вперёд!</p>",
                "§1§2<p>Темы: паром обсудят в среду, а мост в пятницу.</p>",
                "§1§2<div class=footer>* Организация признана иностранным агентом</div>",
                "§1§2<div class=promo>Реклама. ООО «Причал», erid: 2Vtzq</div>",
                "§1§2<div class=post-meta>16+</div>",
                "<div class=sponsor-label>Реклама</div>§1§2",
                "§1<p>Подробнее о рейсах рассказали <a href=/n/7>в порту</a>.</p>§2",
            })
    void whatOnlyLooksLikeClutterStays(String body) {
        String words = Jsoup.parse(expanded(body)).text();
        assertThat(text(body).replace('\n', ' ')).isEqualTo(words);
    }

    @Test
    void aCounterDoesNotJoinTheNumberBesideIt() {
        assertThat(text("<p><a class=comments-count href=#c>3</a>40 пассажиров ждали паром.</p>"))
                .isEqualTo("40 пассажиров ждали паром.");
    }

    @Test
    void aLineWrappedInMidSentenceStartsNoParagraph() {
        assertThat(text("Паром сегодня вышел в первый рейс после долгого\nремонта на заводе.\nБилет не подорожал."))
                .isEqualTo("Паром сегодня вышел в первый рейс после долгого ремонта на заводе.\nБилет не подорожал.");
    }

    @Test
    void aSourcesOwnLinesGoEvenWithTheFixTurnedOff() {
        setup.set("sources.desk.remove-lines", "Спонсор рубрики*")
                .set("sources.desk.disabled-fixes", "text-boilerplate");
        assertThat(text("§1<p>СПОНСОР рубрики — верфь.</p><p>Теги: паром</p>")).isEqualTo(LEAD + "\nТеги: паром");
    }

    /** However a sentence is wrapped, it is never taken for clutter on the word of a class that is not a control's. */
    @Property(tries = 300, seed = "13")
    void noSentenceIsLostToAClassName(@ForAll("wrappers") List<String> wrappers) {
        String body =
                "§1" + String.join("", wrappers) + "<p>Капитан обещал, что <a href=/n/7>график</a> не изменится.</p>";
        assertThat(text(body)).contains("Капитан обещал, что график не изменится.");
    }

    @Provide
    Arbitrary<List<String>> wrappers() {
        List<String> words = Stream.of("inserts", "furniture", "counters", "captions", "pictures")
                .flatMap(list -> WordList.named("markup", list).entries().stream())
                .filter(word -> !CmsLeftovers.REMOVED_CLASSES.has(word))
                .toList();
        return Combinators.combine(
                        Arbitraries.of("div", "section", "aside", "span"),
                        Arbitraries.of("class", "id"),
                        Arbitraries.of(words))
                .as((tag, attribute, word) -> "<" + tag + " " + attribute + "=" + word + ">")
                .list()
                .ofMaxSize(4);
    }
}
