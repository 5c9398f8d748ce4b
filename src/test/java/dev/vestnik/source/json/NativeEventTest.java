package dev.vestnik.source.json;

import static dev.vestnik.testing.Newsroom.article;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.vestnik.model.Finding;
import dev.vestnik.pipeline.Outcome;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Workspace;
import dev.vestnik.window.StoryState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NativeEventTest {
    private static final String SCHEMA_TEXT = Workspace.text(Path.of("docs", "event.schema.json"));
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(SCHEMA_TEXT);
    private static final List<String> OTHER_VALUES = List.of("null", "7", "true", "{}", "[]", "[[]]");

    private final Newsroom newsroom = new Newsroom();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'id':null                                  | field-missing | the required field id is missing
            'title':null                               | title-missing | the required field title is missing
            'link':null                                | link-invalid  | the required field link is missing
            'publishedAt':null                         | date-invalid  | the required field publishedAt is missing
            'body':null                                | text-missing  | the body has no text
            'title':42                                 | field-invalid | the field title must be a string, but is the number 42
            'tags':'мост'                              | field-invalid | the field tags must be an array, but is the string "мост"
            'images':[{'url':'/a.jpg','width':'wide'}] | field-invalid | the field images[0].width must be a whole number
            'bodyFormat':'textile'                     | field-invalid | the field bodyFormat must be html, text or markdown
            'type':'page'                              | field-invalid | the field type must be article or live-entry
            'updatedAt':'вчера'                        | date-invalid  | updatedAt "вчера" is not a date
            """)
    void aRejectionNamesTheFieldAndTheCause(String members, String rule, String message) {
        Finding rejection = newsroom.send("desk", article("1").with(members).toString())
                .get(0)
                .rejection()
                .orElseThrow();
        assertThat(rejection.rule()).isEqualTo(rule);
        assertThat(rejection.message()).startsWith(message);
    }

    @Test
    void anIdMayBeANumberAndUnknownFieldsAreIgnored() {
        newsroom.send(article("40").with("'id':40.0,'_id':'x','extra':{'deep':[1]},'author':null"));
        assertThat(newsroom.state("desk", "40")).isEqualTo(StoryState.EXPORTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[%s,%s]", "%s\n%s\n", "\r\n%s\r\n\r\n%s", "[%s]\n[%s]"})
    void aRecordMayHoldManyEvents(String layout) {
        newsroom.send("desk", layout.formatted(article("1"), article("2")));
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1", "Новость 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"id\": \"2\", \"title\": ", "{\"id\": \"2", "{oops}", "plain words", "42", "null", "}"})
    void aBrokenLineIsRejectedAloneWithItsOwnBytes(String line) {
        List<Outcome> outcomes =
                newsroom.send("desk", null, (article("1") + "\n" + line + "\n" + article("3")).getBytes(UTF_8));
        assertThat(outcomes).hasSize(3);
        assertThat(outcomes.get(1).change().rejection().orElseThrow().rule()).isEqualTo("event-malformed");
        assertThat(outcomes.get(1).original().get()).asString(UTF_8).isEqualTo(line);
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1", "Новость 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "null", "<xml/>", "{\"id\":\"1\""})
    void anUnreadableValueIsNoWithdrawal(String value) {
        newsroom.send(article("1"));
        assertThat(newsroom.send("desk", "1", value.getBytes(UTF_8))
                        .get(0)
                        .change()
                        .rejection())
                .isPresent();
        assertThat(newsroom.state("desk", "1")).isEqualTo(StoryState.EXPORTED);
    }

    /** Each of the schema's examples, and each with any one value replaced by one of another type. */
    @Test
    void theSchemaAndTheDecoderAgree() throws IOException {
        int compared = 0;
        for (JsonNode example : Event.JSON.readTree(SCHEMA_TEXT).get("examples")) {
            assertThat(SCHEMA.validate(example.toString(), InputFormat.JSON)).isEmpty();
            assertThat(newsroom.send("desk", example.toString()).get(0).findings())
                    .isEmpty();
            for (JsonPointer member : members(example, JsonPointer.empty())) {
                for (String value : OTHER_VALUES) {
                    JsonNode event = example.deepCopy();
                    ((ObjectNode) event.at(member.head()))
                            .set(member.last().getMatchingProperty(), Event.JSON.readTree(value));
                    Optional<Finding> rejection =
                            newsroom.send("desk", event.toString()).get(0).rejection();
                    // Which numbers are dates is beyond a schema.
                    if (!(value.equals("7") && member.toString().endsWith("At"))) {
                        assertThat(SCHEMA.validate(event.toString(), InputFormat.JSON)
                                        .isEmpty())
                                .as("%s = %s in %s: %s", member, value, example, rejection)
                                .isEqualTo(rejection.isEmpty());
                        compared++;
                    }
                }
            }
        }
        assertThat(compared).isGreaterThan(300);
    }

    private static List<JsonPointer> members(JsonNode node, JsonPointer at) {
        List<JsonPointer> members = new ArrayList<>();
        node.forEachEntry((name, value) -> {
            members.add(at.appendProperty(name));
            members.addAll(members(value, at.appendProperty(name)));
        });
        if (node.isArray()) {
            members.addAll(members(node.path(0), at.appendIndex(0)));
        }
        return members;
    }
}
