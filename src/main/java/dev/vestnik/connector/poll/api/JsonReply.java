package dev.vestnik.connector.poll.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.source.PhpOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The JSON in an API's reply. Plug-ins print warnings, style sheets and comments before and after it, which are skipped.
 *
 * @param json a missing node if there is none, or it is cut short
 * @param before what stood before it
 */
public record JsonReply(Reply reply, JsonNode json, String before) {
    private static final JsonMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxTokenCount(Limit.JSON_TOKENS.most())
                            .maxNestingDepth(Limit.JSON_DEPTH.most())
                            .build())
                    .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
                    .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                    .build())
            .build();

    /** Matches where JSON may begin, or a script or style element, whose content may only look like JSON. */
    private static final Pattern LANDMARK = Pattern.compile("(?i)\\[\\s*+(?:\\{|]|null)|\\{\\s*+\"|<(script|style)\\b");

    /** Matches what may follow the JSON: the end of the body, markup, or a line break. */
    private static final Pattern END = Pattern.compile("[ \\t\\x00]*+(?:\\z|[<\\r\\n])");

    private static final int MOST_FALSE_STARTS = 50;

    public static JsonReply of(Reply reply) throws SiteFault {
        return reply.read(body -> reply.isWholePage() ? none(reply) : search(reply));
    }

    /** Returns the JSON if the status is 200 and the shape matches. Otherwise throws a fault that names the API. */
    JsonNode expect(Predicate<JsonNode> shape, String api) throws SiteFault {
        if (reply.status() != 200 || !shape.test(json)) {
            throw reply.unexpected(api);
        }
        return json;
    }

    /** One payload per post. A PHP warning before the JSON goes into the first, so that its story reports it. */
    List<byte[]> payloads(JsonNode posts) {
        List<byte[]> payloads = new ArrayList<>();
        for (JsonNode post : posts) {
            ByteArrayOutputStream payload = new ByteArrayOutputStream();
            if (payloads.isEmpty() && !before.isEmpty() && PhpOutput.lengthIn(before + "{\"") == before.length()) {
                payload.writeBytes((reply.secrets().hide(before) + "\n").getBytes(UTF_8));
            }
            try {
                JSON.writeValue(payload, post);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            payloads.add(payload.toByteArray());
        }
        return payloads;
    }

    private static JsonReply search(Reply reply) throws SiteFault {
        byte[] body = reply.body();
        // Decoded as Latin-1, so that an index in the text equals the offset in the bytes.
        String text = new String(body, ISO_8859_1);
        Matcher landmark = LANDMARK.matcher(text);
        int falseStarts = 0;
        for (int at = 0; falseStarts < MOST_FALSE_STARTS && landmark.find(at); ) {
            int start = landmark.start();
            if (landmark.group(1) != null) {
                Matcher end = Pattern.compile("(?i)</" + landmark.group(1)).matcher(text);
                at = end.find(start) ? end.end() : text.length();
                continue;
            }
            falseStarts++;
            try (JsonParser parser = JSON.createParser(body, start, body.length - start)) {
                JsonNode json = JSON.readTree(parser);
                at = start + (int) parser.currentLocation().getByteOffset();
                if (END.matcher(text).region(at, text.length()).lookingAt()) {
                    return new JsonReply(reply, json, new String(body, 0, start, UTF_8));
                }
            } catch (StreamConstraintsException e) {
                throw new SiteFault(
                        Cause.TOO_LARGE,
                        String.format(
                                Locale.ROOT,
                                "the reply of %s has over %,d JSON tokens, or over %d levels",
                                reply.place(),
                                Limit.JSON_TOKENS.most(),
                                Limit.JSON_DEPTH.most()));
            } catch (IOException e) {
                // JSON that began the reply and broke off must not be searched for a part that parses.
                JsonLocation fault = e instanceof JsonProcessingException json ? json.getLocation() : null;
                if (fault == null || text.substring(0, start).isBlank()) {
                    break;
                }
                at = Math.min(text.length(), start + Math.max(1, (int) fault.getByteOffset()));
            }
        }
        return none(reply);
    }

    private static JsonReply none(Reply reply) {
        return new JsonReply(reply, MissingNode.getInstance(), "");
    }
}
