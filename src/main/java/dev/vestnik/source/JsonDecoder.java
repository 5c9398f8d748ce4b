package dev.vestnik.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.article.Finding;
import dev.vestnik.rules.Findings;
import dev.vestnik.rules.Rule;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The decoder of every format that is written in JSON. The formats differ only in how they read one object. */
final class JsonDecoder implements Decoder {
    private final SourceOptions source;
    private final Function<Fields, @Nullable Draft> format;

    /** The format reads an event that is none of its business as null. */
    JsonDecoder(SourceOptions source, Function<Fields, @Nullable Draft> format) {
        this.source = source;
        this.format = format;
    }

    @Override
    public void decode(byte[] payload, Consumer<Decoded> events) {
        try {
            PayloadText text = PayloadText.of(payload, source);
            boolean isDamaged = PayloadText.damageIn(text.text()).isPresent();
            JsonValues.read(text.text(), value -> {
                Draft draft = draft(value);
                if (draft != null) {
                    Optional<Finding> damage =
                            isDamaged ? PayloadText.damageIn(value.text().get()) : Optional.empty();
                    events.accept(new Decoded(
                            damage.map(draft::flawed).orElse(draft),
                            () -> value.isWholeText()
                                    ? payload
                                    : value.text().get().getBytes(UTF_8)));
                }
            });
        } catch (Unreadable e) {
            events.accept(new Decoded(Draft.unreadable(null, e.finding()), () -> payload));
        }
    }

    @Override
    public void split(byte[] file, Consumer<Part> parts) {
        decode(file, event -> {
            String id = event.draft().envelope().id();
            Finding fault = id != null
                    ? null
                    : event.draft().findings().stream()
                            .filter(Finding::rejects)
                            .findFirst()
                            .orElse(null);
            parts.accept(new Part(id, event.original().get(), fault));
        });
    }

    private @Nullable Draft draft(JsonValues.Value value) {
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
