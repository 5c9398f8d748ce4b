package dev.vestnik.model;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

public record Figure(String url, @Nullable String caption) implements Block {
    public Figure {
        requireNonNull(url, "url");
    }
}
