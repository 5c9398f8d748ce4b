package dev.vestnik.app.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.vestnik.app.WrongUse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;

/**
 * Keeps a second process out of the embedded Kafka's folder. Kafka's own lock comes too late: by then the second broker
 * has written to the metadata log, and the first hangs. The system releases a lock when its process ends, even by
 * {@code kill -9}, so a lock file that is left behind stops nobody.
 */
record FolderLock(FileChannel file) implements AutoCloseable {

    /** Locks the folder, or throws {@link WrongUse} without having written there. */
    static FolderLock take(Path folder) throws IOException {
        // An earlier release holds only Kafka's lock.
        Path kafkas = folder.resolve(".lock");
        if (Files.exists(kafkas)) {
            lock(kafkas, WRITE).close();
        }
        return new FolderLock(lock(folder.resolve("vestnik.lock"), CREATE, WRITE));
    }

    /** Releases the lock. The file stays, or two processes could each lock a file of its name. */
    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static FileChannel lock(Path path, OpenOption... options) throws IOException {
        FileChannel file = FileChannel.open(path, options);
        if (file.tryLock() == null) {
            file.close();
            throw new WrongUse(path.getParent()
                    + " is in use by another process; stop that one, or give --embedded-kafka another folder");
        }
        return file;
    }
}
