package dev.vestnik.source;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * How the {@code json} format maps an in-house system's JSON to the fields of Vestnik's native event.
 *
 * @param fields for each native field, where to look; the first place that has a value wins
 * @param withdrawnValues the values of {@code status} that withdraw
 * @param publishedWhen an event that fails any of these withdraws
 * @param takeWhen an event that fails any of these is about something else, and is ignored; but a withdrawal may lack a
 *     condition's field
 * @param bodyFormat the body's format if the event names none
 */
public record Mapping(
        Map<String, List<JsonPointer>> fields,
        List<String> withdrawnValues,
        List<Condition> publishedWhen,
        List<Condition> takeWhen,
        String bodyFormat) {
    public static final Mapping NONE = new Mapping(Map.of(), List.of(), List.of(), List.of(), "html");

    public static final List<String> FIELDS = List.of(
            "type",
            "id",
            "articleId",
            "status",
            "publishedAt",
            "updatedAt",
            "embargoedUntil",
            "title",
            "link",
            "mobileLink",
            "description",
            "body",
            "bodyFormat",
            "author",
            "category",
            "genre",
            "tags",
            "images",
            "attachments",
            "videos",
            "related",
            "broadcastFeed",
            "contentType");

    /**
     * A test of the event's field at {@code place}. It holds if the field equals one of {@code values} in any letter
     * case, where "" also matches an absent field. If {@code values} is empty, it holds whenever the field is present.
     */
    public record Condition(JsonPointer place, List<String> values) {
        /** Reads {@code /pointer} or {@code /pointer=a|b}. */
        public static Condition parse(String text) {
            String[] parts = text.split("=", 2);
            return new Condition(
                    JsonPointer.compile(parts[0].strip()),
                    parts.length == 1 ? List.of() : List.of(parts[1].strip().split("\\s*\\|\\s*", -1)));
        }

        /** Whether the condition names values, and the event lacks the field, so that it cannot be told which it has. */
        public boolean isOpen(Function<JsonPointer, JsonNode> event) {
            return !values.isEmpty() && event.apply(place).isMissingNode();
        }

        public boolean holds(Function<JsonPointer, JsonNode> event) {
            JsonNode value = event.apply(place);
            return values.isEmpty()
                    ? !value.isMissingNode()
                    : values.stream().anyMatch(value.asText().strip()::equalsIgnoreCase);
        }
    }
}
