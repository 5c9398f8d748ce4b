package dev.vestnik.source.rss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Unreadable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * An RSS or Atom document, however broken, cut into its items. Each item is parsed alone, so that one bad item cannot
 * spoil the rest and a large feed is never a tree in memory. Nothing is fetched: DTDs and their entities are not read.
 */
public final class RssDocument {
    /**
     * An item's place in the text. An incomplete one has no end tag: the document was cut short, or is broken there.
     */
    public record Slice(int start, int end, boolean isComplete) {}

    private static final String PREFIX = "(?:[\\w.-]{1,40}+:)?";
    private static final String TOMBSTONE = "deleted-entry";
    private static final Pattern ROOT =
            Pattern.compile("(?i)<(" + PREFIX + "(?:rss|feed|rdf|entry|" + TOMBSTONE + "))(?:\\s[^<>]{0,8000}+)?>");
    private static final Pattern LANDMARK = Pattern.compile("(?i)<!--|<!\\[CDATA\\[|<(?<end>/?)(?<prefix>" + PREFIX
            + ")(?<name>item|entry|" + TOMBSTONE + ")(?:\\s[^<>]*+)?>");
    private static final Pattern ITEM_END = Pattern.compile(
            "(?i)</" + PREFIX + "(?:item|entry)>\\s*+<" + PREFIX + "(?:item|entry|" + TOMBSTONE + ")[\\s>]");

    /** Namespace prefixes that always mark a feed item, as in {@code <atom:entry>}, whatever URI they are bound to. */
    private static final Set<String> USUAL_PREFIXES = Set.of("", "atom:", "a10:", "rss:");

    private static final int QUOTED_REACH = 10_000;

    private final String text;
    private final MatchResult root;
    private final RssTree tree;
    private final List<Slice> items = new ArrayList<>();

    private RssDocument(String text, MatchResult root) {
        this.text = text;
        this.root = root;
        this.tree = new RssTree(root.group(), root.group(1));
    }

    public static RssDocument of(String text) throws Unreadable {
        Matcher root = ROOT.matcher(text);
        if (!root.find()) {
            throw new Unreadable(Rule.NOT_RSS.finding(
                    "not-a-feed",
                    text.substring(0, Math.min(text.length(), QUOTED_REACH)).strip()));
        }
        RssDocument document = new RssDocument(text, root.toMatchResult());
        document.findItems();
        return document;
    }

    public List<Slice> items() {
        return items;
    }

    public String text(Slice slice) {
        return text.substring(slice.start(), slice.end());
    }

    /** The slices that hold the channel's own elements: from the root tag to the first item, and after the last. */
    public List<Slice> surroundings() {
        return items.isEmpty()
                ? List.of(new Slice(root.start(), text.length(), true))
                : List.of(
                        new Slice(root.start(), items.get(0).start(), true),
                        new Slice(items.get(items.size() - 1).end(), text.length(), true));
    }

    /** The slice's elements, with their names made {@linkplain RssTree canonical}. */
    public Document parse(Slice slice, boolean tracksPositions) {
        Limit.RECORD_BYTES.enforce(slice.end() - slice.start());
        return tree.parse(text(slice), tracksPositions);
    }

    public Element element(Slice slice, boolean tracksPositions) throws Unreadable {
        Element element = parse(slice, tracksPositions).firstElementChild();
        if (element == null) {
            throw new Unreadable(Rule.XML_MALFORMED.finding("quote-unclosed", text(slice)));
        }
        return element;
    }

    /** Whether the root's end tag is there. Without it, items may be missing. */
    boolean isComplete() {
        String tail = text.substring(
                items.isEmpty() ? root.start() : items.get(items.size() - 1).end());
        return isLoneEntry()
                || root.group().endsWith("/>")
                || tail.toLowerCase(Locale.ROOT).contains("</" + root.group(1).toLowerCase(Locale.ROOT));
    }

    /** A UTF-8 document with these items alone. */
    byte[] excerpt(List<Slice> slices) {
        return excerptText(slices).getBytes(UTF_8);
    }

    String excerptText(List<Slice> slices) {
        String body = slices.stream().map(this::text).collect(joining("\n"));
        String channel = root.group(1).equalsIgnoreCase("rss") ? "<channel>\n" + body + "\n</channel>" : body;
        return isLoneEntry() ? body : root.group() + channel + "</" + root.group(1) + ">\n";
    }

    private boolean isLoneEntry() {
        return root.group(1).toLowerCase(Locale.ROOT).endsWith("entry");
    }

    private void findItems() {
        Matcher landmark = LANDMARK.matcher(text);
        Closer comments = new Closer("-->");
        Closer sections = new Closer("]]>");
        int open = -1;
        String openName = "";
        for (int at = root.start(); landmark.find(at); ) {
            at = landmark.end();
            if (landmark.group("name") == null) {
                at = (landmark.group().equals("<!--") ? comments : sections).skip(at, open >= 0);
                continue;
            }
            String name = landmark.group("prefix") + landmark.group("name");
            boolean isEnd = !landmark.group("end").isEmpty();
            // The open item's end tag is matched by name, as it lacks the xmlns declaration of its start tag.
            if (!(isEnd && name.equalsIgnoreCase(openName)) && !isItem(landmark)) {
                continue;
            }
            if (isEnd) {
                add(open, at, true);
                open = -1;
            } else if (landmark.group().endsWith("/>")) {
                add(landmark.group("name").equalsIgnoreCase(TOMBSTONE) ? landmark.start() : -1, at, true);
            } else {
                add(open, landmark.start(), false);
                open = landmark.start();
                openName = name;
            }
        }
        add(open, text.length(), false);
    }

    /** Whether the tag is a feed item's. An extension's tag of the same name, like {@code <shop:item>}, is not. */
    private boolean isItem(Matcher tag) {
        String prefix = tag.group("prefix").toLowerCase(Locale.ROOT);
        if (tag.group("name").equalsIgnoreCase(TOMBSTONE)) {
            return tree.isTombstone(prefix, tag.group());
        }
        return USUAL_PREFIXES.contains(prefix)
                || (tag.group("name").equalsIgnoreCase("entry") && tree.isAtomEntry(prefix, tag.group()));
    }

    private void add(int start, int end, boolean isComplete) {
        if (start >= 0) {
            items.add(new Slice(start, end, isComplete));
            Limit.FEED_ITEMS.enforce(items.size());
        }
    }

    /**
     * Finds where a comment or a CDATA section ends. It caches the last search's result, so that many unclosed ones do
     * not each cause a scan of the rest of the document.
     */
    private final class Closer {
        private final String closing;
        private int found;
        private int lastItemEnd = -1;

        Closer(String closing) {
            this.closing = closing;
        }

        /**
         * Returns the offset just after the end of the comment or CDATA section. Returns {@code from} if the section is
         * never closed, or if it starts within an item and is not closed before that item's end tag.
         */
        int skip(int from, boolean isWithinItem) {
            if (found >= 0 && found < from) {
                found = text.indexOf(closing, from);
                lastItemEnd = found < 0
                        ? -1
                        : ITEM_END.matcher(text)
                                .region(from, found)
                                .results()
                                .mapToInt(MatchResult::start)
                                .max()
                                .orElse(-1);
            }
            return found < 0 || (isWithinItem && lastItemEnd >= from) ? from : found + closing.length();
        }
    }
}
