package dev.vestnik.app.cli;

import dev.vestnik.app.WrongUse;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.support.Excerpt;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file named on the command line, or standard input for {@code -}. */
record Input(String name) {
    static final String MEMORY_ADVICE = "split the input, or raise the heap, as with JAVA_OPTS=-Xmx2g";

    private static final double HEAP_PER_BYTE_OF_EVENTS = 3.5;
    private static final double HEAP_PER_BYTE_OF_FEED = 8;
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** Returns an input for each name. Throws if a file is unreadable, so a command does all its work or none. */
    static List<Input> all(List<String> names) {
        for (String name : names) {
            if (!name.equals("-") && (!Files.isReadable(Path.of(name)) || Files.isDirectory(Path.of(name)))) {
                throw new WrongUse(
                        name + (Files.exists(Path.of(name)) ? ": not a file that can be read" : ": no such file"));
            }
        }
        return names.stream().map(Input::new).toList();
    }

    /** Reads a file of events, which is cut into records before it is decoded. */
    byte[] readEvents() {
        return read(
                HEAP_PER_BYTE_OF_EVENTS,
                "no event may be " + Limit.RECORD_BYTES.finding().message());
    }

    /** Reads a feed, which is decoded whole. */
    byte[] readFeed() {
        return read(HEAP_PER_BYTE_OF_FEED, "a feed should not be over 10 MB");
    }

    private byte[] read(double heapPerByte, String limit) {
        int most = (int) Math.min(LARGEST_ARRAY, (long) (Runtime.getRuntime().maxMemory() / heapPerByte));
        try {
            byte[] bytes = bytesUpTo(most);
            if (bytes == null) {
                throw new WrongUse(String.format(
                        Locale.ROOT,
                        "%s: over %,d bytes, the most that fits in memory (%s); %s",
                        name,
                        most,
                        limit,
                        MEMORY_ADVICE));
            }
            return bytes;
        } catch (IOException e) {
            throw new WrongUse(name + ": cannot be read: " + e.getMessage());
        }
    }

    /** Reads the input; null if it is longer than the limit. It counts as it reads, since a pipe has no size. */
    private byte @Nullable [] bytesUpTo(int most) throws IOException {
        if (!name.equals("-") && Files.isRegularFile(Path.of(name))) {
            return Files.size(Path.of(name)) > most ? null : Files.readAllBytes(Path.of(name));
        }
        if (name.equals("-")) {
            return bytesUpTo(most, System.in);
        }
        try (InputStream pipe = Files.newInputStream(Path.of(name))) {
            return bytesUpTo(most, pipe);
        }
    }

    private static byte @Nullable [] bytesUpTo(int most, InputStream stream) throws IOException {
        byte[] bytes = stream.readNBytes(most);
        return bytes.length == most && stream.read() >= 0 ? null : bytes;
    }

    /** Prints a finding about one of this input's events to standard error. */
    void report(@Nullable String id, Finding finding) {
        System.err.println(name + ": " + (id == null || id.isEmpty() ? "-" : Excerpt.of(id, Limit.LINE_LENGTH.most()))
                + ": " + finding);
    }
}
