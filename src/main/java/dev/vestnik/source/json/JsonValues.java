package dev.vestnik.source.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the events in a JSON text: one value, an array of them, or JSON Lines. A broken line spoils only itself. */
final class JsonValues {
    /**
     * One event's text, with its parsed tree, the finding that says why it cannot be read, or both. An event that
     * exceeds a limit has both, and its tree holds only its top-level scalar fields.
     */
    record Value(
            Supplier<String> text,
            @Nullable JsonNode tree,
            @Nullable Finding fault,
            boolean isWholeText) {}

    /** The deepest nesting allowed while skipping an event that broke a limit. Even skipped levels take memory. */
    private static final int DEEPEST_SKIPPED = 10 * Limit.JSON_DEPTH.most();

    private static final JsonMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST_SKIPPED)
                            .build())
                    .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
                    .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    /** Matches the part of Jackson's error message that says where a value began, which is of no use to a user. */
    private static final Pattern SOURCE_NOTE =
            Pattern.compile(" ?\\((?:start marker|for \\w+ starting) at .*", Pattern.DOTALL);

    private final String text;
    private final char[] chars;
    private final Consumer<Value> values;
    private boolean found;
    private int linesCountedTo;
    private int line;

    private JsonValues(String text, int firstLine, Consumer<Value> values) {
        this.line = firstLine;
        this.text = text;
        this.chars = text.toCharArray();
        this.values = values;
    }

    static JsonParser parser(Reader text) throws IOException {
        return JSON.createParser(text);
    }

    /** Hands on each event in the text. Line numbers in faults count from {@code firstLine}. */
    static void read(String text, int firstLine, Consumer<Value> values) {
        if (text.isBlank()) {
            values.accept(new Value(() -> text, null, Rule.EVENT_MALFORMED.finding("payload-empty"), true));
            return;
        }
        JsonValues reader = new JsonValues(text, firstLine, values);
        for (int at = 0; at < text.length(); ) {
            at = reader.readFrom(at);
        }
    }

    /** Emits events from this offset to the text's end or the first syntax error. Returns the offset to resume at. */
    private int readFrom(int from) {
        int start = from;
        boolean inArray = false;
        try (TokenBudget parser = new TokenBudget(JSON.createParser(chars, from, chars.length - from))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.END_ARRAY || (token == JsonToken.START_ARRAY && !inArray)) {
                    inArray = !inArray;
                } else {
                    start = from + (int) parser.currentTokenLocation().getCharOffset();
                    readValue(parser, from, start);
                }
                start = from + (int) parser.currentLocation().getCharOffset();
            }
            return chars.length;
        } catch (IOException | NumberFormatException e) {
            while (start < chars.length && Character.isWhitespace(chars[start])) {
                start++;
            }
            // Within an array there is no telling where the next event begins.
            int next = inArray ? -1 : text.indexOf("\n{", start);
            int end = next < 0 ? chars.length : next;
            emit(start, end, null, fault(e, from));
            return end;
        }
    }

    private void readValue(TokenBudget parser, int from, int start) throws IOException {
        // A number's end is found from its length, because the parser's position is one character past it.
        int numberLength = parser.currentToken().isNumeric() ? parser.getTextLength() : 0;
        try {
            JsonNode tree = JSON.readTree(parser);
            emit(
                    start,
                    numberLength > 0
                            ? start + numberLength
                            : from + (int) parser.currentLocation().getCharOffset(),
                    tree,
                    null);
        } catch (TokenBudget.Spent e) {
            parser.skipEvent();
            int end = from + (int) parser.currentLocation().getCharOffset();
            emit(start, end, plainFields(start, end), e.finding());
        }
    }

    /** The event's top-level scalar fields: enough to tell its story, and whether it withdraws or postpones it. */
    private JsonNode plainFields(int start, int end) throws IOException {
        ObjectNode fields = JSON.createObjectNode();
        try (JsonParser parser = JSON.createParser(chars, start, end - start)) {
            parser.nextToken();
            for (String name = parser.nextFieldName();
                    name != null && fields.size() < Limit.LIST_LENGTH.most();
                    name = parser.nextFieldName()) {
                if (parser.nextToken().isScalarValue()) {
                    fields.set(name, JSON.<JsonNode>readTree(parser));
                } else {
                    parser.skipChildren();
                }
            }
        }
        return fields;
    }

    private void emit(int start, int end, @Nullable JsonNode tree, @Nullable Finding fault) {
        boolean isWhole = !found
                && text.substring(0, start).isBlank()
                && text.substring(end).isBlank();
        found = true;
        values.accept(new Value(() -> text.substring(start, end), tree, fault, isWhole));
    }

    private Finding fault(Exception e, int from) {

        if (!(e instanceof JsonProcessingException json)) {
            return Rule.EVENT_MALFORMED.finding("not-json", e.getMessage());
        }
        if (json instanceof StreamConstraintsException
                && json.getOriginalMessage().contains("nesting depth")) {
            return Limit.JSON_DEPTH.finding();
        }
        int at = lineAt(from)
                + (json.getLocation() == null ? 0 : json.getLocation().getLineNr() - 1);
        return Rule.EVENT_MALFORMED.finding(
                "not-json-at-line",
                at,
                SOURCE_NOTE.matcher(json.getOriginalMessage()).replaceFirst(""));
    }

    private int lineAt(int offset) {
        for (; linesCountedTo < offset; linesCountedTo++) {
            line += chars[linesCountedTo] == '\n' ? 1 : 0;
        }
        return line;
    }
}
