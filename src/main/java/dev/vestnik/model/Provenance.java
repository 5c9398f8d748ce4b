package dev.vestnik.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Facts about a change's event that are not part of the story's content. Older releases ignore this record.
 *
 * @param polled whether Vestnik's poller sent the event, and not a webhook or another producer
 * @param updatedAt the site's own last-changed date for a polled event; the change's {@link Version} may be later
 * @param postType WordPress's type of the post, unless that is {@code post}
 * @param replaces the id of the earlier story that this story replaces, if the source sent an update under a new id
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
