package dev.vestnik.poll;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.article.Digest;
import dev.vestnik.article.Finding;
import dev.vestnik.clean.date.Dates;
import dev.vestnik.fetch.Reply;
import dev.vestnik.fetch.SiteClient;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.fetch.SiteFault.Cause;
import dev.vestnik.pipeline.Source;
import dev.vestnik.rules.Limit;
import dev.vestnik.rules.Rule;
import dev.vestnik.source.Decoder;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Envelope;
import dev.vestnik.source.PayloadText;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Polls an address that gives a whole document in the source's format, such as an RSS feed. */
final class DocumentPoller implements Poller {
    /** The findings that show the document itself to be broken, and not one of its items. */
    private static final Set<String> BROKEN =
            Set.of(Rule.XML_MALFORMED.id(), Rule.NOT_RSS.id(), Rule.EVENT_MALFORMED.id());

    private final SiteClient site;
    private final PollSettings settings;
    private final Source source;
    private final Differences differences;

    /** The headers that ask for the document only if it has changed since the last good round. */
    private Map<String, String> conditions = Map.of();

    private Instant conditionsExpire = Instant.MIN;

    /** The digests of the last document's events that name no one story. */
    private Set<String> uncompared = Set.of();

    DocumentPoller(SiteClient site, PollSettings settings, Source source, Differences differences) {
        this.site = site;
        this.settings = settings;
        this.source = source;
        this.differences = differences;
    }

    @Override
    public void round() throws SiteFault, InterruptedException {
        Instant now = differences.begin();
        boolean isConditional = now.isBefore(conditionsExpire);
        Reply reply = site.get(settings.url(), isConditional ? conditions : Map.of());
        if (reply.status() == 304 && isConditional) {
            return;
        }
        conditionsExpire = Instant.MIN;
        byte[] document = PayloadText.withoutHeader(reply.ok().body(), reply.header("Content-Type"), source.options());
        List<Decoder.Decoded> events = decode(document, reply);
        Finding breakage =
                events.isEmpty() ? null : breakage(events.get(events.size() - 1).draft());
        List<Decoder.Decoded> whole = breakage == null ? events : events.subList(0, events.size() - 1);
        publish(whole, breakage == null ? document : null);
        if (breakage != null) {
            throw new SiteFault(
                    Cause.UNEXPECTED_REPLY,
                    reply.place() + " gave no whole " + source.format().label() + " document: " + breakage.message());
        }
        if (settings.withdrawsMissing() && events.stream().allMatch(event -> breakage(event.draft()) == null)) {
            differences.withdraw(missing(events));
        }
        conditions = new HashMap<>();
        Optional.ofNullable(reply.header("ETag")).ifPresent(tag -> conditions.put("If-None-Match", tag));
        Optional.ofNullable(reply.header("Last-Modified")).ifPresent(date -> conditions.put("If-Modified-Since", date));
        conditionsExpire = now.plus(RECHECK);
    }

    private List<Decoder.Decoded> decode(byte[] document, Reply reply) throws SiteFault {
        List<Decoder.Decoded> events = new ArrayList<>();
        try {
            source.decoder().decode(document, event -> {
                Limit.EVENTS.enforce(events.size() + 1L);
                events.add(event);
            });
        } catch (Limit.Exceeded e) {
            throw new SiteFault(
                    Cause.TOO_LARGE, reply.place() + " is " + e.finding().message());
        }
        return events;
    }

    /**
     * Live entries, and events without an id or with another's, mean what they do only within their document. So
     * when those change, the document is published whole.
     */
    private void publish(List<Decoder.Decoded> events, byte @Nullable [] document)
            throws SiteFault, InterruptedException {
        Map<String, Integer> counts = new HashMap<>();
        events.stream()
                .map(event -> event.draft().envelope())
                .filter(envelope -> envelope.entryId() == null)
                .forEach(envelope -> counts.merge(envelope.id(), 1, Integer::sum));
        Set<String> others = new HashSet<>();
        for (Decoder.Decoded event : events) {
            Envelope envelope = event.draft().envelope();
            if (envelope.id() != null && envelope.entryId() == null && counts.getOrDefault(envelope.id(), 0) == 1) {
                differences.offer(envelope.id(), event);
            } else {
                others.add(new Digest()
                        .add(ByteBuffer.wrap(event.original().get()))
                        .hex());
            }
        }
        if (document != null) {
            if (!uncompared.equals(others) && !others.isEmpty()) {
                differences.publish(document);
            }
            uncompared = others;
        }
    }

    /**
     * The live stories that are newer than the item at the document's old end, and yet not listed. The end is taken, and
     * not the oldest item, because a feed may keep one old item on top.
     */
    private List<String> missing(List<Decoder.Decoded> events) {
        Dates reader = new Dates(source.style());
        Set<String> listed = new HashSet<>();
        List<Instant> dates = new ArrayList<>();
        for (Decoder.Decoded event : events) {
            Envelope envelope = event.draft().envelope();
            listed.add(envelope.id());
            date(reader, envelope).ifPresent(dates::add);
        }
        if (dates.isEmpty()) {
            return List.of();
        }
        int rising = IntStream.range(1, dates.size())
                .map(i -> Integer.signum(dates.get(i).compareTo(dates.get(i - 1))))
                .sum();
        Instant reach = dates.get(rising > 0 ? 0 : dates.size() - 1);
        return differences.live().entrySet().stream()
                .filter(story ->
                        !listed.contains(story.getKey()) && story.getValue().isAfter(reach))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static @Nullable Finding breakage(Draft draft) {
        return draft.findings().stream()
                .filter(finding -> finding.rejects()
                        && (BROKEN.contains(finding.rule())
                                || (draft.envelope().id() == null
                                        && finding.rule().equals(Rule.ENCODING.id()))))
                .findFirst()
                .orElse(null);
    }

    /** An undated item says nothing about how far the document reaches. */
    private static Optional<Instant> date(Dates reader, Envelope item) {
        try {
            return Optional.of(reader.read(requireNonNullElse(item.publishedAt(), "")));
        } catch (Dates.Invalid e) {
            return Optional.empty();
        }
    }
}
