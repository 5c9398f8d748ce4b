package dev.vestnik.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The fuzzer's seeds, and every input with which it has found a fault. */
class FuzzCasesTest {
    static List<Path> cases() throws IOException {
        try (Stream<Path> files = Files.list(FuzzTarget.CASES)) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void noInputBreaksThePipelineOrTheFeed(Path input) {
        int items = FuzzTarget.run(Workspace.bytes(input));
        if (input.getFileName().toString().matches("seed-(?!check).*")) {
            assertThat(items).as("a seed must reach the feed").isPositive();
        }
    }
}
