package dev.vestnik.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.rules.Findings;
import dev.vestnik.rules.Rule;
import java.util.function.Consumer;
import java.util.function.Function;

/** The decoder of every format that is written in JSON. The formats differ only in how they read one object. */
final class JsonDecoder implements Decoder {
    private final SourceOptions source;
    private final Function<Fields, Draft> format;

    JsonDecoder(SourceOptions source, Function<Fields, Draft> format) {
        this.source = source;
        this.format = format;
    }

    @Override
    public void decode(byte[] payload, Consumer<Decoded> events) {
        try {
            JsonValues.read(
                    PayloadText.of(payload, source),
                    value -> events.accept(new Decoded(
                            draft(value),
                            () -> value.isWholeText()
                                    ? payload
                                    : value.text().get().getBytes(UTF_8))));
        } catch (Unreadable e) {
            events.accept(new Decoded(Draft.unreadable(null, e.finding()), () -> payload));
        }
    }

    @Override
    public void split(byte[] file, Consumer<Part> parts) {
        decode(
                file,
                event -> parts.accept(
                        new Part(event.draft().envelope().id(), event.original().get())));
    }

    private Draft draft(JsonValues.Value value) {
        JsonNode tree = value.tree();
        if (tree == null) {
            return Draft.unreadable(null, requireNonNull(value.fault()));
        }
        if (!tree.isObject()) {
            return Draft.unreadable(
                    null,
                    Rule.EVENT_MALFORMED.finding("an event is a JSON object, but this is " + Fields.describe(tree)));
        }
        return format.apply(new Fields(tree, "", new Findings()));
    }
}
