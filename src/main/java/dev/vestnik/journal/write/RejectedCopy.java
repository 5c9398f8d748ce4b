package dev.vestnik.journal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.pipeline.Outcome;
import dev.vestnik.support.Excerpt;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

final class RejectedCopy {
    private static final String TRUNCATED = "vestnik-truncated";

    /** The most bytes of a key or value that a shortened copy keeps. It fits a topic with Kafka's default limit. */
    private static final int FIRST_CUT = 900_000;

    /** A copy of this many bytes or fewer is not shortened: if it is still too large, the topic is at fault. */
    private static final int SMALLEST_CUT = 1_000;

    /** Keys are cut to this size, as a record's key is copied for each of its rejected events. No id is this long. */
    private static final int LONGEST_KEY = 16 * 1024;

    private RejectedCopy() {}

    static ProducerRecord<byte[], byte[]> of(
            String topic, ConsumerRecord<byte[], byte[]> source, Outcome outcome, Finding cause) {
        Change change = outcome.change();
        ProducerRecord<byte[], byte[]> copy = new ProducerRecord<>(
                topic, start(source.key(), LONGEST_KEY), outcome.original().get());
        if (source.serializedKeySize() > LONGEST_KEY) {
            header(copy, TRUNCATED, Integer.toString(copy.value().length));
        }
        header(copy, "vestnik-source", change.subject().article().source());
        header(copy, "vestnik-rule", cause.rule());
        header(copy, "vestnik-message", cause.message());
        header(copy, "vestnik-origin", source.topic() + "/" + source.partition() + "/" + source.offset());
        header(copy, "vestnik-id", change.subject().article().id());
        header(copy, "vestnik-entry-id", change.subject().entryId());
        header(copy, "vestnik-link", change.verdict().link());
        return copy;
    }

    /** A substitute for a record that the broker turned down: with a key added, or shortened. Null if none helps. */
    static @Nullable ProducerRecord<byte[], byte[]> instead(
            ProducerRecord<byte[], byte[]> copy, KafkaException refusal) {
        if (refusal instanceof InvalidRecordException && copy.key() == null) {
            // A compacted topic insists on a key.
            return new ProducerRecord<>(
                    copy.topic(),
                    null,
                    copy.headers().lastHeader("vestnik-origin").value(),
                    copy.value(),
                    List.of(copy.headers().toArray()));
        }
        return refusal instanceof RecordTooLargeException ? cut(copy) : null;
    }

    /** Returns the record cut to half or less, with its full length in a header; null if it is too small to cut. */
    private static @Nullable ProducerRecord<byte[], byte[]> cut(ProducerRecord<byte[], byte[]> copy) {
        int longest = Math.max(copy.value().length, copy.key() == null ? 0 : copy.key().length);
        if (longest <= SMALLEST_CUT) {
            return null;
        }
        int length = Math.min(FIRST_CUT, longest / 2);
        ProducerRecord<byte[], byte[]> cut = new ProducerRecord<>(
                copy.topic(),
                null,
                start(copy.key(), length),
                start(copy.value(), length),
                List.of(copy.headers().toArray()));
        if (cut.headers().lastHeader(TRUNCATED) == null) {
            header(cut, TRUNCATED, Integer.toString(copy.value().length));
        }
        return cut;
    }

    private static byte @Nullable [] start(byte @Nullable [] bytes, int length) {
        return bytes == null || bytes.length <= length ? bytes : Arrays.copyOf(bytes, length);
    }

    private static void header(ProducerRecord<byte[], byte[]> record, String name, @Nullable String value) {
        if (value != null && !value.isEmpty()) {
            record.headers()
                    .add(name, Excerpt.of(value, Limit.LINE_LENGTH.most()).getBytes(UTF_8));
        }
    }
}
