package dev.vestnik.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One remark in a broadcast. Its link, if any, keeps its anchor. */
public record LiveEntry(
        Instant publishedAt, String text, @Nullable String link) implements Content {
    public LiveEntry {
        requireNonNull(publishedAt, "publishedAt");
        requireNonNull(text, "text");
    }
}
