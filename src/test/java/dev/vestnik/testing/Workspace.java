package dev.vestnik.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Scratch files under {@code target}, where logs can be read after a failure. */
public final class Workspace {
    /** Which of the JVMs that run the tests this is. */
    static final int FORK = Integer.getInteger("fork", 0);

    private static final Path ROOT =
            Path.of("target", "scratch", "fork-" + FORK).toAbsolutePath();

    // A @QuarkusTest loads this class again, in a JVM whose broker may be running.
    static {
        try {
            if (System.setProperty("scratch.emptied", "true") == null) {
                org.apache.kafka.common.utils.Utils.delete(ROOT.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Workspace() {}

    public static Path folder(String purpose) {
        try {
            return Files.createTempDirectory(Files.createDirectories(ROOT), purpose + "-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Path file(String name, String content) {
        return file(name, content.getBytes(UTF_8));
    }

    public static Path file(String name, byte[] content) {
        try {
            return Files.write(folder("file").resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String text(Path file) {
        return new String(bytes(file), UTF_8);
    }
}
