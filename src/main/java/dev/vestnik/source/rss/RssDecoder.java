package dev.vestnik.source.rss;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Decoder;
import dev.vestnik.source.Draft;
import dev.vestnik.source.Envelope;
import dev.vestnik.source.PayloadText;
import dev.vestnik.source.RawMedia;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Status;
import dev.vestnik.source.Unreadable;
import dev.vestnik.source.rss.RssDocument.Slice;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** RSS 2.0 and Atom. A Kafka record is a whole document. Leaving an item out of a later document does not withdraw it. */
public record RssDecoder(SourceOptions source) implements Decoder {
    /** The Kafka key of every document, so that a source's documents share a partition and stay in order. */
    private static final String KEY = "feed";

    /** The size to which a document is split, so that each record fits Kafka's default limit of about 1 MB. */
    private static final int PART_BYTES = 900_000;

    private static final int BATCH_BYTES = 4 * PART_BYTES;

    private interface Decoding {
        String text() throws Unreadable;
    }

    @Override
    public void decode(byte[] payload, Consumer<Decoded> events) {
        try {
            PayloadText text = PayloadText.of(payload, source);
            RssDocument document = RssDocument.of(text.text());
            Set<String> ids = new HashSet<>();
            boolean warns = text.declared() != null && text.belies(text.declared());
            for (Slice slice : document.items()) {
                Draft draft = unlessRepeated(RssItem.read(document, slice, source), ids);
                if (warns) {
                    draft = draft.flawed(Rule.ENCODING.finding(
                            Finding.Level.WARNING, "charset-misdeclared", text.declared(), text.charset()));
                    warns = false;
                }
                events.accept(new Decoded(draft, () -> document.excerpt(List.of(slice))));
            }
            if (!document.isComplete() && document.items().stream().allMatch(Slice::isComplete)) {
                throw new Unreadable(Rule.XML_MALFORMED.finding(
                        "document-cut-short", document.items().size()));
            }
        } catch (Unreadable e) {
            events.accept(new Decoded(Draft.unreadable(null, e.finding()), () -> payload));
        }
    }

    @Override
    public void split(byte[] file, Consumer<Part> parts) {
        if (file.length > Limit.RECORD_BYTES.most()) {
            splitLarge(PayloadText.narrowed(file), parts);
            return;
        }
        RssDocument document = read(file, () -> PayloadText.of(file, source).text(), parts);
        if (document != null && (file.length <= PART_BYTES || document.items().isEmpty())) {
            parts.accept(new Part(KEY, file, null));
        } else if (document != null) {
            regroup(document, parts);
        }
    }

    /**
     * Splits a file without decoding it whole, since as text it takes up to five times its size. Its items are found in
     * the bytes read as Latin-1, where a character is a byte, and are decoded a batch at a time.
     */
    private void splitLarge(byte[] file, Consumer<Part> parts) {
        String bytes = new String(file, ISO_8859_1);
        RssDocument document = read(file, () -> bytes, parts);
        if (document == null) {
            return;
        }
        if (document.items().isEmpty()) {
            parts.accept(new Part(KEY, file, null));
        }
        String declaration = PayloadText.declaration(bytes);
        List<Slice> items = document.items();
        int first = 0;
        while (first < items.size()) {
            int start = items.get(first).start();
            int next = first + 1;
            while (next < items.size() && items.get(next).end() - start <= BATCH_BYTES) {
                next++;
            }
            if (items.get(first).end() - start > Limit.RECORD_BYTES.most()) {
                parts.accept(Part.oversized(KEY, file, start));
                next = first + 1;
            } else {
                byte[] batch = (declaration + document.excerptText(items.subList(first, next))).getBytes(ISO_8859_1);
                Optional.ofNullable(
                                read(batch, () -> PayloadText.of(batch, source).text(), parts))
                        .ifPresent(decoded -> regroup(decoded, parts));
            }
            first = next;
        }
    }

    /** Parses the file. On failure, passes the whole file and a finding to {@code parts}, and returns null. */
    private static @Nullable RssDocument read(byte[] file, Decoding decoding, Consumer<Part> parts) {
        try {
            return RssDocument.of(decoding.text());
        } catch (Unreadable e) {
            parts.accept(new Part(KEY, file, e.finding()));
        } catch (Limit.Exceeded e) {
            parts.accept(new Part(KEY, file, e.finding()));
        }
        return null;
    }

    private static void regroup(RssDocument document, Consumer<Part> parts) {
        List<Slice> group = new ArrayList<>();
        int size = 0;
        for (Slice slice : document.items()) {
            int length = document.text(slice).getBytes(UTF_8).length + 1;
            if (!group.isEmpty() && size + length > PART_BYTES) {
                parts.accept(new Part(KEY, document.excerpt(group), null));
                group.clear();
                size = 0;
            }
            group.add(slice);
            size += length;
        }
        parts.accept(new Part(KEY, document.excerpt(group), null));
    }

    @Override
    public boolean isFeed() {
        return true;
    }

    /**
     * Returns the draft and adds its id to {@code ids}. If the id is there already, returns a rejected draft, since a
     * feed lists its newest item first and an older one must not replace it. A withdrawal is never rejected.
     */
    private static Draft unlessRepeated(Draft draft, Set<String> ids) {
        String id = draft.envelope().id();
        if (id == null || ids.add(id) || draft.envelope().status() != Status.PUBLISHED) {
            return draft;
        }
        Finding repeated = Rule.LINK_DUPLICATE.finding(Finding.Level.REJECTED, "guid-repeated", id);
        return new Draft(Envelope.bare(null, Status.PUBLISHED), draft.fields(), RawMedia.NONE, List.of(repeated));
    }
}
