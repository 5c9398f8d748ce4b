package dev.vestnik.source;

import dev.vestnik.model.Digest;
import dev.vestnik.model.Finding;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One event as its source sent it, in the terms that all formats share. Any part may be missing or wrong: a decoder
 * reports what it could not read in {@code findings}, and still hands on the rest, because a flawed event can be a
 * withdrawal or a postponement.
 */
public record Draft(Envelope envelope, RawFields fields, RawMedia media, List<Finding> findings) {
    /** A draft with only an id and the finding that says why, for an event that could not be decoded. */
    public static Draft unreadable(@Nullable String id, Finding cause) {
        return new Draft(Envelope.bare(id, Status.PUBLISHED), RawFields.NONE, RawMedia.NONE, List.of(cause));
    }

    public static Draft withdrawal(String id) {
        return new Draft(Envelope.bare(id, Status.WITHDRAWN), RawFields.NONE, RawMedia.NONE, List.of());
    }

    /** This draft with one more finding. It goes first, as the likely cause of any others. */
    public Draft flawed(Finding flaw) {
        return new Draft(
                envelope,
                fields,
                media,
                Stream.concat(Stream.of(flaw), findings.stream()).toList());
    }

    /**
     * A hash that is equal for two events that say the same. Stored fingerprints must still recognise the retry of a
     * withdrawn story after an upgrade, so a field added here must not change the hash while it is absent.
     *
     * @param withUpdatedAt false for a polled feed, where only the content tells a new version from a repeat
     */
    public String fingerprint(boolean withUpdatedAt) {
        Digest digest = new Digest()
                .add(envelope.publishedAt())
                .add(withUpdatedAt ? envelope.updatedAt() : null)
                .add(envelope.embargo());
        fields.addTo(digest);
        media.addTo(digest);
        return digest.hex();
    }
}
