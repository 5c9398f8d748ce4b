package dev.vestnik.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

public sealed interface Content permits Article, LiveEntry {
    /** The time of publication. No feed shows the content before then. */
    Instant publishedAt();

    @Nullable
    String link();
}
