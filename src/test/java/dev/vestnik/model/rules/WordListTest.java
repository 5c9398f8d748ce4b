package dev.vestnik.model.rules;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class WordListTest {
    private final WordList list = WordList.of(List.of("Ещё по  теме", "см.", "Tel", "ещё"));

    /** A fast path that said less than the expression would keep a new word from ever being reached. */
    @Test
    void theFastPathFindsExactlyWhatTheExpressionFinds() {
        List<String> pieces = List.of("ЕЩЕ", "ещё", "ещ", " по теме", "См", ".", "tE", "l", " ", "ё");
        Pattern expression = Pattern.compile(list.regex());
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            String text = random.ints(4, 0, pieces.size()).mapToObj(pieces::get).collect(joining());
            assertThat(list.occursIn(text, 1))
                    .as(text)
                    .isEqualTo(expression.matcher(text).find(1));
        }
    }

    @Test
    void theLongestEntryWinsAndAnEmptyListMatchesNothing() {
        assertThat("еще по теме!".replaceFirst(list.regex(), "")).isEqualTo("!");
        assertThat("").doesNotMatch(WordList.of(List.of()).regex());
    }
}
