package dev.vestnik;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.journal.JournalFormat;
import dev.vestnik.platform.kafka.Topics;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds {@code docs/asyncapi.yaml} to the code. */
class AsyncApiTest {
    private static final JsonNode DOCUMENT = Manual.yaml("docs/asyncapi.yaml");

    /** Every header's name begins so, and no other string that ends in a letter does. */
    private static final Pattern HEADER = Pattern.compile("\"(vestnik-[a-z-]*[a-z])\"");

    private static final Set<String> NOT_HEADERS = Set.of("vestnik-check", "vestnik-demo", "vestnik-teardown");

    private static Stream<String> names(String pointer) {
        return DOCUMENT.at(pointer).propertyStream().map(Map.Entry::getKey);
    }

    @Test
    void everyHeaderInTheCodeIsDescribedAndNoOther() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            Set<String> used = files.filter(Files::isRegularFile)
                    .flatMap(file -> HEADER.matcher(Workspace.text(file)).results())
                    .map(header -> header.group(1))
                    .filter(name -> !NOT_HEADERS.contains(name))
                    .collect(toSet());
            assertThat(names("/components/schemas")
                            .flatMap(schema -> names("/components/schemas/" + schema + "/properties")))
                    .containsExactlyInAnyOrderElementsOf(used);
        }
    }

    @Test
    void theTopicsHaveTheirDefaultNames() {
        Topics topics = new Setup().without("topics").settings().topics();
        assertThat(names("/channels")
                        .map(channel ->
                                DOCUMENT.at("/channels/" + channel + "/address").asText()))
                .containsExactly("{topic}", topics.rejected(), topics.journal());
    }

    @Test
    void aJournalRecordHasTheDescribedFieldsAndFormat() {
        String payload = "/channels/journal/messages/change/payload/properties";
        assertThat(names(payload))
                .containsExactlyElementsOf(Stream.of(JournalFormat.Stored.class.getRecordComponents())
                        .map(part -> part.getName())
                        .toList());
        assertThat(DOCUMENT.at(payload + "/format/const").asInt()).isEqualTo(JournalFormat.VERSION);
    }

    @Test
    void everyReferenceLeadsSomewhereAndTheNativeEventHasItsSchema() throws IOException {
        assertThat(DOCUMENT.findValuesAsText("$ref"))
                .contains("event.schema.json")
                .allMatch(target -> target.startsWith("#")
                        ? DOCUMENT.at(target.substring(1)).isObject()
                        : Files.exists(Path.of("docs", target)));
        assertThat(Event.JSON
                        .readTree(Manual.page("docs/event.schema.json"))
                        .path("$schema")
                        .asText())
                .contains(DOCUMENT.findValuesAsText("schemaFormat")
                        .get(0)
                        .replaceFirst(".*version=", "")
                        .replace("draft-2", "draft/2"));
    }
}
