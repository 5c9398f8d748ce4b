package dev.vestnik.clean.body;

import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.pipeline.RuleCatalog;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodyRulesTest {
    private static final String STORY = "Паром ходит раз в час.";

    private final Setup setup = new Setup().set("sources.desk.publisher-names", "Заречный вестник");

    /** In the body, § is the story's one sentence. */
    @ParameterizedTest
    @CsvSource(delimiterString = " ¦ ", quoteCharacter = '`', textBlock = """
            <p>§</p>[gallery ids="1,2"]                                          ¦ text-markup
            <p>§ [contact-form-7 id=5 title="Форма"]</p>                          ¦ text-markup
            [vc_row][vc_column]<p>§</p>[/vc_column][/vc_row]                      ¦ text-markup
            [col]Паром ходит[/col][col]раз в час.[/col]                           ¦ text-markup
            [list][*]Паром ходит[*]раз в час.[/list]                              ¦ text-markup
            <p>Паром [b]ходит[/b] раз в час.</p>                                  ¦ text-markup
            <p>[caption id="a"]<img src="/a.jpg"> Вид с берега[/caption]</p>§     ¦ text-markup
            <p>§</p><p>https://youtu.be/abc</p>                                   ¦ text-media
            <p>§<br>https://cdn.example.org/a.mp3?x=1</p>                         ¦ text-media
            <p>§</p><p><i>Фото: речной порт / архив</i></p>                       ¦ text-media
            <p>§ Фото: речной порт</p>                                            ¦ text-media
            <p>§ (Видео: очевидец)</p>                                            ¦ text-media
            <p>Фото пресс-службы порта</p><p>§</p>                                ¦ text-media
            <p>§</p><p>Фото Reuters</p>                                           ¦ text-media
            <p>§</p><p>Фото: Речной порт. Перейти в фотобанк</p>                  ¦ text-media
            <p>§</p><p>Фото © Речной порт</p>                                     ¦ text-media
            <p>§</p><blockquote class="instagram-media">Посмотреть</blockquote>   ¦ text-media
            <h2>Новость 1.</h2><p>8 сентября 2026, 09:40</p><p>§</p>              ¦ text-source
            <p>Опубликовано: 08.09.2026</p><p>§</p>                               ¦ text-source
            <p>ЗАРЕЧИНСК, 8 сен - Заречный вестник. §</p>                         ¦ text-source
            <p>НИЖНИЙ НОВГОРОД, 8 сентября. /ТАСС/. §</p>                         ¦ text-source
            <p>Ростов-на-Дону. 8 сентября. INTERFAX.RU - §</p>                    ¦ text-source
            <p>ОМСК, 8 сентября 2026 — РИА Новости. §</p>                         ¦ text-source
            <p>ОМСК (Рейтер) - §</p>                                              ¦ text-source
            <p>ОМСК, 8 сентября. §</p>                                            ¦ text-source
            <p>Омск, 8 сентября — «Заречный вестник».</p><p>§</p>                 ¦ text-source
            <p>§</p><p>© 2026 Редакция. Все права защищены.</p>                   ¦ text-source
            <p>§</p><p>Источник: Заречный вестник</p>                             ¦ text-source
            <p>§</p><p>При перепечатке ссылка на сайт обязательна.</p>            ¦ text-source
            <p>§</p><p>Контакты для СМИ: press@example.org</p>                    ¦ text-contact
            <p>§</p><p>Контакты: Дежурный Диспетчер, +7 000 000-00-00</p>         ¦ text-contact
            <p>§</p><p>Тел./факс: (000) 00-00-00, www.example.org</p>             ¦ text-contact
            <p>§</p><p>8 (000) 000-00-00</p>                                      ¦ text-contact
            <p>§</p><h3>Материалы по теме</h3><ul><li><a href=/1>Раз</a><li><a href=/2>Два</a></ul> ¦ text-boilerplate
            <p>Читайте также:</p><p><a href=/1>Мост закрыт</a></p><p>§</p>        ¦ text-boilerplate
            <p>ЧИТАЙТЕ ТАКЖЕ: Мост закрыт</p><p>§</p>                             ¦ text-boilerplate
            <p>Смотрите также <a href=/1>Мост закрыт</a></p><p>§</p>              ¦ text-boilerplate
            <p>По теме: <a href=/1>Мост закрыт</a>. §</p>                         ¦ text-boilerplate
            <p>§ Читайте также: <a href=/1>Мост закрыт</a></p>                    ¦ text-boilerplate
            <p>§</p><p>Подписывайтесь на наш Telegram-канал!</p>                  ¦ text-boilerplate
            <p>§</p><div class="sharedaddy"><h3>Поделиться</h3></div>             ¦ text-boilerplate
            """)
    void whatIsNotTheStoryGoes(String body, String rule) {
        Newsroom newsroom = new Newsroom(setup);
        assertThat(Newsroom.findings(newsroom.send(article("1").with("body", body.replace("§", STORY)))))
                .containsExactly("fixed " + rule);
        assertThat(newsroom.feed().ofItems("yandex:full-text")).containsExactly(STORY);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦ ", quoteCharacter = '`', nullValues = "-", textBlock = """
            Он [капитан] сказал [sic], что a[i=0] равно [1].          ¦ -
            [Смеётся] Конечно [the ferry] пойдёт.                     ¦ -
            https://port.example.org/timetable                        ¦ -
            Схема лежит на https://port.example.org/a.png.            ¦ warning text-media
            Фото сделал пассажир.                                     ¦ -
            Фото пресс-службы опровергло слухи.                       ¦ -
            Видео показало: трос лопнул.                              ¦ -
            Капитан показал фото: трос лопнул.                        ¦ -
            Фото: 50 Мп, оптическая стабилизация                      ¦ -
            Есть два снимка. Фото: одно чёрно-белое, другое цветное.  ¦ -
            © — так обозначают авторское право.                       ¦ -
            Запись [id=5] удалена.                                    ¦ -
            По теме: депутаты решения не приняли.                     ¦ warning text-boilerplate
            Видео: трос лопнул сразу. Паром отнесло к берегу.         ¦ -
            Новость 1,                                                ¦ -
            22 июня 1941 года                                         ¦ -
            Москва, 22 июня 1941 года. Город спал.                    ¦ -
            Вторник, 8 сентября. Паром стоит.                         ¦ -
            Омск. Утро. Паром стоит.                                  ¦ -
            ОПЕК (Организация стран) — Это картель.                   ¦ -
            Заречный вестник выяснил причину.                         ¦ warning text-source
            Источник: речной порт                                     ¦ -
            Знак © ставят не все.                                     ¦ -
            Справки дают по телефону +7 (000) 000-00-00 до вечера.    ¦ warning text-contact
            Жалобы шлют на port@example.org сотнями.                  ¦ warning text-contact
            8 500 000 000                                             ¦ -
            2019-2026                                                 ¦ -
            Читайте также вслух, советует логопед.                    ¦ -
            По теме доклада вопросов не было.                         ¦ -
            Читайте также: мост закрыт. Паром остаётся единственным путём. ¦ warning text-boilerplate
            Подписывайтесь на газеты заранее, советует почта.         ¦ -
            """)
    void lookAlikesStay(String paragraph, String finding) {
        Newsroom newsroom = new Newsroom(setup);
        Change change = newsroom.send(article("1").with("body", "<p>" + paragraph + "</p><p>" + STORY + "</p>"));
        assertThat(newsroom.feed().ofItems("yandex:full-text")).containsExactly(paragraph + "\n" + STORY);
        assertThat(Newsroom.findings(change))
                .isEqualTo(Stream.ofNullable(finding).toList());
    }

    @Test
    void aScheduleKeepsItsFirstDay() {
        Rss item = new Newsroom().item(article("1").with("body", "12.09.2026\nКонцерт.\n13.09.2026\nЯрмарка."));
        assertThat(item.text("yandex:full-text")).startsWith("12.09.2026");
    }

    @Test
    void aFlashThatIsOnlyItsTitleKeepsItsText() {
        assertThat(new Newsroom().item(article("1").with("body", "Новость 1.")).text("yandex:full-text"))
                .isEqualTo("Новость 1.");
    }

    @Test
    void addressesThatLeaveTheTextBecomeMedia() {
        Rss item = new Newsroom()
                .item(article("1")
                        .with(
                                "body",
                                STORY + "\nhttps://cdn.example.org/a.jpg\n[embed]https://rutube.ru/video/1/[/embed]"));
        assertThat(item.urls("enclosure")).containsExactly("https://cdn.example.org/a.jpg");
        assertThat(item.one("media:group").urls("media:player")).containsExactly("https://rutube.ru/video/1/");
    }

    @Test
    void aSourceCanAddItsOwnClutterAndTurnAFixOff() {
        setup.set("sources.desk.remove-selectors", "div.promo > p")
                .set("sources.desk.read-also-phrases", "не пропустите")
                .set("sources.desk.disabled-fixes", "text-contact");
        Rss item = new Newsroom(setup)
                .item(
                        article("1")
                                .with(
                                        "body",
                                        "<div class=promo>А<p>Купите</p>Б</div><p>Не пропустите: мост</p><p>desk@example.org</p>"));
        assertThat(item.text("yandex:full-text")).isEqualTo("А\nБ\ndesk@example.org");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'genre':'novel'              | fixed genre-unknown
            'genre':'lenta'              | warning genre-lenta-length
            'category':['Город','Спорт'] | fixed category-many
            'mobileLink':'tel:112'       | fixed link-invalid
            """)
    void aFlawInAnOptionalElementDoesNotCostTheStory(String members, String finding) {
        Newsroom newsroom = new Newsroom();
        assertThat(Newsroom.findings(newsroom.send(article("1").with(members)))).containsExactly(finding);
        assertThat(newsroom.feed().items()).hasSize(1);
    }

    @Test
    void everyRuleIsInTheManualWithItsLevel() {
        List<String> documented = Pattern.compile("(?m)^\\| `([a-z-]+)` \\| (\\w+(?:, optional)?)")
                .matcher(Manual.page("docs/rules.md"))
                .results()
                .map(row -> row.group(1) + " " + row.group(2))
                .toList();
        assertThat(documented)
                .containsExactlyInAnyOrderElementsOf(RuleCatalog.ALL.stream()
                        .map(rule -> rule.id() + " " + rule.level().label() + (rule.isOptional() ? ", optional" : ""))
                        .toList());
    }
}
