package dev.vestnik.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One event after the pipeline: what the journal stores and the window applies.
 *
 * @param fingerprint the same for events that say the same. It is computed before cleaning, so that a retry is still
 *     recognised after the cleaning rules change.
 * @param cleanedAt when the pipeline ran. An event's latest result wins, so that cleaning it again takes effect.
 * @param feedDate the last-changed date of an RSS or Atom item, which is left out of its fingerprint. If it is later
 *     than the feed date of a withdrawal, the same content counts as published again, and not as a retry.
 * @param movingDate the article's date of publication if the source resets it at each edit, or else null. Feeds show
 *     the earliest such date since the last withdrawal.
 * @param provenance null if there is nothing to say; read it through {@link #said}
 * @param correction null unless the change cancels what earlier cleanings made of the same event
 */
public record Change(
        Subject subject,
        Version version,
        String fingerprint,
        Instant cleanedAt,
        Verdict verdict,
        List<Finding> findings,
        @Nullable Instant feedDate,
        @Nullable Instant movingDate,
        @Nullable Provenance provenance,
        @Nullable Correction correction) {

    /** How a change that comes of cleaning an event again bears on that event's earlier results for the subject. */
    public enum Correction {
        /** This change stands in their place, if there were any, though its verdict, version or fingerprint differs. */
        REPLACES,
        /** Nothing stands in their place: the event is now ignored, or is about another story. */
        CANCELS
    }

    /**
     * The fingerprint of the withdrawal that a poller sends when a story has vanished from its site. Unlike other
     * withdrawals, this one is undone if the story comes back unchanged.
     */
    public static final String MISSING = "missing";

    /** Begins the fingerprint of the refusal that a poller sends for a story that it failed to get in a round. */
    public static final String SET_ASIDE = "set-aside ";

    /** The fingerprint of a change that a story inherits when a setting gives it another id. No event has it. */
    public static final String INHERITED = "inherited";

    /**
     * Within a fingerprint, begins the hash of content that earlier releases did not read. What precedes it is the
     * fingerprint that such a release gave the same event.
     */
    public static final String MORE_CONTENT = "+";

    public Change {
        requireNonNull(subject, "subject");
        requireNonNull(version, "version");
        requireNonNull(fingerprint, "fingerprint");
        requireNonNull(cleanedAt, "cleanedAt");
        requireNonNull(verdict, "verdict");
        findings = List.copyOf(findings);
        provenance = Provenance.NONE.equals(provenance) ? null : provenance;
        if (verdict instanceof Verdict.Published published
                && (published.content() instanceof LiveEntry) != (subject.entryId() != null)) {
            throw new IllegalArgumentException("a live entry, and only a live entry, has an entry id");
        }
    }

    /** A change that only cancels. Its verdict and finding are for releases that know no corrections, and alter no feed. */
    public static Change cancelling(Subject subject, Version version, Instant cleanedAt) {
        Finding cause = new Finding(
                "event-malformed",
                Finding.Level.REJECTED,
                Message.plain("the source's settings now read this event differently"));
        return new Change(
                subject,
                version,
                "",
                cleanedAt,
                new Verdict.Refused(null, null, null),
                List.of(cause),
                null,
                null,
                null,
                Correction.CANCELS);
    }

    /** A change that hides a story as it was hidden under its former id. A correction of its event cancels it. */
    public static Change inherited(Subject subject, Version version, Instant cleanedAt, Verdict.Hidden verdict) {
        return new Change(subject, version, INHERITED, cleanedAt, verdict, List.of(), null, null, null, null);
    }

    /** The finding that sends the event to the rejected topic. */
    public Optional<Finding> rejection() {
        return findings.stream().filter(Finding::rejects).findFirst();
    }

    public @Nullable Content content() {
        return verdict instanceof Verdict.Published published ? published.content() : null;
    }

    public @Nullable String title() {
        if (verdict instanceof Verdict.Hidden hidden) {
            return hidden.title();
        }
        if (verdict instanceof Verdict.Refused refused) {
            return refused.title();
        }
        return content() instanceof Article article ? article.title() : null;
    }

    /**
     * When replicas drop this change from memory; Kafka deletes too late to rely on. Retention counts from the source
     * record's timestamp, or from {@code cleanedAt} if earlier, since the journal keeps future-dated records no longer.
     */
    public Instant forgottenAt() {
        Instant sent = version.origin().timestamp();
        return (sent.isBefore(cleanedAt) ? sent : cleanedAt).plus(Horizon.RETENTION);
    }

    /** Turns this change into a refusal. If the change is future-dated, the last good version is hidden till then. */
    public Change refused(Finding cause) {
        Content content = content();
        boolean isAhead = content != null
                && content.publishedAt().isAfter(version.origin().timestamp());
        return with(
                new Verdict.Refused(verdict.link(), title(), content != null && isAhead ? content.publishedAt() : null),
                List.of(cause));
    }

    public Change with(Verdict newVerdict, List<Finding> newFindings) {
        return new Change(
                subject,
                version,
                fingerprint,
                cleanedAt,
                newVerdict,
                newFindings,
                feedDate,
                movingDate,
                provenance,
                correction);
    }

    public Change recleaned(Instant at, @Nullable Correction kind) {
        return new Change(subject, version, fingerprint, at, verdict, findings, feedDate, movingDate, provenance, kind);
    }

    public Provenance said() {
        return requireNonNullElse(provenance, Provenance.NONE);
    }

    public boolean isSetAside() {
        return fingerprint.startsWith(SET_ASIDE);
    }

    public boolean isWithdrawal() {
        return verdict instanceof Verdict.Hidden hidden && hidden.reason().isWithdrawal();
    }

    public boolean isMissing() {
        return fingerprint.equals(MISSING);
    }
}
