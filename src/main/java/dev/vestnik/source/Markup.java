package dev.vestnik.source;

import org.jspecify.annotations.Nullable;

/** A text, and whether to read it as HTML. */
public record Markup(String value, boolean isHtml) {
    static @Nullable Markup html(@Nullable String value) {
        return value == null ? null : new Markup(value, true);
    }

    static @Nullable Markup text(@Nullable String value) {
        return value == null ? null : new Markup(value, false);
    }
}
