package dev.vestnik.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.article.Excerpt;
import dev.vestnik.article.Finding;
import dev.vestnik.rules.Limit;
import dev.vestnik.rules.Rule;
import dev.vestnik.source.FeedDocument.Slice;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** RSS 2.0 and Atom. A record is a whole document, and an item that is missing from a later one is not withdrawn. */
final class FeedDecoder implements Decoder {
    /** All of a source's documents share a key, and so stay in order. */
    private static final String KEY = "feed";

    /** Fits a topic with Kafka's default limit. */
    private static final int PART_BYTES = 900_000;

    private final SourceOptions source;

    FeedDecoder(SourceOptions source) {
        this.source = source;
    }

    @Override
    public void decode(byte[] payload, Consumer<Decoded> events) {
        try {
            PayloadText text = PayloadText.of(payload, source);
            FeedDocument document = FeedDocument.of(text.text());
            Set<String> ids = new HashSet<>();
            boolean warns = text.declared() != null && text.belies(text.declared());
            for (Slice slice : document.items()) {
                Draft draft = unlessRepeated(FeedItem.read(document, slice, source), ids);
                if (warns) {
                    draft = draft.flawed(Rule.ENCODING.finding(
                            Finding.Level.WARNING,
                            "the document declares " + text.declared() + ", but was read as the " + text.charset()
                                    + " that it is"));
                    warns = false;
                }
                events.accept(new Decoded(draft, () -> document.excerpt(List.of(slice))));
            }
            if (!document.isComplete() && document.items().stream().allMatch(Slice::isComplete)) {
                throw new Unreadable(Rule.XML_MALFORMED.finding(
                        "the document is cut short after " + document.items().size() + " items"));
            }
        } catch (Unreadable e) {
            events.accept(new Decoded(Draft.unreadable(null, e.finding()), () -> payload));
        }
    }

    @Override
    public void split(byte[] file, Consumer<Part> parts) {
        FeedDocument document;
        try {
            document = FeedDocument.of(PayloadText.of(file, source).text());
        } catch (Unreadable e) {
            parts.accept(new Part(KEY, file, e.finding()));
            return;
        } catch (Limit.Exceeded e) {
            parts.accept(new Part(KEY, file, e.finding()));
            return;
        }
        if (file.length <= PART_BYTES || document.items().isEmpty()) {
            parts.accept(new Part(KEY, file, null));
            return;
        }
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
    public boolean isPolled() {
        return true;
    }

    /**
     * A feed lists the newest first, so a second item with an id must not replace the first. It may still withdraw it.
     */
    private static Draft unlessRepeated(Draft draft, Set<String> ids) {
        String id = draft.envelope().id();
        if (id == null || ids.add(id) || draft.envelope().status() != Status.PUBLISHED) {
            return draft;
        }
        Finding repeated = Rule.LINK_DUPLICATE.finding(
                Finding.Level.REJECTED,
                "an earlier item of the document has the same guid or link, " + Excerpt.quoted(id));
        return new Draft(Envelope.bare(null, Status.PUBLISHED), draft.copy(), Media.NONE, List.of(repeated));
    }
}
