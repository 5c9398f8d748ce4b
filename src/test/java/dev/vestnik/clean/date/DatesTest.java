package dev.vestnik.clean.date;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vestnik.testing.Setup;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
    private static Instant read(String text, String... settings) throws Dates.Invalid {
        Setup setup = new Setup();
        for (int i = 0; i < settings.length; i += 2) {
            setup.set("sources.desk." + settings[i], settings[i + 1]);
        }
        return new Dates(setup.settings().sources().get("desk").style()).read(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-05T14:07:00+03:00",
                "2026-03-05T11:07:00Z",
                "2026-03-05t11:07z",
                "2026-03-05T11:07:00.000000+0000",
                "2026-03-05T06:07:00-05",
                "2026-03-05T14:07:00+03:00[Europe/Moscow]",
                "2026-03-05 14:07",
                "2026-03-05 14:07:00.0",
                "2026-03-05 11:07:00 UTC",
                "2026-03-05 14:07:00 +0300 MSK",
                "2026/03/05 14:07",
                "20260305T110700Z",
                "20260305140700",
                "Thu, 05 Mar 2026 14:07:00 +0300",
                "Mon, 5 March 2026 11:07 GMT",
                "THU,  5 MAR 26 06:07:00 EST",
                "05 Mar 2026 14:07:00 MSK",
                "Thursday, 05-Mar-2026 11:07:00 UT",
                "Thu, 05 Mar 2026 14:07:00 GMT+3",
                "Thu Mar 05 2026 14:07:00 GMT+0300 (Moscow Standard Time)",
                "Thu Mar 5 14:07:00 MSK 2026",
                "March 5th, 2026 at 2:07 PM",
                "05.03.2026 14:07",
                "5.3.2026, 14:07:00",
                "14:07 05.03.2026",
                "05.03.2026 16:07 МСК+2",
                "5 марта 2026 14:07",
                "5 Марта 2026 года в 14:07",
                "Чт, 05 мар. 2026 г., 14:07 мск",
                "14:07, 5\u00a0март 2026",
                "1772708820",
                "1772708820.0",
                "1772708820000"
            })
    void everySpellingGivesTheSameInstant(String text) throws Dates.Invalid {
        assertThat(read(text)).isEqualTo("2026-03-05T11:07:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-02-30T10:00:00Z          | does not exist
            31 апреля 2026 10:00          | does not exist
            2026-03-05 25:00              | does not exist
            March 5, 2026 14:07 PM        | does not exist
            0000-00-00 00:00:00           | placeholder
            05/03/2026 14:07              | vestnik.sources.desk.date-order
            05.03.26 14:07                | known spelling
            5 марта 14:07                 | known spelling
            Thu, 05 Mar 2026 14:07:00 IST | known spelling
            2026-03-05 14:07 (Омск)       | known spelling
            вчера в 14:07                 | known spelling
            0                             | known spelling
            202603051407                  | known spelling
            """)
    void whatIsImpossibleOrAmbiguousIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(Dates.Invalid.class).hasMessageContaining(cause);
    }

    @Test
    void theSourcesSettingsSettleWhatADateLeavesOpen() throws Dates.Invalid {
        assertThat(read("05/03/2026 14:07", "date-order", "month-first")).isEqualTo("2026-05-03T11:07:00Z");
        assertThat(read("25/03/2026 14:07")).isEqualTo("2026-03-25T11:07:00Z");
        assertThat(read("2026-03-05", "time-zone", "Asia/Omsk")).isEqualTo("2026-03-04T18:00:00Z");
        assertThatThrownBy(() -> read("2026-10-25 02:30", "time-zone", "Europe/Berlin"))
                .hasMessageContaining("happens twice");
    }
}
