package dev.vestnik.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.vestnik.source.Decoder;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.json.GhostPost;
import dev.vestnik.source.json.JsonDecoder;
import dev.vestnik.source.json.MappedEvent;
import dev.vestnik.source.json.NativeEvent;
import dev.vestnik.source.json.NinjsItem;
import dev.vestnik.source.json.PageEvent;
import dev.vestnik.source.json.StrapiEntry;
import dev.vestnik.source.json.WordPressPost;
import dev.vestnik.source.rss.RssDecoder;
import dev.vestnik.support.Labelled;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

public enum SourceFormat implements Labelled {
    NATIVE(source -> new JsonDecoder(source, NativeEvent::read)),
    WORDPRESS(source -> new JsonDecoder(source, WordPressPost::read)),
    GHOST(source -> new JsonDecoder(source, "posts", GhostPost::read)),
    STRAPI(source -> new JsonDecoder(source, "data", entry -> StrapiEntry.read(entry, source))),
    NINJS(source -> new JsonDecoder(source, item -> NinjsItem.read(item, source))),
    RSS(RssDecoder::new),
    PAGES(source -> new JsonDecoder(source, event -> PageEvent.read(event, source))),
    JSON(source -> new JsonDecoder(source, event -> MappedEvent.read(event, source)));

    private static final int SNIFFED_BYTES = 256 * 1024;
    private static final Pattern XML = Pattern.compile("^[^{\\[<]{0,1000}+<");
    private static final int FEED_START_BYTES = 2000;
    private static final Pattern FEED =
            Pattern.compile("(?s)[^{\\[<]{0,10}+(?=<)[^{]*?<(?:\\w++:)?(?:rss|feed|RDF)[\\s>]");
    private static final Pattern WORDPRESS_FIELD = Pattern.compile("(?i)\"(?:date_gmt|rendered)\"\\s*+:");
    private static final Pattern GHOST_FIELD = Pattern.compile("\"feature_image\"\\s*+:");
    private static final Pattern STRAPI_FIELD =
            Pattern.compile("\"event\"\\s*+:\\s*+\"entry\\.|(?s)^\\s*+\\{\\s*+\"data\".{0,60}\"documentId\"");
    private static final Pattern NINJS_FIELD = Pattern.compile("(?i)\"(?:headlines?|versioncreated|pubstatus)\"\\s*+:");

    @SuppressWarnings("ImmutableEnumChecker") // The factories have no state.
    private final Function<SourceOptions, Decoder> factory;

    SourceFormat(Function<SourceOptions, Decoder> factory) {
        this.factory = factory;
    }

    /** Guesses a file's format, for a command that was given no format. */
    public static SourceFormat apparent(byte[] file) {
        String start = new String(file, 0, Math.min(file.length, SNIFFED_BYTES), ISO_8859_1).replace("\0", "");
        if (XML.matcher(start).find()) {
            return RSS;
        }
        return Stream.of(
                        Map.entry(WORDPRESS_FIELD, WORDPRESS),
                        Map.entry(GHOST_FIELD, GHOST),
                        Map.entry(STRAPI_FIELD, STRAPI),
                        Map.entry(NINJS_FIELD, NINJS))
                .filter(sign -> sign.getKey().matcher(start).find())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(NATIVE);
    }

    /**
     * The format in which a record of a source with this format is read. {@code rss} and {@code pages} poll the same feed
     * and give its stories the same ids. So after a change from one to the other, the earlier records still count.
     */
    SourceFormat of(byte[] record, boolean isPolled) {
        if (this == RSS && isPolled && record.length > 0 && record[0] == '{') {
            return PAGES;
        }
        return this == PAGES
                        && FEED.matcher(new String(record, 0, Math.min(record.length, FEED_START_BYTES), ISO_8859_1))
                                .lookingAt()
                ? RSS
                : this;
    }

    public Decoder decoder(SourceOptions options) {
        return factory.apply(options);
    }
}
