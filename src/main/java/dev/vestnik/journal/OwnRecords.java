package dev.vestnik.journal;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Caches the changes that this replica has just written, so that {@link JournalReader} need not parse them again. A
 * cached change is used only when the same bytes are read back from the journal, never earlier. Thread-safe.
 */
public final class OwnRecords {
    private static final int MOST_BYTES = 4 * 1024 * 1024;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared, or handed out.
    private record Written(byte[] bytes, JournalFormat.Stored record) {}

    /** The records not yet read back, by the checksum of their bytes, which is far cheaper than an array's hash. */
    private final Map<Long, Written> written = new LinkedHashMap<>();

    private int bytes;

    public void add(byte[] value, JournalFormat.Stored record) {
        long checksum = checksum(value);
        synchronized (this) {
            bytes += written.putIfAbsent(checksum, new Written(value, record)) == null ? value.length : 0;
            for (Iterator<Written> oldest = written.values().iterator(); bytes > MOST_BYTES; oldest.remove()) {
                bytes -= oldest.next().bytes().length;
            }
        }
    }

    JournalFormat.Stored read(byte @Nullable [] value) throws IOException {
        Written own = value == null ? null : take(checksum(value));
        return own != null && Arrays.equals(own.bytes(), value) ? own.record() : JournalFormat.read(value);
    }

    private synchronized @Nullable Written take(long checksum) {
        Written own = written.remove(checksum);
        bytes -= own == null ? 0 : own.bytes().length;
        return own;
    }

    private static long checksum(byte[] value) {
        CRC32C checksum = new CRC32C();
        checksum.update(value);
        return checksum.getValue();
    }
}
