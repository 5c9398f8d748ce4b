package dev.vestnik.source;

import org.jspecify.annotations.Nullable;

/** A text, and how to read it. */
public record Markup(String value, Kind kind) {
    /** Of the first three, each has more structure than the next. */
    public enum Kind {
        HTML,
        /** Nobody said. It is HTML as far as it holds real tags and entities. */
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
