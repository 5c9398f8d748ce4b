package dev.vestnik.source.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Mapping;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Status;
import dev.vestnik.source.StatusWords;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Any in-house JSON: it is rearranged into a native event as the source's {@link Mapping} says, and read as one. */
public final class MappedEvent {
    private MappedEvent() {}

    /**
     * Reads an event through the source's mapping; null if it fails a {@code take-when} condition. A deletion often has
     * only an id and a status, so it is taken if it merely lacks the condition's field.
     */
    public static @Nullable Draft read(JsonFields event, SourceOptions source) {
        Mapping mapping = source.mapping();
        List<Mapping.Condition> failed = mapping.takeWhen().stream()
                .filter(condition -> !condition.holds(event::at))
                .toList();
        if (!failed.stream().allMatch(condition -> condition.isOpen(event::at))) {
            return null;
        }
        ObjectNode mapped = JsonNodeFactory.instance.objectNode();
        mapping.fields()
                .forEach((field, places) -> places.stream()
                        .map(event::at)
                        .filter(value -> !value.isMissingNode())
                        .findFirst()
                        .ifPresent(value -> mapped.set(field, shaped(field, value))));
        if (!mapped.has("bodyFormat")) {
            mapped.put("bodyFormat", mapping.bodyFormat());
        }
        JsonFields fields = new JsonFields(mapped, "", event.findings());
        if (!mapped.has("link") && !mapped.has("articleId") && source.linkTemplate() != null) {
            mapped.put(
                    "link",
                    source.linkTemplate()
                            .filled(
                                    fields.scalar("id"),
                                    place -> event.at(place).asText()));
        }
        Status status = status(event, fields, source);
        return failed.isEmpty() || (status == Status.WITHDRAWN && namesStoryAndStatus(event, fields, mapping))
                ? NativeEvent.read(fields, status)
                : null;
    }

    private static boolean namesStoryAndStatus(JsonFields event, JsonFields mapped, Mapping mapping) {
        return mapped.has("id")
                && (mapped.has("status")
                        || mapping.publishedWhen().stream()
                                .anyMatch(condition ->
                                        !event.at(condition.place()).isMissingNode() && !condition.holds(event::at)));
    }

    private static Status status(JsonFields event, JsonFields mapped, SourceOptions source) {
        Mapping mapping = source.mapping();
        String word = mapped.word("status");
        boolean isWithdrawn = word != null
                && (mapping.withdrawnValues().stream().anyMatch(word.strip()::equalsIgnoreCase)
                        || StatusWords.isNeverPublic(mapped.node("status"))
                        || (StatusWords.isNo(word) && !publishesOnNo(mapping, word)));
        if (isWithdrawn || !mapping.publishedWhen().stream().allMatch(condition -> condition.holds(event::at))) {
            return Status.WITHDRAWN;
        }
        // Many webhooks send a deletion as an event with no status, title or body, so it is not taken as published.
        if (word == null && mapping.fields().containsKey("status") && !mapped.has("title") && !mapped.has("body")) {
            event.findings().add(Rule.STATUS_UNKNOWN, "no-status", source.setting("published-when"));
            return Status.UNKNOWN;
        }
        boolean isUnderstood =
                word == null || StatusWords.isPublic(word) || StatusWords.isYes(word) || StatusWords.isNo(word);
        if (!isUnderstood && mapping.publishedWhen().isEmpty()) {
            event.findings().warn(Rule.STATUS_UNKNOWN, "status-unlisted", word, source.setting("published-when"));
        }
        return Status.PUBLISHED;
    }

    /**
     * Whether the status {@code word}, such as {@code false} or {@code 0}, means published for this source. It does if
     * only words for "yes" withdraw (as with a {@code deleted} flag), or if {@code published-when} lists the status.
     */
    private static boolean publishesOnNo(Mapping mapping, String word) {
        List<String> withdrawing = mapping.withdrawnValues();
        return (!withdrawing.isEmpty() && withdrawing.stream().allMatch(StatusWords::isYes))
                || mapping.publishedWhen().stream()
                        .filter(condition -> mapping.fields()
                                .getOrDefault("status", List.of())
                                .contains(condition.place()))
                        .flatMap(condition -> condition.values().stream())
                        .anyMatch(word.strip()::equalsIgnoreCase);
    }

    /** Converts a value to the native field's JSON shape, such as an author object to a name, or a URL to a list. */
    private static JsonNode shaped(String field, JsonNode value) {
        return switch (field) {
            case "author" -> name(value.isArray() && !value.isEmpty() ? value.get(0) : value);
            case "category" -> each(value, MappedEvent::name);
            case "tags" ->
                value.isTextual()
                        ? value.asText().transform(MappedEvent::commaSeparated)
                        : each(value, MappedEvent::name);
            case "images", "attachments", "related" -> each(value, element -> described("url", element));
            case "videos" -> each(value, element -> described("player", element));
            default -> value;
        };
    }

    private static JsonNode each(JsonNode value, UnaryOperator<JsonNode> shape) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        (value.isArray() ? value.valueStream() : Stream.of(value)).map(shape).forEach(array::add);
        return array;
    }

    private static JsonNode commaSeparated(String list) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        Stream.of(list.split(",", Limit.LIST_LENGTH.most() + 1)).forEach(array::add);
        return array;
    }

    /** A tag's or an author's name. Ghost's internal tags, which are only for its templates, have none. */
    private static JsonNode name(JsonNode value) {
        if (value.path("visibility").asText().equals("internal")) {
            return NullNode.getInstance();
        }
        return value.has("name")
                ? value.get("name")
                : value.has("title")
                        ? value.get("title")
                        : value.isEmpty() && value.isContainerNode() ? NullNode.getInstance() : value;
    }

    private static JsonNode described(String key, JsonNode value) {
        return value.isTextual() ? JsonNodeFactory.instance.objectNode().set(key, value) : value;
    }
}
