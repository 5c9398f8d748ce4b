package dev.vestnik.pipeline;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.date.Dates;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.Content;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.Origin;
import dev.vestnik.model.Provenance;
import dev.vestnik.model.Subject;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.Verdict.Reason;
import dev.vestnik.model.Version;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Envelope;
import dev.vestnik.source.RawFields.Text;
import dev.vestnik.source.Status;
import dev.vestnik.support.Digest;
import dev.vestnik.support.Excerpt;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a draft does to its story. The order of its questions keeps a story out when in doubt: the status comes
 * first and the date second, so that no flaw in the content can void a withdrawal or a postponement.
 */
final class DraftEvaluator {
    private static final int TITLE_EXCERPT = 300;
    private static final Finding ALL_PAID = Rule.TEXT_PAYWALL.finding(Finding.Level.WARNING, "all-paid");

    private static final PollNote NOT_SHOWN = new PollNote(PollNote.NOT_SHOWN, null, null);

    private final String source;
    private final ZoneId timeZone;
    private final boolean isFeed;
    private final ArticleCleaner cleaner;
    private final Dates dates;
    private final Clock clock;
    private final boolean heedsHorizon;

    DraftEvaluator(Source source, boolean isFeed, Clock clock, boolean heedsHorizon) {
        this.source = source.name();
        this.timeZone = source.style().timeZone();
        this.isFeed = isFeed;
        // These APIs always give the whole text, and make a short post's excerpt from all of it.
        this.cleaner = new ArticleCleaner(
                source.style(), source.format() != SourceFormat.WORDPRESS && source.format() != SourceFormat.GHOST);
        this.dates = new Dates(source.style());
        this.clock = clock;
        this.heedsHorizon = heedsHorizon;
    }

    /**
     * Turns a draft into a change. If the draft has no id, the Kafka record's key is used as one.
     *
     * @param seenAt see {@link SourceRecord#seenAt}
     */
    Change evaluate(Draft draft, @Nullable String key, Origin origin, @Nullable Instant seenAt) {
        Findings findings = new Findings();
        draft.findings().forEach(findings::add);
        Subject subject = subject(draft.envelope(), key, findings);
        Instant updatedAt = date("updatedAt", draft.envelope().updatedAt(), draft, findings);
        Verdict verdict = verdict(draft, origin.timestamp(), findings);
        Version own = Version.of(draft.envelope().is(Envelope.Trait.FIRST_VERSION) ? Instant.EPOCH : updatedAt, origin);
        return new Change(
                subject,
                seenAt != null && seenAt.isAfter(own.at()) ? Version.of(seenAt, origin) : own,
                draft.fingerprint(!isFeed),
                clock.instant().truncatedTo(ChronoUnit.MILLIS),
                verdict,
                isClear(subject, draft.envelope()) ? relevant(findings, verdict) : findings.list(),
                isFeed ? updatedAt : null,
                draft.envelope().is(Envelope.Trait.REDATED_BY_EDITS) && verdict instanceof Verdict.Published published
                        ? published.content().publishedAt()
                        : null,
                new Provenance(
                        seenAt != null,
                        seenAt == null ? null : updatedAt,
                        name(draft, Text.POST_TYPE),
                        name(draft, Text.REPLACES),
                        draft.envelope().is(Envelope.Trait.CATEGORIES_UNSAID)),
                null);
    }

    /** Turns a poller's record with no event into a withdrawal (story gone from the site) or a refusal (set aside). */
    Change withoutEvent(SourceRecord record, @Nullable String key, Instant seenAt) {
        PollNote note = requireNonNullElse(record.note(), NOT_SHOWN);
        boolean isMissing = record.value() == null;
        Findings findings = new Findings();
        Finding said = note.finding();
        findings.add(new Finding(said.rule(), isMissing ? Finding.Level.WARNING : Finding.Level.REJECTED, said.text()));
        return new Change(
                subject(Envelope.bare(null, Status.PUBLISHED), key, findings),
                Version.of(seenAt, record.origin(0)),
                isMissing
                        ? Change.MISSING
                        : Change.SET_ASIDE + new Digest().add(said.message()).hex(),
                clock.instant().truncatedTo(ChronoUnit.MILLIS),
                isMissing
                        ? new Verdict.Hidden(Reason.WITHDRAWN, note.link(), note.title())
                        : new Verdict.Refused(note.link(), note.title(), null),
                findings.list(),
                null,
                null,
                null,
                null);
    }

    private static @Nullable String name(Draft draft, Text field) {
        String name = draft.fields().get(field);
        return name == null || name.length() > Limit.LINE_LENGTH.most() ? null : name;
    }

    private Subject subject(Envelope envelope, @Nullable String key, Findings findings) {
        String id = envelope.id() != null ? envelope.id() : requireNonNullElse(key, "");
        String entryId = envelope.entryId();
        if (Math.max(id.length(), entryId == null ? 0 : entryId.length()) > Limit.LINE_LENGTH.most()) {
            findings.add(Limit.LINE_LENGTH.finding());
            return new Subject(new ArticleKey(source, ""), null);
        }
        return new Subject(new ArticleKey(source, id), entryId);
    }

    private Verdict verdict(Draft draft, Instant sent, Findings findings) {
        Envelope envelope = draft.envelope();
        if (envelope.status() != Status.PUBLISHED) {
            return hidden(envelope.status() == Status.WITHDRAWN ? Reason.WITHDRAWN : Reason.UNKNOWN_STATUS, draft);
        }
        if (envelope.publishedAt() == null && !findings.rejects()) {
            findings.add(Rule.DATE_INVALID, "field-required", "publishedAt");
        }
        Instant dated = date("publishedAt", envelope.publishedAt(), draft, findings);
        Instant embargo = date("embargo", envelope.embargo(), draft, findings);
        if (envelope.embargo() != null && embargo == null) {
            return hidden(Reason.UNKNOWN_STATUS, draft);
        }
        Instant due = dated == null || (embargo != null && embargo.isAfter(dated)) ? embargo : dated;
        if (dated == null && envelope.publishedAt() != null) {
            // The date is unreadable but may postpone the story, so the last good version is held back until the latest
            // moment that the date can mean.
            due = Stream.concat(
                            dates
                                    .latestReading(
                                            envelope.publishedAt(),
                                            draft.envelope().zone(timeZone))
                                    .stream(),
                            Stream.ofNullable(embargo))
                    .max(Comparator.naturalOrder())
                    .orElse(null);
        }
        if (due == null) {
            return refused(draft, null, findings);
        }
        Instant certain = dated == null ? embargo : due;
        if (heedsHorizon && certain != null && certain.isAfter(sent.plus(Horizon.SCHEDULE))) {
            findings.add(Rule.DATE_TOO_FAR, "too-far-ahead", certain, Horizon.SCHEDULE.toDays());
            return hidden(Reason.TOO_FAR_AHEAD, draft);
        }
        // An entry lives as long as its article, whatever its own date.
        if (heedsHorizon
                && dated != null
                && envelope.entryId() == null
                && !due.plus(Horizon.WINDOW).isAfter(sent)) {
            findings.add(Rule.WINDOW, "too-old", due, Horizon.WINDOW.toDays());
            return hidden(Reason.TOO_OLD, draft);
        }
        Content content = findings.rejects() ? null : cleaned(draft, due, findings);
        if (content == null) {
            return refused(draft, due.isAfter(sent) ? due : null, findings);
        }
        return new Verdict.Published(content, isFeed || envelope.updatedAt() != null);
    }

    private @Nullable Content cleaned(Draft draft, Instant due, Findings findings) {
        boolean isEntry = draft.envelope().entryId() != null;
        return isEntry ? cleaner.entry(draft, due, findings) : cleaner.article(draft, due, findings);
    }

    /** Whether the subject's ids are usable: none is empty, and a record key used as article id is not the entry id. */
    private static boolean isClear(Subject subject, Envelope envelope) {
        return subject.isKnown()
                && !"".equals(subject.entryId())
                && (envelope.id() != null || !subject.article().id().equals(subject.entryId()));
    }

    /**
     * The findings to report. A withdrawn story has none, except the one that says that all its text is behind a paywall.
     * A story dated too far ahead has only the finding that says so. Any other story has all its findings.
     */
    private static List<Finding> relevant(Findings findings, Verdict verdict) {
        if (!(verdict instanceof Verdict.Hidden hidden)) {
            return findings.list();
        }
        List<Finding> all = findings.list();
        return switch (hidden.reason()) {
            case WITHDRAWN -> all.contains(ALL_PAID) ? List.of(ALL_PAID) : List.of();
            case TOO_FAR_AHEAD -> only(Rule.DATE_TOO_FAR, all);
            case UNKNOWN_STATUS ->
                Stream.concat(only(Rule.STATUS_UNKNOWN, all).stream(), all.stream())
                        .distinct()
                        .toList();
            case TOO_OLD -> all;
        };
    }

    private static List<Finding> only(Rule rule, List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.rule().equals(rule.id()))
                .toList();
    }

    private @Nullable Instant date(String field, @Nullable String given, Draft draft, Findings findings) {
        try {
            return given == null ? null : dates.read(given, draft.envelope().zone(timeZone));
        } catch (Dates.Invalid e) {
            findings.add(Rule.DATE_INVALID, "date-field-unread", field, given, e.reason());
            return null;
        }
    }

    private Verdict hidden(Reason reason, Draft draft) {
        return new Verdict.Hidden(reason, cleaner.pageOf(draft), title(draft));
    }

    /** The verdict for flawed content: a refusal, or a withdrawal if all of the story's text is behind the paywall. */
    private Verdict refused(Draft draft, @Nullable Instant embargo, Findings findings) {
        if (cleaner.hasOnlyPaidText(draft)) {
            findings.add(ALL_PAID);
            return hidden(Reason.WITHDRAWN, draft);
        }
        return new Verdict.Refused(cleaner.pageOf(draft), title(draft), embargo);
    }

    private static @Nullable String title(Draft draft) {
        String title = draft.fields().get(Text.TITLE);
        return title == null ? null : Excerpt.of(title, TITLE_EXCERPT);
    }
}
