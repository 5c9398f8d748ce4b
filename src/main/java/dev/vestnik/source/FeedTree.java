package dev.vestnik.source;

import dev.vestnik.rules.Limit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.CDataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.ParseSettings;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Parses a piece of a feed leniently, and gives each element the name that the specifications' examples use: in lower
 * case, and with the usual prefix whatever prefix the feed declared, or forgot to. RSS's and Atom's own have none.
 */
final class FeedTree {
    private static final Map<String, String> PREFIXES = Map.of(
            "news.yandex.ru", "yandex:",
            "search.yahoo.com/mrss", "media:",
            "purl.org/rss/1.0/modules/content", "content:",
            "purl.org/dc/elements", "dc:",
            "www.w3.org/2005/atom", "atom:",
            "www.w3.org/2007/app", "app:",
            "www.w3.org/1999/xhtml", "");

    private static final String DECLARATION = "xmlns";

    private final Map<String, String> declared = new HashMap<>();
    private final boolean isAtom;

    FeedTree(String rootTag, String rootName) {
        Parser.xmlParser().parseInput(rootTag, "").children().forEach(root -> declare(root, declared));
        isAtom = rootName.matches("(?i).*(?:feed|entry)");
    }

    Document parse(String xml, boolean tracksPositions) {
        Limit.TAGS.enforce(xml.chars().filter(c -> c == '<').count());
        Document document = Parser.xmlParser()
                .settings(ParseSettings.htmlDefault)
                .setTrackPosition(tracksPositions)
                .parseInput(xml, "");
        document.outputSettings().prettyPrint(false).syntax(Document.OutputSettings.Syntax.html);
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

    /** The content of the first child that has any, trying the names in turn. */
    static @Nullable String text(Element parent, String... names) {
        return Stream.of(names)
                .flatMap(name -> children(parent, name).stream())
                .map(child -> content(child).strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
    }

    private void rename(Element element, Map<String, String> prefixes) {
        declare(element, prefixes);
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

    private static void declare(Element element, Map<String, String> prefixes) {
        for (Attribute attribute : element.attributes()) {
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
