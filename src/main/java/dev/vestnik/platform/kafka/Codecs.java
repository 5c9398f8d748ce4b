package dev.vestnik.platform.kafka;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.CompressionType;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.SimpleRecord;

/** Checks that Kafka's compression codecs load: a record that cannot be unpacked would stop its whole partition. */
public final class Codecs {
    private Codecs() {}

    /** Why a codec does not work here, if one does not. Some unpack a native library into a temporary folder. */
    public static Optional<String> flaw() {
        for (CompressionType type : List.of(CompressionType.ZSTD, CompressionType.SNAPPY, CompressionType.LZ4)) {
            try {
                MemoryRecords.withRecords(Compression.of(type).build(), new SimpleRecord(new byte[1]))
                        .records()
                        .forEach(record -> {});
            } catch (RuntimeException | Error e) {
                return Optional.of(
                        "Kafka's " + type + " codec cannot load its native library (" + KafkaCalls.why(e)
                                + "). Add -Djava.io.tmpdir=DIR to JAVA_OPTS, with a folder that is writable and not mounted noexec");
            }
        }
        return Optional.empty();
    }
}
