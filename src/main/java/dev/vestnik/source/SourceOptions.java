package dev.vestnik.source;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What a decoder needs to know about its source.
 *
 * @param charset for payloads that neither declare one nor are valid UTF-8
 * @param linkTemplate for events that have no page address
 * @param descriptionIsBody whether an RSS item's description is its whole text, not a teaser
 */
public record SourceOptions(
        String name,
        @Nullable Charset charset,
        @Nullable LinkTemplate linkTemplate,
        boolean descriptionIsBody,
        Mapping mapping,
        Entries entries) {
    /** Which Strapi records are stories: those of content type {@code model}, in {@code locale} (null for any). */
    public record Entries(String model, @Nullable String locale) {
        public static final Entries ARTICLES = new Entries("article", null);
    }

    public static SourceOptions plain(String name) {
        return new SourceOptions(name, null, null, false, Mapping.NONE, Entries.ARTICLES);
    }

    SourceOptions with(Charset other) {
        return new SourceOptions(name, other, linkTemplate, descriptionIsBody, mapping, entries);
    }

    /** The full name of one of this source's settings, for messages. */
    public String setting(String key) {
        return "vestnik.sources." + name + "." + key;
    }
}
