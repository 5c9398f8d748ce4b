package dev.vestnik.connector.poll.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.connector.poll.compare.ReplyAge;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Subject;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.pipeline.Source;
import dev.vestnik.source.Draft;
import dev.vestnik.source.PayloadText;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A polled document, such as a feed, as one reply gave it.
 *
 * @param events one for each story and live entry, in the document's order
 * @param unnamed the events that name no story
 * @param repeats the rejection of each item that has the id of an earlier one
 * @param breakage why the document is malformed or cut short; null if it is neither
 */
public record FetchedDocument(
        List<PolledEvent> events,
        List<PolledEvent> unnamed,
        List<PollNote> repeats,
        ReplyAge age,
        @Nullable SiteFault breakage) {
    /** The ids of the rules that, when they reject a document's last event, mean that the document is broken. */
    private static final Set<String> BROKEN =
            Set.of(Rule.XML_MALFORMED.id(), Rule.NOT_RSS.id(), Rule.EVENT_MALFORMED.id());

    private static final Pattern BUILD_DATE = Pattern.compile("(?i)<lastBuildDate>([^<]{1,100}+)");
    private static final int HEAD_BYTES = 16 * 1024;

    /** Caps the items' total size. Each is kept in UTF-8 with the root element, so they can outgrow the reply. */
    private static final long MOST_PAYLOAD_BYTES = 40 * 1024 * 1024;

    /** Orders by date of change. An undated event is newest, since it gets the timestamp of its Kafka record. */
    private static final Comparator<PolledEvent> OLDEST_FIRST =
            comparing(PolledEvent::updatedAt, Comparator.nullsLast(Comparator.naturalOrder()));

    private record Item(
            PolledEvent event,
            @Nullable Finding breakage,
            @Nullable Finding repeat) {}

    public static FetchedDocument of(Reply reply, Source source) throws SiteFault {
        PolledEvent.Reader reader = new PolledEvent.Reader(source);
        List<Item> items = reply.ok().read(body -> decode(reply, source, reader));
        Finding cause = items.isEmpty() ? null : items.get(items.size() - 1).breakage();
        Map<Subject, PolledEvent> events = new LinkedHashMap<>();
        List<PolledEvent> unnamed = new ArrayList<>();
        List<PollNote> repeats = new ArrayList<>();
        for (Item item : items.subList(0, items.size() - (cause == null ? 0 : 1))) {
            PolledEvent event = item.event();
            if (item.repeat() != null) {
                repeats.add(new PollNote(item.repeat(), event.link(), event.title()));
            } else if (event.subject().isKnown()) {
                events.merge(
                        event.subject(), event, (first, next) -> OLDEST_FIRST.compare(first, next) > 0 ? first : next);
            } else {
                unnamed.add(event);
            }
        }
        Matcher built =
                BUILD_DATE.matcher(new String(reply.body(), 0, Math.min(reply.body().length, HEAD_BYTES), ISO_8859_1));
        Instant builtAt = built.find()
                ? reader.date(built.group(1), ZoneOffset.UTC)
                : reply.lastModified().orElse(null);
        return new FetchedDocument(
                List.copyOf(events.values()),
                unnamed,
                repeats,
                new ReplyAge(reply.madeAt(), builtAt),
                cause == null ? null : fault(reply, source, cause));
    }

    Optional<PolledEvent> newest() {
        return events.stream()
                .filter(event -> event.publishedAt() != null
                        && !event.withdraws()
                        && event.subject().entryId() == null)
                .max(comparing(event -> requireNonNull(event.publishedAt())));
    }

    private static List<Item> decode(Reply reply, Source source, PolledEvent.Reader reader) throws SiteFault {
        List<Item> items = new ArrayList<>();
        AtomicLong bytes = new AtomicLong();
        try {
            source.decoder()
                    .decode(
                            PayloadText.withoutHeader(reply.body(), reply.header("Content-Type"), source.options()),
                            decoded -> {
                                Limit.EVENTS.enforce(items.size() + 1L);
                                PolledEvent event = reader.read(decoded);
                                if (bytes.addAndGet(event.payload().length) > MOST_PAYLOAD_BYTES) {
                                    Limit.RECORD_BYTES.enforce(bytes.get());
                                }
                                items.add(new Item(
                                        event,
                                        rejection(
                                                decoded.draft(),
                                                rule -> BROKEN.contains(rule)
                                                        || (!event.subject().isKnown()
                                                                && rule.equals(Rule.ENCODING.id()))),
                                        rejection(decoded.draft(), Rule.LINK_DUPLICATE.id()::equals)));
                            });
        } catch (Limit.Exceeded e) {
            throw new SiteFault(
                    Cause.TOO_LARGE, reply.place() + " is " + e.finding().message());
        }
        return items;
    }

    private static @Nullable Finding rejection(Draft draft, Predicate<String> rules) {
        return draft.findings().stream()
                .filter(finding -> finding.rejects() && rules.test(finding.rule()))
                .findFirst()
                .orElse(null);
    }

    private static SiteFault fault(Reply reply, Source source, Finding cause) {
        String expected = "a whole " + source.format().label() + " document";
        return reply.isWholePage() || reply.isBrowserCheck()
                ? reply.unexpected(expected)
                : new SiteFault(
                        Cause.UNEXPECTED_REPLY,
                        reply.place() + " is not " + expected + ": "
                                + reply.secrets().hide(cause.message()));
    }
}
