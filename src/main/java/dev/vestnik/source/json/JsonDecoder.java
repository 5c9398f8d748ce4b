package dev.vestnik.source.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Decoder;
import dev.vestnik.source.Draft;
import dev.vestnik.source.PayloadText;
import dev.vestnik.source.PhpOutput;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Unreadable;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The decoder of every format that is written in JSON. The formats differ only in how they read one object.
 *
 * @param listName the array field in which the format's API replies hold their events; null if there is none
 * @param format turns one JSON object into a draft, or into null for an event to ignore
 */
public record JsonDecoder(SourceOptions source, @Nullable String listName, Function<JsonFields, @Nullable Draft> format)
        implements Decoder {

    public JsonDecoder(SourceOptions source, Function<JsonFields, @Nullable Draft> format) {
        this(source, null, format);
    }

    @Override
    public void decode(byte[] payload, Consumer<Decoded> events) {
        decode(payload, 1, events);
    }

    private void decode(byte[] payload, int firstLine, Consumer<Decoded> events) {
        try {
            String text = PayloadText.of(payload, source).text();
            boolean isDamaged = PayloadText.damageIn(text).isPresent();
            decode(
                    payload,
                    text,
                    firstLine,
                    UTF_8,
                    event -> isDamaged ? PayloadText.damageIn(event.get()) : Optional.empty(),
                    events);
        } catch (Unreadable e) {
            // Ids, statuses and dates are ASCII, so a withdrawal can be read whatever the rest is. Latin-1 keeps every
            // byte.
            decode(
                    payload,
                    new String(payload, ISO_8859_1),
                    firstLine,
                    ISO_8859_1,
                    event -> Optional.of(e.finding())
                            .filter(unused -> event.get().chars().anyMatch(c -> c > 0x7F)),
                    events);
        }
    }

    @Override
    public void split(byte[] file, Consumer<Part> parts) {
        if (file.length <= Limit.RECORD_BYTES.most()) {
            split(file, 1, parts);
            return;
        }
        byte[] narrow = PayloadText.narrowed(file);
        JsonBatches.cut(narrow, new JsonBatches.Receiver() {
            @Override
            public void batch(byte[] events, int line) {
                split(events, line, parts);
            }

            @Override
            public void oversized(int start, int end) {
                AtomicReference<@Nullable String> id = new AtomicReference<>();
                JsonBatches.outline(narrow, start, end)
                        .ifPresent(outline -> split(outline, 1, part -> id.compareAndSet(null, part.key())));
                parts.accept(Part.oversized(id.get(), narrow, start));
            }
        });
    }

    private void split(byte[] batch, int firstLine, Consumer<Part> parts) {
        decode(batch, firstLine, event -> {
            String id = event.draft().envelope().id();
            Optional<Finding> fault = event.draft().findings().stream()
                    .filter(Finding::rejects)
                    .findFirst()
                    .filter(cause -> id == null || cause.rule().equals(Rule.ENCODING.id()));
            parts.accept(new Part(id, event.original().get(), fault.orElse(null)));
        });
    }

    private void decode(
            byte[] payload,
            String text,
            int firstLine,
            Charset excerpts,
            Function<Supplier<String>, Optional<Finding>> misread,
            Consumer<Decoded> events) {
        int start = PhpOutput.lengthIn(text);
        // PHP's warnings before the JSON stay in the first event's bytes, so that they are reported after a split.
        AtomicReference<String> unreported = new AtomicReference<>(text.substring(0, start));
        JsonValues.read(
                text.substring(start),
                firstLine,
                found -> listed(found).forEach(value -> {
                    Draft read = draft(value);
                    if (read != null) {
                        String output = unreported.getAndSet("");
                        Draft draft = output.isEmpty() ? read : read.flawed(PhpOutput.finding(output));
                        events.accept(new Decoded(
                                misread.apply(value.text()).map(draft::flawed).orElse(draft),
                                () -> value.isWholeText()
                                        ? payload
                                        : (output + value.text().get()).getBytes(excerpts)));
                    }
                }));
    }

    private Stream<JsonValues.Value> listed(JsonValues.Value value) {
        JsonNode list =
                listName == null || value.tree() == null ? null : value.tree().get(listName);
        return list == null || !list.isArray()
                ? Stream.of(value)
                : list.valueStream().map(event -> new JsonValues.Value(event::toString, event, null, false));
    }

    private @Nullable Draft draft(JsonValues.Value value) {
        JsonNode tree = value.tree();
        if (tree == null) {
            return Draft.unreadable(null, requireNonNull(value.fault()));
        }
        if (!tree.isObject()) {
            return Draft.unreadable(null, Rule.EVENT_MALFORMED.finding("not-an-object", JsonFields.describe(tree)));
        }
        Draft draft = format.apply(new JsonFields(tree, "", new Findings()));
        return value.fault() == null
                ? draft
                : draft == null ? Draft.unreadable(null, value.fault()) : draft.flawed(value.fault());
    }
}
