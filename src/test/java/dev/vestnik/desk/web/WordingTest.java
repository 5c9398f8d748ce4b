package dev.vestnik.desk.web;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.clean.Links;
import dev.vestnik.desk.takedown.TakedownRefused;
import dev.vestnik.model.Message;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.pipeline.RuleCatalog;
import dev.vestnik.window.StoryState;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class WordingTest {
    private static Set<String> keys(String language) {
        return Message.bundle(Locale.forLanguageTag(language)).keySet().stream()
                .filter(key -> !key.startsWith("finding.cli."))
                .collect(toSet());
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

    static Stream<Arguments> findings() {
        return Stream.of(
                Arguments.of(
                        Message.of("removed", "a \"$1\" {2} b"),
                        "removed \"a \"$1\" {2} b\"",
                        "убрано «a \"$1\" {2} b»"),
                Arguments.of(
                        Message.of("field-wrong-type", "tags", Message.of("an-array"), Message.of("the-string", "x")),
                        "the field tags must be an array, but is the string \"x\"",
                        "в поле tags ожидается список, а пришло другое: строка «x»"),
                Arguments.of(
                        Message.of("link-relative", "a", Message.plain("")),
                        "the link \"a\" is relative",
                        "ссылка «a» относительная"),
                Arguments.of(
                        Message.of("link-relative", "a", Message.of("set-setting", "vestnik.sources.desk.site")),
                        "the link \"a\" is relative; set vestnik.sources.desk.site",
                        "ссылка «a» относительная; задайте vestnik.sources.desk.site"),
                Arguments.of(
                        Message.of("not-json-at-line", 3, "Unexpected end-of-input"),
                        "not JSON at line 3: Unexpected end-of-input",
                        "ошибка JSON в строке 3"),
                Arguments.of(
                        Message.plain("words of another release"),
                        "words of another release",
                        "words of another release"));
    }

    @ParameterizedTest
    @MethodSource("findings")
    void aFindingIsInThePagesLanguage(Message text, String english, String russian) {
        assertThat(new Wording("ru", ZoneOffset.UTC).finding(text)).isEqualTo(russian);
        assertThat(new Wording("en", ZoneOffset.UTC).finding(text)).isEqualTo(english);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', nullValues = "same", textBlock = """
            https://xn--e1afmkfd.xn--p1ai/%D0%BC%d0%be%D1%81%D1%82?q=%D1%91 | https://пример.рф/мост?q=ё
            http://www.xn--e1afmkfd.ru:8080/%D2%93                         | http://www.пример.ru:8080/ғ
            https://xn--80a8aa.xn--p1ai/                                   | https://асс.рф/
            https://a.ru/%D1%8F%2F%3F%23%25%20%3Cb%3E%0A                   | https://a.ru/я%2F%3F%23%25%20%3Cb%3E%0A
            https://a.ru/%E2%80%AEgpj.%E2%80%8B%C2%A0%D2%89%D7%90          | same
            https://a.ru/%25D0%25BC%EC%EE%F1%F2%D0                         | same
            https://xn--80ak6aa92e.com/                                    | same
            https://xn--pple-43d.com/                                      | same
            https://xn--/                                                  | same
            see https://a.ru/%D1%8F                                        | same
            """)
    void anAddressShowsItsCyrillicAndNothingThatMisleads(String address, String shown) {
        Wording wording = new Wording("en", ZoneOffset.UTC);
        assertThat(wording.address(address)).isEqualTo(shown == null ? address : shown);
        assertThat(wording.finding(Message.of("removed", address))).contains(wording.address(address));
        assertThat(Links.page(wording.address(address), null)).isEqualToIgnoringCase(Links.page(address, null));
    }

    @ParameterizedTest
    @EnumSource
    void everyLimitHasItsRussian(Limit limit) {
        assertThat(new Wording("ru", ZoneOffset.UTC).finding(limit.finding().text()))
                .doesNotContain("over the limit")
                .containsPattern("\\p{IsCyrillic}");
    }

    @ParameterizedTest
    @EnumSource
    void everyRefusalHasWords(TakedownRefused.Kind kind) {
        assertThat(keys("ru")).contains("refusal." + kind.label());
    }
}
