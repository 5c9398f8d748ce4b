package dev.vestnik.source.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.vestnik.model.rules.Limit;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.Optional;

/**
 * Splits a large JSON file into batches of whole events. The file is not decoded, because as text it would take up to
 * five times its size. The parser reads the bytes as Latin-1, so its offsets are byte offsets, and it skips strings
 * without keeping them. After a syntax error, parsing resumes at the same place as in {@link JsonValues}.
 */
final class JsonBatches {
    interface Receiver {
        /** Receives whole events as a standalone JSON text, and the line of the file on which they begin. */
        void batch(byte[] events, int line);

        /** Receives the byte range of one event that is larger than {@link Limit#RECORD_BYTES}. */
        void oversized(int start, int end);
    }

    private static final int BATCH_BYTES = 1024 * 1024;
    private static final byte[] BYTE_ORDER_MARK = "\uFEFF".getBytes(UTF_8);

    private final byte[] file;
    private final Receiver receiver;

    /** The file offset of the batch being collected. A batch never mixes events of a JSON array with ones outside. */
    private int batchStart;

    private int batchEnd;
    private boolean inArray;
    private int linesCountedTo;
    private int line = 1;

    private JsonBatches(byte[] file, Receiver receiver) {
        this.file = file;
        this.receiver = receiver;
    }

    static void cut(byte[] file, Receiver receiver) {
        JsonBatches batches = new JsonBatches(file, receiver);
        int mark = BYTE_ORDER_MARK.length;
        int at = Arrays.equals(file, 0, Math.min(mark, file.length), BYTE_ORDER_MARK, 0, mark) ? mark : 0;
        while (at < file.length) {
            at = batches.cutFrom(at);
        }
        batches.flush(true);
    }

    /**
     * An event with its long strings emptied, which is enough to find its id; empty if that is still too large.
     */
    static Optional<byte[]> outline(byte[] file, int start, int end) {
        ByteArrayOutputStream outline = new ByteArrayOutputStream();
        int at = start;
        while (at < end && outline.size() <= BATCH_BYTES) {
            int next = at + 1;
            if (file[at] == '"') {
                while (next < end && file[next] != '"') {
                    next += file[next] == '\\' ? 2 : 1;
                }
                next = Math.min(next + 1, end);
            }
            if (next - at > Limit.LINE_LENGTH.most()) {
                outline.writeBytes("\"\"".getBytes(UTF_8));
            } else {
                outline.write(file, at, next - at);
            }
            at = next;
        }
        return at < end ? Optional.empty() : Optional.of(outline.toByteArray());
    }

    /** Batches events from this offset to the file's end or the first syntax error. Returns the offset to resume at. */
    private int cutFrom(int from) {
        int start = from;
        try (JsonParser parser = JsonValues.parser(
                new InputStreamReader(new ByteArrayInputStream(file, from, file.length - from), ISO_8859_1))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.END_ARRAY || (token == JsonToken.START_ARRAY && !inArray)) {
                    flush(true);
                    inArray = !inArray;
                    start = from + (int) parser.currentLocation().getCharOffset();
                } else {
                    start = from + (int) parser.currentTokenLocation().getCharOffset();
                    int end = token.isNumeric() ? start + parser.getTextLength() : from + passOver(parser);
                    add(start, end);
                    start = end;
                }
            }
            return file.length;
        } catch (IOException e) {
            while (start < file.length && (Character.isWhitespace(file[start]) || (inArray && file[start] == ','))) {
                start++;
            }
            int end = inArray ? file.length : nextLineOfEvent(start);
            add(start, end);
            flush(false);
            return end;
        }
    }

    private static int passOver(JsonParser parser) throws IOException {
        parser.skipChildren().finishToken();
        return (int) parser.currentLocation().getCharOffset();
    }

    private int nextLineOfEvent(int from) {
        for (int at = from; at + 1 < file.length; at++) {
            if (file[at] == '\n' && file[at + 1] == '{') {
                return at;
            }
        }
        return file.length;
    }

    private void add(int start, int end) {
        if (end - batchStart > BATCH_BYTES) {
            flush(true);
        }
        if (end - start > Limit.RECORD_BYTES.most()) {
            receiver.oversized(start, end);
            return;
        }
        batchStart = batchStart == batchEnd ? start : batchStart;
        batchEnd = end;
    }

    /** Hands on the pending batch. If it ends in a syntax error, its array is left unclosed, as in the file. */
    private void flush(boolean isSound) {
        if (batchStart == batchEnd) {
            return;
        }
        for (; linesCountedTo < batchStart; linesCountedTo++) {
            line += file[linesCountedTo] == '\n' ? 1 : 0;
        }
        ByteArrayOutputStream batch = new ByteArrayOutputStream(batchEnd - batchStart + 2);
        if (inArray) {
            batch.write('[');
        }
        batch.write(file, batchStart, batchEnd - batchStart);
        if (inArray && isSound) {
            batch.write(']');
        }
        batchStart = batchEnd;
        receiver.batch(batch.toByteArray(), line);
    }
}
