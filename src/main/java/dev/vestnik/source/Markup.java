package dev.vestnik.source;

import org.jspecify.annotations.Nullable;

public record Markup(String value, Kind kind) {
    /** A text's format. The first three are in order of preference, most structure first: do not reorder them. */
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
