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
 * @param fingerprint the same for events that say the same. It is taken before cleaning, so a change of rules does not
 *     disguise a retry.
 * @param cleanedAt tells apart two results of one event, so that replaying a source under new rules takes effect
 * @param feedDate the date that an item of an RSS or Atom feed gives for its last change. It is no part of the
 *     fingerprint there, and shows whether the feed has published again what the feed itself withdrew.
 * @param movingDate the article's date of publication, if each edit moves it. The earliest since the last
 *     withdrawal is shown.
 * @param provenance null if there is nothing to say; read it through {@link #said}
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
        @Nullable Provenance provenance) {
    /** The fingerprint of a withdrawal that holds only for as long as the site does not show the story. */
    public static final String MISSING = "missing";

    /** How the fingerprint of a poller's note that it could not get the story begins. Such a note is a refusal. */
    public static final String SET_ASIDE = "set-aside ";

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
     * When every replica forgets this change. Kafka deletes lazily, so the log's own clean-up cannot be the measure. A
     * timestamp from the future does not put the moment off, because the journal may have dropped the record by then.
     */
    public Instant forgottenAt() {
        Instant sent = version.origin().timestamp();
        return (sent.isBefore(cleanedAt) ? sent : cleanedAt).plus(Horizon.RETENTION);
    }

    /** A copy of this change as a refusal. A future date of publication becomes an embargo on the last good version. */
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
                subject, version, fingerprint, cleanedAt, newVerdict, newFindings, feedDate, movingDate, provenance);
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

    /** Whether it withdraws a story only because the site does not show it. */
    public boolean isMissing() {
        return fingerprint.equals(MISSING);
    }
}
