package dev.vestnik.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.journal.JournalFormat.Stored;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Message;
import dev.vestnik.outlet.SubFeedAddress;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.SettableClock;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The journal records that the releases have written, read by today's code. */
class PinnedRecordsTest {
    private static final String RELEASES = "dev.vestnik.journal.PinnedRelease#all";

    private static Stored read(String record) throws IOException {
        return JournalFormat.read(record.getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void eachRecordIsWrittenBackWithTheSameKeyAndBytes(PinnedRelease release) throws IOException {
        assertThat(release.records()).isNotEmpty();
        for (String line : release.lines("journal.tsv")) {
            Stored stored = read(line.split("\t", 2)[1]);
            byte[] key = JournalFormat.key(stored.change().subject().article());
            byte[] value =
                    stored.takedown() == null ? JournalFormat.write(stored) : JournalFormat.write(stored.takedown());
            assertThat(new String(key, UTF_8) + "\t" + new String(value, UTF_8)).isEqualTo(line);
        }
    }

    /** If a feed's bytes change on purpose, put the new ones beside the release's, as {@code main.today.xml}. */
    @ParameterizedTest
    @MethodSource(RELEASES)
    void theRecordsGiveTheFeedsThatTheReleaseServed(PinnedRelease release) throws IOException {
        Newsroom newsroom = replayed(release);
        assertThat(newsroom.settings.feeds()).hasSizeGreaterThan(1);
        for (String feed : newsroom.settings.feeds().keySet()) {
            assertThat(newsroom.bytes(feed)).asString(UTF_8).as(feed).isEqualTo(expected(release, "feeds/" + feed));
        }
        String url = SubFeedAddress.of(newsroom.renderer("main").feed(), new ArticleKey("desk", "live"));
        byte[] broadcast = newsroom.renderer("main")
                .broadcast(url.substring(url.lastIndexOf('/') + 1))
                .join()
                .orElseThrow()
                .plain()
                .copy();
        assertThat(broadcast).asString(UTF_8).isEqualTo(expected(release, "broadcast"));
    }

    private static String expected(PinnedRelease release, String feed) {
        boolean hasChanged = Files.exists(release.file(feed + ".today.xml"));
        return Workspace.text(release.file(feed + (hasChanged ? ".today.xml" : ".xml")));
    }

    private static Newsroom replayed(PinnedRelease release) throws IOException {
        Setup setup = new Setup().without("topics").without("sources").without("feeds");
        release.lines("vestnik.yaml").stream()
                .filter(line -> !line.startsWith("vestnik.public-url:"))
                .forEach(line -> setup.append(line + "\n"));
        Instant servedAt = Instant.parse(release.lines("served-at.txt").get(0));
        Newsroom newsroom = new Newsroom(setup, new SettableClock(servedAt));
        for (String record : release.records()) {
            Stored stored = read(record);
            if (stored.takedown() == null) {
                newsroom.window.apply(List.of(stored.change()));
            } else {
                newsroom.window.apply(stored.takedown());
            }
        }
        return newsroom;
    }

    @Test
    void everyComponentAndConstantThatCanBeStoredIsInAPinnedRecord() throws Exception {
        Set<String> pinned = new HashSet<>();
        for (PinnedRelease release : PinnedRelease.all()) {
            for (String record : release.records()) {
                addStored(read(record), Event.JSON.readTree(record), pinned);
            }
        }
        Set<String> declared = new TreeSet<>();
        addDeclared(Stored.class, declared);
        assertThat(declared).contains("Stored.rules", "Mark.url", "Correction.CANCELS");
        declared.removeAll(pinned);
        assertThat(declared)
                .as("in no pinned record; add an event to inputs.txt, and run ReleaseRecorder")
                .isEmpty();
    }

    /** Adds the names of the record components and enum constants that a value of this type can hold. */
    private static void addDeclared(Type type, Set<String> names) {
        if (type instanceof ParameterizedType generic) {
            Stream.of(generic.getActualTypeArguments()).forEach(argument -> addDeclared(argument, names));
            return;
        }
        Class<?> kind = (Class<?>) type;
        if (kind.isEnum()) {
            Stream.of(kind.getEnumConstants()).forEach(constant -> names.add(name((Enum<?>) constant)));
        } else if (kind.isSealed()) {
            Stream.of(kind.getPermittedSubclasses()).forEach(subtype -> addDeclared(subtype, names));
        } else if (kind.isRecord()) {
            for (RecordComponent component : kind.getRecordComponents()) {
                if (names.add(name(component)) && kind != Message.class) {
                    addDeclared(component.getGenericType(), names);
                }
            }
        } else {
            assertThat(kind.isPrimitive() || kind == String.class || kind == Instant.class)
                    .as("this test can look into %s", kind)
                    .isTrue();
        }
    }

    /** Adds the names of those that the JSON has, and that were read as more than null, false or an empty list. */
    private static void addStored(Object value, JsonNode json, Set<String> names) throws ReflectiveOperationException {
        if (value instanceof Enum<?> constant) {
            names.add(name(constant));
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                addStored(list.get(i), json.path(i), names);
            }
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                Object part = component.getAccessor().invoke(value);
                if (json.has(component.getName()) && part != null && !part.equals(false) && !part.equals(List.of())) {
                    names.add(name(component));
                    addStored(part, json.get(component.getName()), names);
                }
            }
        }
        // A finding's text is stored under another name, as a list of its key and its arguments.
        if (value instanceof Finding finding
                && json.path("wording").size() > 1
                && !finding.text().arguments().isEmpty()) {
            names.addAll(List.of("Finding.text", "Message.key", "Message.arguments"));
        }
    }

    private static String name(RecordComponent component) {
        return component.getDeclaringRecord().getSimpleName() + "." + component.getName();
    }

    private static String name(Enum<?> constant) {
        return constant.getDeclaringClass().getSimpleName() + "." + constant.name();
    }
}
