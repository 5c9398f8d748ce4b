package dev.vestnik.connector.page;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.connector.page.data.WordSequences;
import dev.vestnik.model.rules.WordList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A plain text, to be compared with another by its phrases and by its subject. Not thread-safe. */
final class ComparedText {
    /** Shorter words say little of the subject, but numbers do. */
    private static final Pattern TELLING_WORD = Pattern.compile("\\p{L}{4,}+|\\d++|\\p{IsIdeographic}");

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\d]++");
    private static final Pattern ENDING = Pattern.compile("(?<=...)[аеийоуыьэюяes]++$");
    private static final int STEM_LENGTH = 5;
    private static final Set<String> COMMON = WordList.named("notices", "common-words").entries().stream()
            .map(ComparedText::stem)
            .collect(toSet());

    /** A title of fewer words may well stand in a story's own sentence. */
    private static final int SHORTEST_QUOTED_TITLE = 4;

    private static final int LONGEST_QUOTED_TITLE = 40;

    final String text;
    final WordSequences runs;
    private @Nullable Set<String> stems;

    ComparedText(String text) {
        this.text = text;
        this.runs = WordSequences.of(text);
    }

    /**
     * Finds the title where a notice would quote it: as a line of its own, in quotation marks, or within a sentence. It does
     * not match at the start of a longer line, since a short story often begins with the words of its title.
     */
    static Pattern quotationOf(String title) {
        List<String> words = WORD.matcher(title)
                .results()
                .limit(LONGEST_QUOTED_TITLE)
                .map(MatchResult::group)
                .toList();
        String whole = words.isEmpty() ? "(?!)" : String.join("[^\\p{L}\\d\\n]{1,5}+", words);
        String before = words.size() < SHORTEST_QUOTED_TITLE ? "[«\"“„]" : "[^\\p{L}\\d\\n]";
        return Pattern.compile("(?ium)^" + whole + "\\W?$|(?<=" + before + ")" + whole + "(?![\\p{L}\\d])");
    }

    int length() {
        return text.length();
    }

    boolean isEmpty() {
        return runs.size() == 0;
    }

    /** The lines that the other text does not have. */
    ComparedText without(ComparedText other) {
        Predicate<String> isNew = line -> WordSequences.of(line).shareIn(other.runs) <= 0.6;
        return new ComparedText(text.lines().filter(isNew).collect(joining("\n")));
    }

    /** How many words the texts share, in any grammatical form. */
    long commonWords(ComparedText other) {
        return stems().stream().filter(other.stems()::contains).count();
    }

    /** Whether the texts share at least so many words, which are at least a third of this text's. */
    boolean isMadeOfWordsOf(ComparedText other, int fewest) {
        long common = commonWords(other);
        return common >= fewest && 3 * common >= stems().size();
    }

    private Set<String> stems() {
        if (stems == null) {
            stems = TELLING_WORD
                    .matcher(text)
                    .results()
                    .map(word -> stem(word.group()))
                    .filter(stem -> !COMMON.contains(stem))
                    .collect(toSet());
        }
        return stems;
    }

    /** The word's first letters without final vowels, so that "мост", "моста" and "мостом" are one. */
    private static String stem(String word) {
        String start = WordList.fold(word.substring(0, Math.min(word.length(), STEM_LENGTH)));
        return ENDING.matcher(start).replaceFirst("");
    }
}
