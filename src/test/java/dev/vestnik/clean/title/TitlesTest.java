package dev.vestnik.clean.title;

import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TitlesTest {
    private final Setup setup = new Setup().set("sources.desk.publisher-names", "Заречный вестник,zv.example");

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦ ", quoteCharacter = '`', textBlock = """
            Паром встал.                              ¦ Паром встал            ¦ title-dot
            Паром встал в 2026 г.                     ¦ Паром встал в 2026 г   ¦ title-dot
            Паром встал... снова....                  ¦ Паром встал… снова…    ¦ title-dot
            Паром встал?..                            ¦ Паром встал?…          ¦ title-dot
            Паром встал (фото)                        ¦ Паром встал            ¦ title-note
            Паром встал [ФОТО+ВИДЕО]                  ¦ Паром встал            ¦ title-note
            Паром встал (12 фото и видео)             ¦ Паром встал            ¦ title-note
            Паром встал /видео/                       ¦ Паром встал            ¦ title-note
            Паром встал: фоторепортаж                 ¦ Паром встал            ¦ title-note
            Паром встал — видео                       ¦ Паром встал            ¦ title-note
            Паром встал | ФОТО                        ¦ Паром встал            ¦ title-note
            Паром встал + видео                       ¦ Паром встал            ¦ title-note
            ⚡️Срочно! Паром встал                     ¦ Паром встал            ¦ title-note
            Паром встал (ФОТО ОЧЕВИДЦЕВ) 🔥           ¦ Паром встал            ¦ title-note
            Паром встал - 8 сентября 2026             ¦ Паром встал            ¦ title-date
            Паром встал? Видео                        ¦ Паром встал?           ¦ title-note
            Паром встал (ДОПОЛНЕНО 08.09.2026 в 9:40) ¦ Паром встал            ¦ title-note
            Паром встал (видео) (обновлено)           ¦ Паром встал            ¦ title-note
            [Видео] Паром встал                       ¦ Паром встал            ¦ title-note
            Обновлено: «паром встал»                  ¦ «Паром встал»          ¦ title-note
            СРОЧНО!!! Паром встал                     ¦ Паром встал            ¦ title-note
            Молния. Паром встал                       ¦ Паром встал            ¦ title-note
            Сенсация: iPhone утонул                   ¦ iPhone утонул          ¦ title-note
            Паром встал | «Заречный вестник»          ¦ Паром встал            ¦ title-source
            Паром встал - ZV.EXAMPLE                  ¦ Паром встал            ¦ title-source
            Паром встал (Заречный вестник)            ¦ Паром встал            ¦ title-source
            Заречный вестник: паром встал             ¦ Паром встал            ¦ title-source
            08.09.2026, 09:40 — Паром встал           ¦ Паром встал            ¦ title-date
            09:40 Паром встал                         ¦ Паром встал            ¦ title-date
            8 сентября 2026. Паром встал              ¦ Паром встал            ¦ title-date
            Паром встал (08.09.26)                    ¦ Паром встал            ¦ title-date
            Паром встал | 8 сентября 2026, 09:40      ¦ Паром встал            ¦ title-date
            Паром встал — 2026-09-08                  ¦ Паром встал            ¦ title-date
            """)
    void whatIsSetApartGoes(String given, String title, String rule) {
        Newsroom newsroom = new Newsroom(setup);
        assertThat(Newsroom.findings(newsroom.send(article("1").titled(given)))).containsExactly("fixed " + rule);
        assertThat(newsroom.feed().titles()).containsExactly(title);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Видео с парома посмотрел весь город",
                "Паром попал на фото",
                "Главная улика — видео",
                "Фото — лучший подарок",
                "Паром (фото которого вы видели) встал",
                "Видеонаблюдение: что изменится",
                "Паром встал (частично)",
                "Расписание обновлено",
                "Молния ударила в паром",
                "Победа новичка — сенсация",
                "Внимание, паром",
                "08.08.2008: каким был этот день",
                "Сенсация! — так оценили находку",
                "Премию получил сайт «Омск — Заречный вестник»",
                "Срочный ремонт: паром встал",
                "Заречный вестник отмечает юбилей",
                "Лучшая газета области — Заречный вестник",
                "«Заречный вестник» — лауреат конкурса",
                "9 мая: как ходит паром",
                "22.06.1941: каким был этот день",
                "Паром пойдёт в 09:40",
                "08.09.2026 паром не ходит",
                "Новая дата пуска — 08.09.2026",
                "«Волна» выиграла партию (21:19)",
                "3:0 — «Волна» в финале",
                "Вышла версия 2.0",
                "Паром встал!",
                "А паром всё стоит…",
                "ГИБДД и МЧС проверили паром",
                "ЦСКА — СКА",
                "НАТО И ЕС",
                "2026",
                "Цена < 5 & вес > 7"
            })
    void lookAlikesStay(String title) {
        Newsroom newsroom = new Newsroom(setup);
        assertThat(newsroom.send(article("1").titled(title)).findings()).isEmpty();
        assertThat(newsroom.feed().titles()).containsExactly(title);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ПАРОМ ВСТАЛ                | rejected title-caps
            МВД, МЧС, ФСБ И СК         | rejected title-caps
            ПАРОМ ВСТАЛ У БЕРЕГА (фото) | rejected title-caps
            Срочно!                    | rejected title-missing
            <b> </b>                   | rejected title-missing
            ...                        | rejected title-missing
            Паром встал ВИДЕО          | warning title-note
            РџР°СЂРѕРј РІСЃС‚Р°Р»      | warning encoding
            """)
    void whatCannotBeMendedIsReported(String title, String finding) {
        assertThat(Newsroom.findings(new Newsroom(setup).send(article("1").titled(title))))
                .contains(finding);
    }

    @Test
    void severalFixesApplyInTurn() {
        assertThat(new Newsroom(setup)
                        .item(article("1").titled("Срочно! Паром <i>встал</i>&nbsp;(фото). — Заречный вестник."))
                        .text("title"))
                .isEqualTo("Паром встал");
    }

    @Test
    void aTitleOver200CharactersIsOnlyFlagged() {
        Newsroom newsroom = new Newsroom();
        assertThat(newsroom.send(article("1").titled("я".repeat(200))).findings())
                .isEmpty();
        assertThat(Newsroom.findings(newsroom.send(article("1").titled("я".repeat(201)))))
                .containsExactly("warning title-long");
    }

    @Test
    void aSourceCanExtendTheNotesAndTurnAFixOff() {
        Newsroom newsroom = new Newsroom(
                setup.set("sources.desk.title-notes", "карточки").set("sources.desk.disabled-fixes", "title-source"));
        assertThat(newsroom.item(article("1").titled("Заречный вестник: паром встал (карточки)"))
                        .text("title"))
                .isEqualTo("Заречный вестник: паром встал");
    }

    @Test
    void anAgeMarkStaysWithTheNoteThatHoldsIt() {
        assertThat(new Newsroom()
                        .item(article("1").titled("Паром сел на мель (ФОТО, 18+)"))
                        .text("title"))
                .endsWith("18+)");
    }
}
