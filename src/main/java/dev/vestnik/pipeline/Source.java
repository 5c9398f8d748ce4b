package dev.vestnik.pipeline;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.source.Decoder;
import dev.vestnik.source.SourceOptions;

/**
 * One editorial system, and how its events are read and cleaned.
 *
 * @param settings a hash of the settings that {@code format}, {@code options} and {@code style} were read from
 */
public record Source(String topic, SourceFormat format, SourceOptions options, HouseStyle style, String settings) {
    /** A source that no configuration names. */
    public Source(String topic, SourceFormat format, SourceOptions options, HouseStyle style) {
        this(topic, format, options, style, "");
    }

    public String name() {
        return options.name();
    }

    public Decoder decoder() {
        return format.decoder(options);
    }

    public Source in(SourceFormat other) {
        return new Source(topic, other, options, style, settings);
    }
}
