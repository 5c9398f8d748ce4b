package dev.vestnik.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a change's event said of itself, beyond its story. Releases that do not know this record ignore it.
 *
 * @param polled whether Vestnik's poller sent the event, and not a webhook or another producer
 * @param updatedAt the site's own date of a polled version, which the change's {@link Version} may have been moved from
 * @param postType WordPress's type of the post, unless that is {@code post}
 * @param replaces the id of the story of which this one is an update
 * @param categoriesUnsaid whether the story has categories that the event does not name
 */
public record Provenance(
        boolean polled,
        @Nullable Instant updatedAt,
        @Nullable String postType,
        @Nullable String replaces,
        boolean categoriesUnsaid) {
    public static final Provenance NONE = new Provenance(false, null, null, null, false);
}
