package dev.vestnik.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Programs that some tests need and a developer may not have. */
public final class Tools {
    private Tools() {}

    /**
     * Skips the test, with a message, if the program is not on the PATH. It fails instead if {@code -Dtools.required}
     * lists it.
     */
    public static String find(String name) {
        Optional<Path> found = Stream.of(
                        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        if (found.isEmpty()) {
            assertThat(System.getProperty("tools.required", "").split(",", -1))
                    .as("required programs, of which %s is not on the PATH", name)
                    .doesNotContain(name);
            System.out.println("Skipping a test, because " + name + " is not on the PATH");
        }
        Assumptions.assumeTrue(found.isPresent(), name + " is not on the PATH");
        return found.orElseThrow().toString();
    }

    /** Runs a program that must succeed, from the project's root, and returns its output. */
    public static String run(String name, String... arguments) {
        Program program = new Program(
                Stream.concat(Stream.of(find(name)), Stream.of(arguments)).toList(),
                Map.of(),
                Path.of("").toAbsolutePath());
        assertThat(program.status()).as(program::log).isZero();
        return program.out();
    }
}
