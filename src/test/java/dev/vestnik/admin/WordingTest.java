package dev.vestnik.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.pipeline.RuleCatalog;
import dev.vestnik.rules.Limit;
import dev.vestnik.takedown.TakedownRefused;
import dev.vestnik.window.StoryState;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WordingTest {
    private static Set<String> keys(String language) {
        return ResourceBundle.getBundle("status.words", Locale.forLanguageTag(language))
                .keySet();
    }

    @Test
    void bothLanguagesHaveWordsForEveryRuleAndState() {
        assertThat(keys("ru"))
                .isEqualTo(keys("en"))
                .containsAll(RuleCatalog.ALL.stream()
                        .map(rule -> "rule." + rule.id())
                        .toList())
                .containsAll(Stream.of(StoryState.values())
                        .flatMap(state -> Stream.of("state." + state.label(), "why." + state.label()))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦ ", quoteCharacter = '`', textBlock = """
        removed "a "$1" {2} b"                                        ¦ убрано «a "$1" {2} b»
        the field tags must be an array, but is the string "x"        ¦ в поле tags ожидается список, а пришло другое: строка «x»
        the link "a" is relative                                      ¦ ссылка «a» относительная
        the link "a" is relative; set vestnik.sources.desk.site       ¦ ссылка «a» относительная; задайте vestnik.sources.desk.site
        not JSON at line 3: Unexpected end-of-input                   ¦ ошибка JSON в строке 3
        words of a later release                                      ¦ words of a later release
        """)
    void aFindingIsInThePagesLanguage(String english, String russian) {
        assertThat(new Wording("ru", ZoneOffset.UTC).finding(english)).isEqualTo(russian);
        assertThat(new Wording("en", ZoneOffset.UTC).finding(english)).isEqualTo(english);
    }

    @ParameterizedTest
    @EnumSource
    void everyLimitHasItsRussian(Limit limit) {
        assertThat(Translations.russian(limit.finding().message())).isPresent();
    }

    @ParameterizedTest
    @EnumSource
    void everyRefusalHasWords(TakedownRefused.Kind kind) {
        assertThat(keys("ru")).contains("refusal." + kind.label());
    }
}
