package dev.vestnik.source.rss;

import static java.util.stream.Collectors.joining;

import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.PaidText;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Attributes;
import org.jsoup.nodes.CDataNode;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.ParseSettings;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Parses a piece of a feed leniently, and makes element names canonical: lower case, with the namespace's customary
 * prefix (such as {@code media:}) whichever the feed used. RSS's and Atom's own elements get no prefix.
 */
final class RssTree {
    private static final Map<String, String> PREFIXES = Map.ofEntries(
            Map.entry("news.yandex.ru", "yandex:"),
            Map.entry("search.yahoo.com/mrss", "media:"),
            Map.entry("purl.org/rss/1.0/modules/content", "content:"),
            Map.entry("purl.org/dc/elements", "dc:"),
            Map.entry("www.w3.org/2005/atom", "atom:"),
            Map.entry("purl.org/atom/ns", "atom:"),
            Map.entry("www.w3.org/2007/app", "app:"),
            Map.entry("purl.org/atom/app", "app:"),
            Map.entry("wordpress.org/export", "wp:"),
            Map.entry("turbo.yandex.ru", "turbo:"),
            Map.entry("www.w3.org/1999/xhtml", ""));

    private static final String TOMBSTONES = "purl.org/atompub/tombstones";
    private static final String BASE = "xml:base";
    private static final String DECLARATION = "xmlns";

    private final Map<String, String> declared = new HashMap<>();
    private final Attributes rootAttributes;
    private final boolean isAtom;

    RssTree(String rootTag, String rootName) {
        rootAttributes = attributes(rootTag);
        declare(rootAttributes, declared);
        isAtom = rootName.matches("(?i).*(?:feed|entry)");
        if (rootName.matches("(?i).+:(?:feed|entry)")) {
            declared.putIfAbsent(
                    rootName.substring(0, rootName.indexOf(':') + 1).toLowerCase(Locale.ROOT), "atom:");
        }
    }

    /** Whether this {@code entry} tag is in Atom's namespace. Pass the prefix in lower case, with its colon. */
    boolean isAtomEntry(String prefix, String tag) {
        String own = ownNamespace(prefix, tag);
        return isAtom
                && "atom:"
                        .equals(
                                own.isEmpty()
                                        ? declared.get(prefix)
                                        : usualPrefix(own).orElse(null));
    }

    /** Whether a {@code deleted-entry} tag is Atom's deletion mark (RFC 6721), and not a tag of another namespace. */
    boolean isTombstone(String prefix, String tag) {
        if (prefix.isEmpty() || prefix.equals("at:")) {
            return true;
        }
        String own = ownNamespace(prefix, tag);
        String namespace = own.isEmpty() ? namespace(prefix, rootAttributes) : own;
        return namespace.isEmpty() || namespace.toLowerCase(Locale.ROOT).contains(TOMBSTONES);
    }

    Document parse(String xml, boolean tracksPositions) {
        Limit.TAGS.enforce(xml.chars().filter(c -> c == '<').count());
        Document document = Parser.xmlParser()
                .settings(ParseSettings.htmlDefault)
                .setTrackPosition(tracksPositions)
                .parseInput(xml, "");
        document.outputSettings().prettyPrint(false).syntax(Document.OutputSettings.Syntax.html);
        if (rootAttributes.hasKey(BASE)) {
            document.attr(BASE, rootAttributes.get(BASE));
        }
        Map<String, String> prefixes = new HashMap<>(declared);
        document.traverse((node, depth) -> {
            Limit.MARKUP_DEPTH.enforce(depth);
            if (node instanceof Element element && depth > 0) {
                rename(element, prefixes);
            }
        });
        return document;
    }

    /** An element's content. Markup that a feed left unescaped within it is given back as HTML. */
    static String content(Element element) {
        if (element.childrenSize() == 0) {
            // An unescaped paywall mark parses as an XML comment, so it is turned into text to keep it.
            for (int i = 0; i < element.childNodeSize(); i++) {
                if (element.childNode(i) instanceof Comment comment && PaidText.mayBeIn(comment.getData())) {
                    comment.replaceWith(new TextNode("<!--" + comment.getData() + "-->"));
                }
            }
            return element.wholeText();
        }
        element.nodeStream(CDataNode.class)
                .toList()
                .forEach(section -> section.replaceWith(new TextNode(section.getWholeText())));
        return element.html();
    }

    static List<Element> children(Element parent, String name) {
        return parent.children().stream().filter(child -> child.nameIs(name)).toList();
    }

    /** The {@code xml:base} of the root, the item and its first child in {@code names}, a line each; null if none. */
    static @Nullable String bases(Element item, String... names) {
        String bases = Stream.concat(
                        Stream.concat(Stream.ofNullable(item.parent()), Stream.of(item)),
                        Stream.of(names)
                                .flatMap(name -> children(item, name).stream())
                                .limit(1))
                .map(element -> element.attr(BASE).strip())
                .filter(base -> !base.isEmpty())
                .collect(joining("\n"));
        return bases.isEmpty() ? null : bases;
    }

    static boolean hasLocalName(Element element, String name) {
        return element.nameIs(name) || element.normalName().endsWith(":" + name);
    }

    /** The first non-blank content among the children with these names, which are tried in order; null if none. */
    static @Nullable String text(Element parent, String... names) {
        return Stream.of(names)
                .flatMap(name -> children(parent, name).stream())
                .map(child -> content(child).strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
    }

    private void rename(Element element, Map<String, String> prefixes) {
        declare(element.attributes(), prefixes);
        String name = element.normalName();
        String prefix = name.substring(0, name.indexOf(':') + 1);
        String usual = prefix.isEmpty()
                ? usualPrefix(element.attr(DECLARATION)).orElse("")
                : prefixes.getOrDefault(prefix, prefix);
        String canonical = (isAtom && usual.equals("atom:") ? "" : usual) + name.substring(prefix.length());
        if (!canonical.equals(name) && !canonical.isEmpty()) {
            element.tagName(canonical, Parser.NamespaceXml);
        }
    }

    private static String ownNamespace(String prefix, String tag) {
        return tag.contains(DECLARATION) ? namespace(prefix, attributes(tag)) : "";
    }

    private static String namespace(String prefix, Attributes attributes) {
        return attributes.getIgnoreCase(DECLARATION + ":" + prefix.substring(0, prefix.length() - 1));
    }

    private static Attributes attributes(String tag) {
        Element element = Parser.xmlParser().parseInput(tag, "").firstElementChild();
        return element == null ? new Attributes() : element.attributes();
    }

    private static void declare(Attributes attributes, Map<String, String> prefixes) {
        for (Attribute attribute : attributes) {
            String name = attribute.getKey().toLowerCase(Locale.ROOT);
            if (name.startsWith(DECLARATION + ":")) {
                usualPrefix(attribute.getValue())
                        .ifPresent(usual -> prefixes.put(name.substring(DECLARATION.length() + 1) + ":", usual));
            }
        }
    }

    private static Optional<String> usualPrefix(String namespace) {
        String uri = namespace.toLowerCase(Locale.ROOT);
        return uri.isEmpty()
                ? Optional.empty()
                : PREFIXES.entrySet().stream()
                        .filter(known -> uri.contains(known.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst();
    }
}
