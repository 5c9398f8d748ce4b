package dev.vestnik.journal.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.model.Change;
import dev.vestnik.model.Excerpt;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.pipeline.Outcome;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Builds the rejected topic's records. */
final class RejectedCopy {
    private static final String TRUNCATED = "vestnik-truncated";

    /** Fits a topic with Kafka's default limit. */
    private static final int FIRST_CUT = 900_000;

    /** A record this small that is refused for its size shows a fault of the topic, not of the event. */
    private static final int SMALLEST_CUT = 1_000;

    /** No id is this long. A key is repeated for each rejected event of its record, so a vast one is cut at once. */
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

    /** A copy that the topic may take after it has refused this one; null if the fault is not the copy's. */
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

    /** A shorter copy, marked with the length of the whole; null if it is as short as it gets. */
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
