package dev.vestnik.pipeline;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.source.Decoder;
import dev.vestnik.source.SourceOptions;

public record Source(String topic, SourceFormat format, SourceOptions options, HouseStyle style) {
    public String name() {
        return options.name();
    }

    public Decoder decoder() {
        return format.decoder(options);
    }

    public Source in(SourceFormat other) {
        return new Source(topic, other, options, style);
    }
}
