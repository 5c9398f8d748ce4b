package dev.vestnik.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Something that a feed can show. */
public sealed interface Content permits Article, LiveEntry {
    /** When it is published, and before which it must stay hidden. */
    Instant publishedAt();

    @Nullable
    String link();
}
