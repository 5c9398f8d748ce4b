package dev.vestnik.source;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What a decoder needs to know about its source.
 *
 * @param charset for payloads that neither declare one nor are valid UTF-8
 */
public record SourceOptions(String name, @Nullable Charset charset) {
    /** The full name of one of this source's settings, for messages. */
    String setting(String key) {
        return "vestnik.sources." + name + "." + key;
    }
}
