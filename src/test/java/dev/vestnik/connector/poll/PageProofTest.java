package dev.vestnik.connector.poll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.FakeNewsSite.Story;
import dev.vestnik.testing.FakeSite.Answer;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a page must show to count as its story, and what becomes of a story whose page shows something else. */
class PageProofTest extends PagesFixture {
    private static final String TITLE = "Библиотека на Садовой откроется после ремонта";
    private static final String LEAD = "Городская библиотека на Садовой улице снова примет читателей в понедельник.";
    private static final String TEXT = paragraphs(
            LEAD,
            "За полгода в здании заменили крышу, окна и проводку, а в подвале устроили хранилище для редких изданий.",
            "Детский зал переехал на первый этаж, и туда теперь можно заехать с коляской прямо со двора.",
            "Книги, взятые до закрытия, разрешено вернуть без штрафа до конца следующего месяца.");
    private static final String REWRITTEN = paragraphs(
            "Строители сдали объект на три недели раньше срока, и комиссия не нашла ни одного изъяна.",
            "На торжество пригласили школьников, краеведов и хор ветеранов, который исполнит гимн района.",
            "Первым посетителям обещают закладки, чай с пирогами и экскурсию по чердаку.");
    private static final String OTHER_TEXT = paragraphs(
            "Хоккеисты «Затона» обыграли гостей из областного центра со счётом четыре — два.",
            "Решающую шайбу забросил защитник, для которого этот матч стал сотым за клуб.",
            "Ответная встреча пройдёт через неделю, и болельщики уже заказали два автобуса.");
    private static final String PASSWORD_FORM =
            "<form method=post><p><label>Пароль: <input name=post_password type=password></label><input type=submit></p></form>";
    private static final String LONG_NOTICE = paragraphs(
            "Дорогие друзья, сегодня ночью мы переезжаем в новый дата-центр, и это займёт несколько часов.",
            "Наши инженеры стараются закончить как можно быстрее, но спешка тут никому не на пользу.",
            "Спасибо, что остаётесь с нами столько лет. Заваривайте чай и заглядывайте ближе к обеду.");

    private static String paragraphs(String... texts) {
        return "<p>" + String.join("</p><p>", texts) + "</p>";
    }

    private static String plain(String html) {
        return html.replace("</p><p>", "\n").replaceAll("</?p>", "");
    }

    @BeforeEach
    void giveTheSecondStoryAText() {
        second.title = TITLE;
        second.teaser = LEAD;
        second.text = TEXT;
    }

    private void openWith(boolean hasSelector) {
        open(hasSelector ? new String[] {"poll.text-selector", ".news-text"} : new String[0]);
        giveTheSecondStoryAText();
    }

    private Answer page(String title, String text) {
        return page(title, text, "");
    }

    private Answer page(String title, String text, String head) {
        Story shown = new Story();
        shown.title = title;
        shown.text = text;
        shown.head = head + "<meta property=og:type content=article><link rel=canonical href=" + second.link + ">";
        return Answer.of(200, site.page(shown));
    }

    private List<String> texts() {
        return polled.newsroom.feed().ofItems("yandex:full-text");
    }

    static Stream<Arguments> notices() {
        return Stream.of(
                        "<p>Материал удалён по требованию надзорного ведомства.</p>",
                        "<p>Материал удалён</p>",
                        "<p>Здесь больше ничего нет: так решили наши юристы.</p>",
                        "<p>Увы, сюда теперь нельзя. Приносим извинения.</p><p>Загляните лучше в раздел с рецептами.</p>",
                        "<p>Das gibt es hier leider nicht mehr, tut uns sehr leid.</p>",
                        "<p>Мы убрали «" + TITLE + "» по просьбе одного из героев.</p>",
                        "<p>Статья о библиотеке на Садовой снята с публикации.</p>",
                        "<p>Это содержимое защищено паролем. Для его просмотра введите пароль.</p>" + PASSWORD_FORM,
                        PASSWORD_FORM,
                        "<p>" + LEAD + "</p><p>Дальше — только для своих.</p>" + PASSWORD_FORM,
                        "<p>" + LEAD + "</p><p>Войдите или зарегистрируйтесь, чтобы читать дальше.</p>")
                .flatMap(notice -> Stream.of(Arguments.of(notice, false), Arguments.of(notice, true)));
    }

    @ParameterizedTest
    @MethodSource("notices")
    void aNoticeUnderTheHeadlineTakesTheStoryOutUntilItsTextIsBack(String notice, boolean hasSelector) {
        openWith(hasSelector);
        after(1);
        second.instead = page(TITLE, notice);
        after(1);
        assertThat(text(2)).isEqualTo(plain(TEXT));
        assertThat(after(1)).containsExactly("3", "1");
        assertThat(polled.findings("2")).singleElement().asString().contains("in place of the text");
        polled.restart();
        assertThat(after(4)).containsExactly("3", "1");
        second.instead = null;
        assertThat(after(3)).containsExactly("3", TITLE, "1");
    }

    @ParameterizedTest
    @MethodSource("notices")
    void aStoryWhosePageIsANoticeFromTheStartIsReportedAndNeverGoesOut(String notice, boolean hasSelector) {
        openWith(hasSelector);
        second.instead = page(TITLE, notice);
        assertThat(after(1)).containsExactly("3", "1");
        assertThat(polled.findings("2")).singleElement().asString().startsWith("story-unavailable");
        assertThat(after(4)).containsExactly("3", "1");
    }

    @ParameterizedTest
    @MethodSource("notices")
    void aStoryThatWasGoneDoesNotComeBackAsANotice(String notice, boolean hasSelector) {
        openWith(hasSelector);
        after(1);
        second.isListed = false;
        second.instead = hasSelector
                ? Answer.of(404, "")
                : page(TITLE, TEXT, jsonLd("{'@type':'NewsArticle','isAccessibleForFree':false}"));
        assertThat(after(2)).containsExactly("3", "1");
        polled.restart();
        second.instead = page(TITLE, notice);
        assertThat(after(5)).containsExactly("3", "1");
    }

    @Test
    void theLeadAndAWallInAnyWordsAreNotTheStory() {
        after(1);
        second.instead = page(TITLE, paragraphs(LEAD, "Остальное увидят лишь члены нашего клуба."));
        assertThat(after(2)).containsExactly("3", "1");
        second.instead = page(TITLE, paragraphs(LEAD));
        assertThat(after(4)).containsExactly("3", "1");
    }

    @Test
    void whatElseThePageHasIsNotTakenForARewrite() {
        after(1);
        second.instead = page(
                TITLE,
                "Снято</div></main>" + "<p><a href=/n/9>Другая новость</a></p>".repeat(25) + "<div>"
                        + OTHER_TEXT.repeat(2));
        assertThat(after(2)).containsExactly("3", "1");
    }

    @Test
    void aNoticeIsNoStoryThoughTheFeedQuotesItAsTheTeaser() {
        after(1);
        second.teaser = "Здесь больше ничего нет: так решили наши юристы.";
        second.text = paragraphs(second.teaser);
        assertThat(after(2)).containsExactly("3", "1");
    }

    @Test
    void aTextThatOnlyJsonLdStillHasIsNotPublishedOverANotice() {
        after(1);
        String data =
                jsonLd("{'@type':'NewsArticle','articleBody':'" + plain(TEXT).replace('\n', ' ') + "'}");
        second.instead = page(TITLE, "<p>Эта статья больше не доступна читателям.</p>", data);
        assertThat(after(2)).containsExactly("3", "1");
    }

    @Test
    void aRedirectToALoginPageTakesTheStoryOut() {
        after(1);
        second.instead = Answer.of(302, "", "Location", "/login");
        polled.site.answer(request -> request.getRequestURI().getPath().equals("/login")
                ? Answer.of(200, "<html><title>Вход</title>" + PASSWORD_FORM + "<script src=/captcha.js></script>")
                : site.apply(request));
        assertThat(after(2)).containsExactly("3", "1");
    }

    @ParameterizedTest
    @ValueSource(strings = {TITLE, TITLE + " фасада"})
    void aStoryThatWasGoneDoesNotComeBackThroughARedirectToALikeOne(String otherTitle) {
        after(1);
        second.instead = Answer.of(404, "");
        after(2);
        Story other = site.add(8, now());
        other.isListed = false;
        other.title = otherTitle;
        other.text =
                paragraphs("Библиотека на Садовой закроется снова, ведь после ремонта протекла стена.") + REWRITTEN;
        second.instead = Answer.of(301, "", "Location", "/n/8");
        polled.restart();
        assertThat(after(5)).containsExactly("3", "1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anotherStoryAtTheLinkTakesTheStoryOut(boolean isListed) {
        after(1);
        second.isListed = isListed;
        second.instead = page("«Затон» выиграл первый матч серии", OTHER_TEXT);
        assertThat(after(1)).containsExactly("3", TITLE, "1");
        assertThat(text(2)).isEqualTo(plain(TEXT));
        assertThat(after(1)).containsExactly("3", "1");
    }

    @Test
    void anotherStoryAtTheLinkOfANewItemDoesNotGoOutUnderItsTitle() {
        second.instead = page("«Затон» выиграл первый матч серии", OTHER_TEXT);
        assertThat(after(3)).containsExactly("3", "1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStoryThatIsRewrittenFromTopToBottomIsStillTheStory(boolean isListed) {
        after(1);
        second.isListed = isListed;
        second.text = REWRITTEN;
        assertThat(after(1)).containsExactly("3", TITLE, "1");
        assertThat(text(2)).isEqualTo(plain(REWRITTEN));
    }

    @Test
    void aNewHeadlineAndANewTextAreTheStorysIfThePageKeepsItsDate() {
        after(1);
        second.isListed = false;
        second.instead = page(
                "Строители управились раньше срока",
                REWRITTEN,
                "<meta property=article:published_time content=" + second.date + ">");
        assertThat(after(3)).containsExactly("3", "Строители управились раньше срока", "1");
        assertThat(text(2)).isEqualTo(plain(REWRITTEN));
    }

    @Test
    void aShortStoryAboutARemovalOrWithALoginFormForCommentsGoesOut() {
        first.title = "Мэр стёр запись о дорогах";
        first.teaser = "Запись мэра о дорогах удалена через час после выхода.";
        first.text = paragraphs(first.teaser);
        second.text = paragraphs(LEAD, "Позже публикация была удалена.") + "</div><div class=comments>" + PASSWORD_FORM;
        assertThat(after(2)).containsExactly("3", TITLE, first.title);
    }

    static Stream<String> wordyNotices() {
        String removal = "<p>Статья о библиотеке на Садовой снята с публикации.</p>";
        String offer = paragraphs(
                "Оформите подписку, чтобы читать дальше: первый месяц обойдётся вам всего в один рубль.",
                "Вы получите все расследования, интервью и репортажи, а также архив газеты за двадцать лет.",
                "Мы отключим для вас рекламу на всех устройствах и станем присылать письмо главного редактора.",
                "Отказаться от продления разрешается в любую минуту, для этого хватит одной кнопки в кабинете.",
                "Студентам и пенсионерам мы даём скидку, а для организаций у нас есть особый тариф.");
        String apology = paragraphs(
                "Проверка показала, что автор нарушил наши правила работы с источниками и не выслушал вторую сторону.",
                "Мы приносим извинения всем, кого это задело, и уже изменили порядок подготовки таких публикаций.",
                "Если вы заметили у нас другую ошибку, напишите дежурному редактору: он отвечает в течение суток.",
                "Свод правил, которым следуют наши сотрудники, вы найдёте в разделе о редакции.");
        return Stream.of(paragraphs(LEAD) + removal, paragraphs(LEAD) + offer, removal + apology);
    }

    @ParameterizedTest
    @MethodSource("wordyNotices")
    void aNoticeThatIsLongOrNamesTheSubjectTakesTheStoryOutAndKeepsItOut(String notice) {
        after(1);
        second.instead = page(TITLE, notice);
        assertThat(after(2)).containsExactly("3", "1");
        polled.restart();
        assertThat(after(4)).containsExactly("3", "1");
    }

    @Test
    void aStoryThatWasGoneDoesNotComeBackAsItsLeadAndAWordyWall() {
        after(1);
        second.instead = Answer.of(404, "");
        after(2);
        second.instead = page(
                TITLE,
                paragraphs(
                        LEAD,
                        "Остальное увидят лишь члены нашего клуба. Вступить в него стоит дешевле чашки кофе.",
                        "Ваши взносы помогают нам оставаться независимыми и платить авторам."));
        assertThat(after(4)).containsExactly("3", "1");
    }

    @Test
    void aStoryThatWasOnlyEverANoticeDoesNotGoOutAfterARestart() {
        first.instead = page(first.title, LONG_NOTICE);
        second.instead = page(TITLE, LONG_NOTICE);
        assertThat(after(3)).containsExactly("3");
        polled.restart();
        first.instead = Answer.of(404, "");
        assertThat(after(5)).containsExactly("3");
    }

    @Test
    void aShortStoryAboutMaintenanceGoesOut() {
        second.title = "На Садовой в среду отключат воду";
        second.teaser = "Жителям советуют сделать запас.";
        second.text = paragraphs(
                "В среду на Садовой улице с девяти утра отключат холодную воду.",
                "Водоканал проведёт там профилактические работы и обещает закончить их к вечеру.");
        assertThat(after(2)).containsExactly("3", second.title, "1");
    }

    @Test
    void aRewriteOnTheSameSubjectMayHaveANoticesPhrase() {
        after(1);
        second.text = paragraphs(
                "Читателей библиотеки на Садовой ждут в понедельник: здание получило новую крышу и окна.",
                "В подвал доступ закрыт, там теперь хранилище редких изданий.",
                "Детский зал ищите на первом этаже, а штрафов за книги пока не берут.",
                "Ремонт шёл полгода, и за это время городские электрики успели заменить всю проводку.",
                "Со двора сделали пологий въезд для колясок, а вернуть взятое просят до конца месяца.",
                "Улицу перед входом обещают привести в порядок следующей весной.");
        assertThat(after(3)).containsExactly("3", TITLE, "1");
        assertThat(text(2)).isEqualTo(plain(second.text));
    }

    @Test
    void aRewriteUnderANewHeadlineMayKeepItsLead() {
        after(1);
        second.isListed = false;
        second.instead = page("Строители управились раньше срока", paragraphs(LEAD) + REWRITTEN);
        assertThat(after(3)).containsExactly("3", "Строители управились раньше срока", "1");
    }

    @Test
    void anEditedStoryMayMoveToTheAddressOfItsNewHeadline() {
        after(1);
        Story moved = site.add(8, now());
        moved.isListed = false;
        moved.title = "Строители управились раньше срока";
        moved.head = "<meta property=article:published_time content=" + second.date + ">";
        moved.text = TEXT.substring(0, TEXT.indexOf("<p>Детский")) + REWRITTEN;
        second.isListed = false;
        second.instead = Answer.of(301, "", "Location", "/n/8");
        assertThat(after(3)).containsExactly("3", moved.title, "1");
    }

    static Stream<String> pagesOfAnOutage() {
        return Stream.of(
                "<title>Работы</title><h1>Скоро вернёмся</h1><p>Мы кое-что чиним, а пока вот свежие заголовки.</p><ul>LIST</ul>",
                "<title>Работы</title><h1>Скоро вернёмся</h1><div class=news-text>" + LONG_NOTICE + "TEASERS</div>",
                "<title>TITLE</title><h1>TITLE</h1><div class=news-text>" + LONG_NOTICE + "</div>",
                "<title>TITLE</title><div class=news-text><p>Выберите все картинки, на которых есть светофор.</p></div>",
                "<title>TITLE</title><p>Подтвердите, что вы не робот, и мы покажем страницу.</p><form><img src=/captcha.png></form>");
    }

    @ParameterizedTest
    @MethodSource("pagesOfAnOutage")
    void whatEveryPageSaysIsAnOutageAndChangesNoStory(String page) {
        after(1);
        List<String> before = texts();
        site.add(4, now());
        String filled = page.replace("LIST", "<li>" + first.title + "<li>" + TITLE + "<li>" + site.stories.get(4).title)
                .replace("TEASERS", paragraphs(TITLE, LEAD));
        site.stories
                .values()
                .forEach(story -> story.instead = Answer.of(200, "<html>" + filled.replace("TITLE", story.title)));
        for (int round = 0; round < 5; round++) {
            assertThat(polled.fault()).isNotNull();
            assertThat(texts()).isEqualTo(before);
        }
        site.stories.values().forEach(story -> story.instead = null);
        assertThat(after(2)).containsExactly("4", "3", TITLE, "1");
    }

    @Test
    void aLongNoticeInUnknownWordsDoesNotReplaceAnOldStoryThatIsReadAlone() {
        site.stories.values().forEach(story -> story.date = story.date.minus(Duration.ofDays(2)));
        after(1);
        site.stories.values().forEach(story -> story.instead = page(story.title, LONG_NOTICE));
        second.isListed = false;
        after(1);
        assertThat(text(2)).isEqualTo(plain(TEXT));
    }

    @Test
    void aLongNoticeThatTwoStoriesShareTakesBothOut() {
        after(1);
        first.instead = page(first.title, LONG_NOTICE);
        second.instead = page(TITLE, LONG_NOTICE);
        assertThat(after(2)).containsExactly("3");
    }

    static Stream<Answer> browserChecks() {
        String script = "<html><script>document.cookie='pass=1';location.reload()</script></html>";
        String menu = "<a href=/1>Город</a> <a href=/2>Спорт</a> <a href=/3>Погода</a> <a href=/4>Афиша</a>";
        return Stream.of(
                Answer.of(403, script),
                Answer.of(404, script),
                Answer.of(401, "<html><script src=/__qrator/qauth.js></script></html>"),
                Answer.of(403, "<html><h1>Секунду</h1><form><img src=/captcha.png><input name=code></form></html>"),
                Answer.of(403, "<html>" + menu + "<h1>Идёт проверка браузера</h1></html>"),
                Answer.of(403, "", "Retry-After", "1"),
                Answer.of(
                        200,
                        "<html>" + menu + "<h1>" + TITLE + "</h1><p>Подтвердите, пожалуйста, что вы не робот.</p>"),
                Answer.of(200, "<html>" + menu + "<h1>" + TITLE + "</h1><p>На сайте идут технические работы.</p>"),
                Answer.of(200, ""));
    }

    @ParameterizedTest
    @MethodSource("browserChecks")
    void aBrowserCheckOrAPassingFaultOnOnePageIsReportedAndChangesNothing(Answer check) {
        after(1);
        second.instead = check;
        assertThat(after(6)).containsExactly("3", TITLE, "1");
        assertThat(text(2)).isEqualTo(plain(TEXT));
        assertThat(polled.findings("2")).last().asString().startsWith("story-unavailable");
    }

    @Test
    void aNoticeThatOnceWasTakenForARewriteIsKnownOnTheNextStory() {
        after(1);
        second.instead = page(TITLE, LONG_NOTICE);
        after(5);
        first.instead = page(first.title, LONG_NOTICE);
        assertThat(after(5)).doesNotContain("1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBrowserCheckAfterTheLeadChangesNothing(boolean isKnown) {
        if (isKnown) {
            after(1);
        }
        second.instead = page(TITLE, paragraphs(LEAD, "Подтвердите, что вы не робот, и мы покажем страницу."));
        assertThat(after(3)).hasSize(isKnown ? 3 : 2);
        assertThat(texts()).noneMatch(text -> text.contains("робот"));
    }

    @Test
    void aShortStoryMayReportThatSomethingWasRemoved() {
        second.text = paragraphs(
                LEAD, "Об этом написал в соцсети мэр. Запись уже удалена, но её подтвердили в отделе культуры.");
        assertThat(after(3)).hasSize(3);
    }

    @Test
    void anotherDaysStoryAtTheLinkIsNotTakenForAnEditByItsBackground() {
        after(1);
        second.instead = page(
                "Директор музея ушёл в отставку",
                OTHER_TEXT + TEXT.substring(TEXT.indexOf("<p>Детский")),
                "<meta property=article:published_time content=" + now().plusSeconds(600) + ">");
        assertThat(after(3)).containsExactly("3", "1");
    }
}
