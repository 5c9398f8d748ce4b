package dev.vestnik.desk.web;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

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
