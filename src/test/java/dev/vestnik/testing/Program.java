package dev.vestnik.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A process that a test started, with its output in files. */
public final class Program implements AutoCloseable {
    public static final Path JAR =
            Path.of("target", "quarkus-app", "quarkus-run.jar").toAbsolutePath();
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** The 256 MB heap that the limits are set for, and a locale that is not English. */
    private static final List<String> TEST_JVM = List.of(
            "-Xmx256m",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            // The tests start many JVMs, and this saves a tenth of each start.
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote",
            "-Duser.language=tr");

    static {
        // Generous, because it is only ever waited out by a test that fails.
        Awaitility.setDefaultTimeout(Duration.ofSeconds(Long.getLong("patience", 90)));
        Awaitility.setDefaultPollInterval(Duration.ofMillis(100));
        Awaitility.doNotCatchUncaughtExceptionsByDefault();
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    }

    private final Process process;
    private final Path folder = Workspace.folder("program");

    public Program(List<String> command, Map<String, String> environment, Path directory) {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory((directory == null ? folder : directory).toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(KAFKA|VESTNIK|QUARKUS)_.*|JAVA_TOOL_OPTIONS"));
        builder.environment().putAll(environment);
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The JVM options that tests start the application with, and then these, which win over them. */
    public static List<String> testJvm(String... more) {
        List<String> options = new ArrayList<>(TEST_JVM);
        ClassArchive.find().ifPresent(archive -> options.add("-XX:SharedArchiveFile=" + archive));
        options.addAll(List.of(more));
        return options;
    }

    /** The packaged application. */
    public static Program vestnik(Map<String, String> environment, Object... arguments) {
        return vestnik(testJvm(), environment, arguments);
    }

    public static Program vestnik(List<String> options, Map<String, String> environment, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(JAVA));
        command.addAll(options);
        command.addAll(List.of("-jar", JAR.toString()));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        return new Program(command, environment, null);
    }

    public Program input(byte[] bytes) {
        try (OutputStream in = process.getOutputStream()) {
            in.write(bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for the end, and returns the exit status. */
    public int status() {
        await().until(() -> !process.isAlive());
        return process.exitValue();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public long pid() {
        return process.pid();
    }

    public byte[] bytes() {
        return Workspace.bytes(folder.resolve("out"));
    }

    public String out() {
        return new String(bytes(), UTF_8);
    }

    public String err() {
        return Workspace.text(folder.resolve("err"));
    }

    public String log() {
        return out() + err();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int stop() {
        process.destroy();
        return status();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly();
        status();
    }
}
