package dev.vestnik.source;

import java.util.function.Function;

/** The source formats, by the names that the configuration uses. */
public enum Format {
    NATIVE(options -> new JsonDecoder(options, NativeEvent::read));

    @SuppressWarnings("ImmutableEnumChecker") // The factories have no state.
    private final Function<SourceOptions, Decoder> factory;

    Format(Function<SourceOptions, Decoder> factory) {
        this.factory = factory;
    }

    public Decoder decoder(SourceOptions options) {
        return factory.apply(options);
    }
}
