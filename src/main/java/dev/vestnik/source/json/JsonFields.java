package dev.vestnik.source.json;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.vestnik.model.Message;
import dev.vestnik.model.Size;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Amounts;
import dev.vestnik.support.Excerpt;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JSON object's fields by type. Names match in any letter case, with or without {@code _} and {@code -}, and
 * {@code null} means absent. A field of the wrong type reads as absent, and leaves a rejection that gives its path.
 */
public record JsonFields(JsonNode whole, String path, Findings findings) {

    /** A view of this object for optional fields: one of the wrong type reads as absent, and adds no rejection. */
    JsonFields lenient() {
        return new JsonFields(whole, path, new Findings());
    }

    /** The value at a pointer; a missing node if there is none, or it is blank. */
    public JsonNode at(JsonPointer pointer) {
        JsonNode value = whole;
        for (JsonPointer rest = pointer; !rest.matches(); rest = rest.tail()) {
            value = value.isArray()
                    ? value.path(rest.getMatchingIndex())
                    : new JsonFields(value, path, findings).node(rest.getMatchingProperty());
        }
        return value.isNull() || (value.isTextual() && value.asText().isBlank()) ? MissingNode.getInstance() : value;
    }

    /** The fields of the nested object called {@code name}. If that object is absent, all its fields read as absent. */
    JsonFields object(String name) {
        JsonNode value = node(name);
        return new JsonFields(
                accepts(name, value, value.isObject(), "an-object") ? value : MissingNode.getInstance(),
                path + name + ".",
                findings);
    }

    JsonNode node(String name) {
        JsonNode exact = whole.get(name);
        if (exact != null && !exact.isNull()) {
            return exact;
        }
        for (Map.Entry<String, JsonNode> field : whole.properties()) {
            if (!field.getValue().isNull() && sameName(field.getKey(), name)) {
                return field.getValue();
            }
        }
        return MissingNode.getInstance();
    }

    boolean isEmpty() {
        return whole.isEmpty();
    }

    boolean has(String name) {
        return !node(name).isMissingNode();
    }

    /** Whether the field is there at all, even as {@code null}. */
    boolean mentions(String name) {
        return whole.properties().stream().anyMatch(field -> sameName(field.getKey(), name));
    }

    void require(String... names) {
        for (String name : names) {
            if (!has(name)) {
                findings.add(Rule.FIELD_MISSING, "field-required", path + name);
            }
        }
    }

    @Nullable
    String text(String name) {
        JsonNode value = node(name);
        return accepts(name, value, value.isTextual(), "a-string") ? value.textValue() : null;
    }

    /** The text of a string or number field, such as an id or a date; null if it is absent or blank. */
    @Nullable
    String scalar(String name) {
        return scalar(name, node(name));
    }

    /** The field as text, whatever its JSON type; null if absent. A mistyped status thus never passes for absent. */
    @Nullable
    String word(String name) {
        JsonNode value = node(name);
        return value.isMissingNode() ? null : value.isValueNode() ? value.asText() : value.toString();
    }

    /**
     * The field's text, for the time at which an embargo ends; null if it is absent, blank or {@code false}. A value of
     * any other JSON type is returned as text too, so that it fails as a date and the story is not published early.
     */
    @Nullable
    String moment(String name) {
        String word = word(name);
        return word == null || word.isBlank() || word.equals("false") ? null : word;
    }

    /** A size or a length, as a number or a string of digits; 0 if absent. */
    long amount(String name) {
        String digits = scalar(name);
        if (digits == null) {
            return 0;
        }
        OptionalLong amount = Amounts.parse(digits);
        return accepts(name, node(name), amount.isPresent(), "a-whole-number") ? amount.getAsLong() : 0;
    }

    Size size() {
        return Amounts.size(amount("width"), amount("height"));
    }

    boolean flag(String name) {
        JsonNode value = node(name);
        String word = value.asText().strip().toLowerCase(Locale.ROOT);
        boolean yes = word.equals("true") || word.equals("1");
        return accepts(name, value, yes || word.equals("false") || word.equals("0"), "true-or-false") && yes;
    }

    List<String> texts(String name) {
        return list(name, this::scalar);
    }

    /** An array of objects, each read by the reader. Objects that it reads as null are left out. */
    <T> List<T> objects(String name, Function<JsonFields, @Nullable T> reader) {
        return list(
                name,
                (at, element) -> accepts(at, element, element.isObject(), "an-object")
                        ? reader.apply(new JsonFields(element, path + at + ".", findings))
                        : null);
    }

    /** Like {@link #objects}, but the field may also be a JSON object. That object's values are then the elements. */
    <T> List<T> members(String name, Function<JsonFields, @Nullable T> reader) {
        ObjectNode listed = JsonNodeFactory.instance.objectNode();
        node(name).forEach(listed.putArray(name)::add);
        return new JsonFields(listed, path, findings).objects(name, reader);
    }

    static Message describe(JsonNode value) {
        return switch (value.getNodeType()) {
            case ARRAY -> Message.of("an-array");
            case OBJECT -> Message.of("an-object");
            case STRING -> Message.of("the-string", value.asText());
            case NUMBER -> Message.of("the-number", Excerpt.of(value.asText(), 40));
            default -> Message.plain(value.asText());
        };
    }

    private <T> List<T> list(String name, BiFunction<String, JsonNode, @Nullable T> reader) {
        JsonNode array = node(name);
        if (!accepts(name, array, array.isArray(), "an-array")) {
            return List.of();
        }
        if (array.size() > Limit.LIST_LENGTH.most()) {
            findings.add(
                    Rule.LIMIT_EXCEEDED,
                    "list-over-limit",
                    path + name,
                    Limit.LIST_LENGTH.finding().text());
            return List.of();
        }
        List<T> read = new ArrayList<>();
        for (int i = 0; i < array.size(); i++) {
            T element = array.get(i).isNull() ? null : reader.apply(name + "[" + i + "]", array.get(i));
            if (element != null) {
                read.add(element);
            }
        }
        return read;
    }

    private @Nullable String scalar(String name, JsonNode value) {
        if (!accepts(name, value, value.isTextual() || value.isNumber(), "a-string-or-a-number")) {
            return null;
        }
        // 40.0 is the id 40. A vast exponent stays as it is written.
        boolean plain = value.isBigDecimal() && Math.abs(value.decimalValue().scale()) < 20;
        String text =
                plain ? value.decimalValue().toPlainString() : value.asText().strip();
        return text.isEmpty() ? null : text;
    }

    private boolean accepts(String name, JsonNode value, boolean fits, String expected) {
        if (!fits && !value.isMissingNode()) {
            findings.add(Rule.FIELD_INVALID, "field-wrong-type", path + name, Message.of(expected), describe(value));
        }
        return fits;
    }

    private static boolean sameName(String given, String wanted) {
        int g = 0;
        int w = 0;
        while (true) {
            g = skipSeparators(given, g);
            w = skipSeparators(wanted, w);
            if (g == given.length() || w == wanted.length()) {
                return g == given.length() && w == wanted.length();
            }
            if (Character.toLowerCase(given.charAt(g++)) != Character.toLowerCase(wanted.charAt(w++))) {
                return false;
            }
        }
    }

    /** Skips {@code _} and {@code -} in a name. A leading underscore stays: {@code _id} is a database's own field. */
    private static int skipSeparators(String name, int from) {
        int at = from;
        while (at < name.length()
                && (name.charAt(at) == ' ' || (at > 0 && (name.charAt(at) == '_' || name.charAt(at) == '-')))) {
            at++;
        }
        return at;
    }
}
