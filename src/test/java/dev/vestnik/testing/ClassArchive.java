package dev.vestnik.testing;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.awaitility.core.ConditionTimeoutException;

/**
 * The packaged application's classes, parsed once for all the JVMs that the tests start (Java's class data sharing).
 * The first fork to need the archive makes it, and the others wait.
 */
public final class ClassArchive {
    private static final Path FILE =
            Path.of("target", "classes-" + Runtime.version() + ".jsa").toAbsolutePath();

    /** Making it takes half a minute, which a run of a few classes would not win back. */
    private static final boolean IS_WANTED = Boolean.parseBoolean(
            System.getProperty("class.archive", Boolean.toString(System.getProperty("it.test") == null)));

    private static boolean isTried;

    private ClassArchive() {}

    /** Empty if there is no archive of this build. The tests then run the same, only slower. */
    public static synchronized Optional<Path> find() {
        if (IS_WANTED && !isTried) {
            isTried = true;
            try (FileChannel lock = FileChannel.open(Path.of(FILE + ".lock"), CREATE, WRITE)) {
                lock.lock();
                if (!isCurrent()) {
                    Files.move(archiveOf(classesOfTheDemo()), FILE, ATOMIC_MOVE);
                }
            } catch (IOException | AssertionError | ConditionTimeoutException e) {
                // A broken demo must fail its own tests, and not all the others.
                System.out.println("Going on without a class archive: " + e);
            }
        }
        return isCurrent() ? Optional.of(FILE) : Optional.empty();
    }

    private static boolean isCurrent() {
        return FILE.toFile().lastModified() > Program.JAR.toFile().lastModified();
    }

    /** The demo uses most of the application: the broker, pollers, webhooks, feeds and pages. */
    private static Path classesOfTheDemo() {
        Path list = Workspace.folder("classes").resolve("list");
        List<String> options = List.of("-XX:TieredStopAtLevel=1", "-XX:DumpLoadedClassList=" + list);
        try (Replica demo = new Replica(options, Map.of(), "demo")) {
            demo.awaitReady();
            await().until(() -> demo.feed().items().size() > 20);
            demo.manage("/");
            demo.program().stop();
        }
        return list;
    }

    private static Path archiveOf(Path list) {
        Path archive = list.resolveSibling("archive");
        List<String> options =
                List.of("-Xshare:dump", "-XX:SharedClassListFile=" + list, "-XX:SharedArchiveFile=" + archive);
        try (Program dump = Program.vestnik(options, Map.of())) {
            await().atMost(Duration.ofMinutes(5)).until(() -> !dump.isAlive());
            assertThat(dump.status()).as(dump::log).isZero();
        }
        return archive;
    }
}
