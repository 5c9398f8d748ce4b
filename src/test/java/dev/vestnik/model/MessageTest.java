package dev.vestnik.model;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A key is a string, which the compiler cannot check, so these read the source. */
class MessageTest {
    private static final ResourceBundle ENGLISH = Message.bundle(Locale.ENGLISH);
    private static final ResourceBundle RUSSIAN = Message.bundle(Locale.forLanguageTag("ru"));

    /** The arguments of a call that takes a key, from the key on. */
    private static final Pattern CALL = Pattern.compile(
            "(?:\\.finding\\(|Message\\.of\\(|Invalid\\(|\\.(?:add|warn)\\((?=\\s*+(?:Rule\\.\\w++,|RULE|rule|fix\\.rule)))((?:[^,;\"]*+,)??[^,;\"]*+(?:\"[^\"]*+\"[^,;\"]*+)++)");

    private static final Pattern STRING = Pattern.compile("\"([^\"]*+)\"");

    private static String source() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            return files.filter(Files::isRegularFile).map(Workspace::text).collect(joining());
        }
    }

    private static List<String> keys() {
        return ENGLISH.keySet().stream()
                .filter(key -> key.startsWith("finding."))
                .map(key -> key.substring("finding.".length()))
                .toList();
    }

    @Test
    void everyKeyThatTheCodeNamesHasAWording() throws IOException {
        assertThat(CALL.matcher(source())
                        .results()
                        .flatMap(call -> STRING.matcher(call.group(1)).results())
                        .map(literal -> literal.group(1))
                        .filter(literal -> literal.matches("[a-z.-]+[a-z]")))
                .hasSizeGreaterThan(150)
                .isSubsetOf(keys());
    }

    @Test
    void everyWordingIsUsed() throws IOException {
        String source = source();
        assertThat(keys()).allMatch(key -> key.startsWith("limit.") || source.contains('"' + key + '"'));
    }

    @Test
    void aTranslationUsesOnlyTheArgumentsOfItsOriginal() {
        for (String key : RUSSIAN.keySet()) {
            Pattern.compile("\\{.{2}")
                    .matcher(RUSSIAN.getString(key))
                    .results()
                    .forEach(gap -> assertThat(ENGLISH.getString(key)).as(key).contains(gap.group()));
        }
    }

    @Test
    void usersTextIsCutAndStaysOnOneLine() {
        assertThat(Message.of("removed", "a\n" + "b".repeat(200)).english())
                .isEqualTo("removed \"a " + "b".repeat(118) + "…\"");
        assertThat(Message.of("not-json", "c".repeat(600)).english()).isEqualTo("not JSON: " + "c".repeat(490) + "…");
    }
}
