package dev.vestnik.config;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.pipeline.Source;
import dev.vestnik.source.Format;
import dev.vestnik.source.SourceOptions;

/** Reads the keys under {@code vestnik.sources.NAME}. */
final class SourceReader {
    private SourceReader() {}

    static Source read(String name, Section source) {
        return new Source(
                source.required("topic", Kind.TOPIC),
                source.optional("format", Kind.of(Format.class), Format.NATIVE),
                new SourceOptions(name, source.optional("charset", Kind.CHARSET)),
                new HouseStyle(
                        name,
                        source.optional("site", Kind.URL),
                        source.optional("time-zone", Kind.ZONE, SettingsReader.MOSCOW),
                        source.optional("date-order", Kind.of(HouseStyle.DateOrder.class))));
    }
}
