package dev.vestnik.connector.poll.compare;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Links;
import dev.vestnik.clean.date.Dates;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Subject;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.pipeline.Source;
import dev.vestnik.source.Decoder;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Envelope;
import dev.vestnik.source.RawFields;
import dev.vestnik.source.Status;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One event that a site shows, with just enough of it decoded to compare it.
 *
 * @param subject not {@linkplain Subject#isKnown known} if the event names no story
 * @param payload the event alone, in the source's format
 */
@SuppressWarnings("ArrayRecordComponent") // Payloads are large, and are neither copied nor compared.
public record PolledEvent(
        Subject subject,
        String fingerprint,
        boolean withdraws,
        @Nullable Instant publishedAt,
        @Nullable Instant updatedAt,
        @Nullable String link,
        @Nullable String title,
        byte[] payload) {
    public static final class Reader {
        private final Source source;
        private final boolean isFeed;
        private final Dates dates;

        public Reader(Source source) {
            this.source = source;
            this.isFeed = source.decoder().isFeed();
            this.dates = new Dates(source.style());
        }

        public PolledEvent read(Decoder.Decoded event) {
            Draft draft = event.draft();
            Envelope envelope = draft.envelope();
            String id = requireNonNullElse(envelope.id(), "");
            String entryId = envelope.entryId();
            boolean isNamed = Math.max(id.length(), entryId == null ? 0 : entryId.length()) <= Limit.LINE_LENGTH.most();
            ZoneId zone = envelope.zone(source.style().timeZone());
            return new PolledEvent(
                    new Subject(new ArticleKey(source.name(), isNamed ? id : ""), isNamed ? entryId : null),
                    draft.fingerprint(!isFeed),
                    envelope.status() != Status.PUBLISHED,
                    date(envelope.publishedAt(), zone),
                    date(envelope.updatedAt(), zone),
                    Links.page(
                            requireNonNullElse(draft.fields().get(RawFields.Text.LINK), ""),
                            source.style().site()),
                    draft.fields().get(RawFields.Text.TITLE),
                    event.original().get());
        }

        /** Reads a payload that is known to hold one event. */
        public PolledEvent read(byte[] payload) {
            List<PolledEvent> events = new ArrayList<>();
            source.decoder().decode(payload, decoded -> events.add(read(decoded)));
            return events.get(0);
        }

        /** Parses a date in the source's time zone. Null if the text is empty or is no valid date. */
        public @Nullable Instant date(String text) {
            return date(text.isEmpty() ? null : text, source.style().timeZone());
        }

        /** Parses a date, to the millisecond. Null if the text is null or is no valid date. */
        public @Nullable Instant date(@Nullable String text, ZoneId zone) {
            try {
                return text == null ? null : dates.read(text, zone).truncatedTo(ChronoUnit.MILLIS);
            } catch (Dates.Invalid e) {
                return null;
            }
        }
    }

    public String id() {
        return subject.article().id();
    }

    /** The fingerprint, prefixed with {@code -} for a withdrawal and {@code +} otherwise, to compare events by. */
    public String state() {
        return state(fingerprint, withdraws);
    }

    static String state(String fingerprint, boolean withdraws) {
        return (withdraws ? "-" : "+") + fingerprint;
    }
}
