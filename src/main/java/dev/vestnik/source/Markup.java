package dev.vestnik.source;

import org.jspecify.annotations.Nullable;

/** A text, and how to read it. */
public record Markup(String value, Kind kind) {
    /** The text's format. The order matters: of the first three, the earlier has more structure and is preferred. */
    public enum Kind {
        HTML,
        /** The source did not state the format. Real tags and entities are read as HTML, and the rest as text. */
        EITHER,
        TEXT,
        MARKDOWN
    }

    public static @Nullable Markup html(@Nullable String value) {
        return value == null ? null : new Markup(value, Kind.HTML);
    }

    public static @Nullable Markup either(@Nullable String value) {
        return value == null ? null : new Markup(value, Kind.EITHER);
    }

    public static @Nullable Markup text(@Nullable String value) {
        return value == null ? null : new Markup(value, Kind.TEXT);
    }

    public static @Nullable Markup markdown(@Nullable String value) {
        return value == null ? null : new Markup(value, Kind.MARKDOWN);
    }
}
