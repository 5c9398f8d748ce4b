package dev.vestnik.source;

import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.support.Digest;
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

    public Draft with(RawFields newFields, RawMedia newMedia) {
        return new Draft(envelope, newFields, newMedia, findings);
    }

    /** Returns this draft with {@code flaw} as its first finding, since the flaw likely caused any other findings. */
    public Draft flawed(Finding flaw) {
        return new Draft(
                envelope,
                fields,
                media,
                Stream.concat(Stream.of(flaw), findings.stream()).toList());
    }

    /**
     * Computes the event's fingerprint. The journal stores fingerprints to recognise retries, so an upgrade must not
     * change them: a field that is added to this hash must have no effect on events that lack the field.
     *
     * @param withUpdatedAt whether to hash {@code updatedAt}; false for a polled feed, where only content marks an edit
     */
    public String fingerprint(boolean withUpdatedAt) {
        Digest digest = new Digest()
                .add(envelope.publishedAt())
                .add(withUpdatedAt ? envelope.updatedAt() : null)
                .add(envelope.embargo());
        fields.addTo(digest);
        media.addTo(digest);
        String fullText = fields.get(RawFields.Text.OTHER_FULL_TEXT);
        return fullText == null
                ? digest.hex()
                : digest.hex()
                        + Change.MORE_CONTENT
                        + new Digest().add(fullText).hex();
    }
}
