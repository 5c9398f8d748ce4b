package dev.vestnik.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.rules.Limit;
import dev.vestnik.pipeline.SourceFormat;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files past the limit of one record, which are cut before they are decoded. */
class LargeFilesTest {
    private static final int EVENTS = 3000;
    private static final String TEXT = "слово ".repeat(650);
    private static final String HUGE = "слово ".repeat(2_000_000);

    private static List<Decoder.Part> split(SourceFormat format, String file, String charset) {
        List<Decoder.Part> parts = new ArrayList<>();
        format.decoder(new SourceOptions(
                        "desk", Charset.forName("koi8-r"), null, false, Mapping.NONE, SourceOptions.Entries.ARTICLES))
                .split(file.getBytes(Charset.forName(charset)), parts::add);
        return parts;
    }

    private static String event(int id) {
        return "{\"body\":\"" + (id == 1000 ? HUGE : TEXT) + "\\\"}\",\"id\":" + id + "}";
    }

    @ParameterizedTest
    @CsvSource({"utf-8, true", "utf-8, false", "utf-16, true", "koi8-r, false"})
    void everyJsonEventBesideAnOversizedOneArrivesWhole(String charset, boolean isArray) {
        String events =
                IntStream.range(0, EVENTS).mapToObj(LargeFilesTest::event).collect(joining(isArray ? ",\n" : "\n"));
        List<Decoder.Part> parts = split(SourceFormat.NATIVE, isArray ? "[" + events + "]" : events, charset);
        assertThat(parts).hasSize(EVENTS);
        for (int id = 0; id < EVENTS; id++) {
            Decoder.Part part = parts.get(id);
            assertThat(part.key()).isEqualTo(Integer.toString(id));
            assertThat(part.fault()).isEqualTo(id == 1000 ? Limit.RECORD_BYTES.finding() : null);
            if (id != 1000) {
                assertThat(part.value()).asString(UTF_8).isEqualTo(event(id));
            }
        }
    }

    @Test
    void aBrokenLineSpoilsOnlyItselfAndIsNamedByItsLineInTheFile() {
        String file = IntStream.range(0, EVENTS)
                .mapToObj(id -> id == 2500 ? "{oops" : event(id))
                .collect(joining("\n", "\uFEFF", ""));
        List<Decoder.Part> parts = split(SourceFormat.NATIVE, file, "utf-8");
        assertThat(parts).hasSize(EVENTS);
        assertThat(parts.get(2500).fault().message()).startsWith("not JSON at line 2501:");
        assertThat(parts.get(2501).value()).asString(UTF_8).isEqualTo(event(2501));
    }

    @ParameterizedTest
    @ValueSource(strings = {"utf-8", "utf-16", "windows-1251"})
    void everyRssItemBesideAnOversizedOneArrivesWhole(String charset) {
        String file = IntStream.range(0, EVENTS)
                .mapToObj(id -> "<item><guid>" + id + "</guid><description>" + (id == 1000 ? HUGE : TEXT)
                        + "</description></item>")
                .collect(joining(
                        "\n", "<?xml version='1.0' encoding='" + charset + "'?><rss><channel>", "</channel></rss>"));
        List<Decoder.Part> parts = split(SourceFormat.RSS, file, charset);
        assertThat(parts.stream().flatMap(part -> Stream.ofNullable(part.fault())))
                .containsExactly(Limit.RECORD_BYTES.finding());
        List<String> ids = new ArrayList<>();
        parts.stream()
                .filter(part -> part.fault() == null)
                .forEach(part -> SourceFormat.RSS
                        .decoder(SourceOptions.plain("desk"))
                        .decode(part.value(), event -> {
                            assertThat(event.draft().fields().get(RawFields.Text.DESCRIPTION))
                                    .isEqualTo(TEXT.strip());
                            ids.add(event.draft().envelope().id());
                        }));
        assertThat(ids)
                .isEqualTo(IntStream.range(0, EVENTS)
                        .filter(id -> id != 1000)
                        .mapToObj(Integer::toString)
                        .toList());
    }
}
