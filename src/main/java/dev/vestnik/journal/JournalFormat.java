package dev.vestnik.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.std.StdScalarDeserializer;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdScalarSerializer;
import dev.vestnik.model.Article;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Block;
import dev.vestnik.model.Change;
import dev.vestnik.model.Content;
import dev.vestnik.model.Figure;
import dev.vestnik.model.LiveEntry;
import dev.vestnik.model.Origin;
import dev.vestnik.model.Paragraph;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Takedown;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.Version;
import dev.vestnik.model.rules.Limit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A journal record is JSON: {@code {"format":1,"change":…}}, with times in epoch milliseconds. The names are those of
 * the components of {@link Change}, so renaming one changes the stored format; the fixture test notices. Unknown names
 * are ignored, so an optional component can be added without a new format version.
 */
public final class JournalFormat {
    public static final int VERSION = 1;

    /** The record was written by a later release, in a format that this one cannot read. */
    public static final class TooNew extends IOException {
        private TooNew(int format) {
            super("it has format version " + format + ", and this release reads up to " + VERSION);
        }
    }

    /**
     * One journal record.
     *
     * @param takedown if present, the record is a takedown or a restoration. {@code change} is then only a stand-in for
     *     older releases, which ignore this field: it is a withdrawal that no edit can outrank.
     * @param rules the {@linkplain RuleStamps rule stamp} that the change was cleaned under; null in earlier releases' records
     */
    public record Stored(
            int format,
            Change change,
            @Nullable Takedown takedown,
            @Nullable String rules) {
        public Stored {
            requireNonNull(change, "change");
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "is")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Verdict.Published.class, name = "published"),
        @JsonSubTypes.Type(value = Verdict.Hidden.class, name = "hidden"),
        @JsonSubTypes.Type(value = Verdict.Refused.class, name = "refused"),
        @JsonSubTypes.Type(value = Article.class, name = "article"),
        @JsonSubTypes.Type(value = LiveEntry.class, name = "entry"),
        @JsonSubTypes.Type(value = Paragraph.class, name = "paragraph"),
        @JsonSubTypes.Type(value = Figure.class, name = "figure")
    })
    private interface Tagged {}

    private static final JsonMapper JSON = JsonMapper.builder()
            .addMixIn(Verdict.class, Tagged.class)
            .addMixIn(Content.class, Tagged.class)
            .addMixIn(Block.class, Tagged.class)
            .addModule(new SimpleModule()
                    .addSerializer(new MillisWriter())
                    .addDeserializer(Instant.class, new MillisReader()))
            .addModule(FindingJson.module())
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private static final ObjectReader READER = JSON.readerFor(Stored.class);
    private static final ObjectWriter WRITER = JSON.writerFor(Stored.class);

    private JournalFormat() {}

    /** The record key, {@code source/id}. A broadcast's live entries use its key, and so share its partition. */
    public static byte[] key(ArticleKey article) {
        return (article.source() + "/" + article.id()).getBytes(UTF_8);
    }

    /** Throws {@link Limit.Exceeded} as soon as the record grows past {@link Limit#JOURNAL_BYTES}. */
    public static byte[] write(Change change) {
        return write(new Stored(VERSION, change, null, null));
    }

    /** The change, or its refusal if it is too large to be written. */
    public static Change withinLimit(Change change) {
        try {
            write(change);
            return change;
        } catch (Limit.Exceeded e) {
            return change.refused(e.finding());
        }
    }

    public static byte[] write(Takedown takedown) {
        Change withdrawal = new Change(
                new Subject(takedown.story(), null),
                new Version(takedown.forgottenAt(), new Origin(takedown.writtenAt(), 0, 0, 0)),
                "takedown",
                takedown.writtenAt(),
                new Verdict.Hidden(Verdict.Reason.WITHDRAWN, takedown.link(), takedown.title()),
                List.of(),
                null,
                null,
                null,
                null);
        return write(new Stored(VERSION, withdrawal, takedown, null));
    }

    public static byte[] write(Stored record) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] chunk, int offset, int length) {
                Limit.JOURNAL_BYTES.enforce((long) count + length);
                super.write(chunk, offset, length);
            }
        };
        try {
            WRITER.writeValue(bytes, record);
        } catch (IOException e) {
            throw e.getCause() instanceof Limit.Exceeded exceeded ? exceeded : new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static Stored read(byte @Nullable [] value) throws IOException {
        if (value == null) {
            throw new IOException("it has no value");
        }
        int format = formatOf(value);
        if (format > VERSION) {
            throw new TooNew(format);
        }
        return READER.readValue(value);
    }

    private static int formatOf(byte[] value) throws IOException {
        try (JsonParser parser = JSON.createParser(value)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (parser.nextToken() == JsonToken.VALUE_NUMBER_INT && name.equals("format")) {
                    return parser.getIntValue();
                }
                parser.skipChildren();
            }
        }
        throw new IOException("it has no format version");
    }

    private static final class MillisWriter extends StdScalarSerializer<Instant> {
        MillisWriter() {
            super(Instant.class);
        }

        @Override
        public void serialize(Instant time, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeNumber(time.toEpochMilli());
        }
    }

    private static final class MillisReader extends StdScalarDeserializer<Instant> {
        MillisReader() {
            super(Instant.class);
        }

        @Override
        public Instant deserialize(JsonParser json, DeserializationContext context) throws IOException {
            return Instant.ofEpochMilli(json.getLongValue());
        }
    }
}
