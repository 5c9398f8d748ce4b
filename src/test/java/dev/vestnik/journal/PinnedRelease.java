package dev.vestnik.journal;

import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What one release has stored and served, as {@link ReleaseRecorder} kept it. These files are never regenerated. */
record PinnedRelease(String name) {
    static final Path ROOT = Path.of("src/test/resources/journal/releases");

    /** A topic of the release's broker, and the offset after its last record. */
    record Topic(String name, String id, long end) {}

    static List<PinnedRelease> all() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT)) {
            return folders.sorted()
                    .map(folder -> new PinnedRelease(folder.getFileName().toString()))
                    .toList();
        }
    }

    Path file(String file) {
        return ROOT.resolve(name).resolve(file).toAbsolutePath();
    }

    List<String> lines(String file) {
        return Workspace.text(file(file)).lines().toList();
    }

    /** The values of the journal's records, in order. */
    List<String> records() {
        return lines("journal.tsv").stream().map(line -> line.split("\t", 2)[1]).toList();
    }

    List<Topic> topics() {
        return lines("topics.tsv").stream()
                .map(line -> line.split("\t", 3))
                .map(row -> new Topic(row[0], row[1], Long.parseLong(row[2])))
                .toList();
    }
}
