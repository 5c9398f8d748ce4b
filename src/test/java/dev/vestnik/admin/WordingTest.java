package dev.vestnik.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.pipeline.RuleCatalog;
import dev.vestnik.window.StoryState;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
}
