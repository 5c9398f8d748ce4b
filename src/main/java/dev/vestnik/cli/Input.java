package dev.vestnik.cli;

import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Finding;
import dev.vestnik.rules.Limit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file named on the command line, or standard input for {@code -}. */
record Input(String name) {
    /** Fails for the first that cannot be read, so that a command does all of its work or none. */
    static List<Input> all(List<String> names) {
        for (String name : names) {
            if (!name.equals("-") && (!Files.isReadable(Path.of(name)) || Files.isDirectory(Path.of(name)))) {
                throw new WrongUse(
                        name + (Files.exists(Path.of(name)) ? ": not a file that can be read" : ": no such file"));
            }
        }
        return names.stream().map(Input::new).toList();
    }

    byte[] read() {
        try {
            return name.equals("-") ? System.in.readAllBytes() : Files.readAllBytes(Path.of(name));
        } catch (IOException e) {
            throw new WrongUse(name + ": cannot be read: " + e.getMessage());
        }
    }

    /** Prints a finding about one of this input's events to standard error. */
    void report(@Nullable String id, Finding finding) {
        System.err.println(name + ": " + (id == null || id.isEmpty() ? "-" : Excerpt.of(id, Limit.LINE_LENGTH.most()))
                + ": " + finding);
    }
}
