package dev.vestnik.check;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.source.Unreadable;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads a sitemap one {@code url} at a time, up to its end or to where its XML is broken. Nothing is fetched. */
final class SitemapReader {
    static final String NEWS = "http://www.google.com/schemas/sitemap-news/0.9";
    private static final String SITEMAP = "http://www.sitemaps.org/schemas/sitemap/0.9";

    /** An element. Its name has the prefix {@code news:} in that namespace, whichever prefix the document used. */
    record Node(String name, int line, String text, List<Node> children) {
        List<Node> all(String child) {
            return children.stream().filter(node -> node.name.equals(child)).toList();
        }
    }

    private final String text;

    /** The parser takes no white space before the declaration, so it does not see the lines that hold only that. */
    private final int skippedLines;

    SitemapReader(String document, Report report) {
        text = document.stripLeading();
        skippedLines = report.lineAt(document.length() - text.length()) - 1;
    }

    void forEachUrl(Consumer<Node> action) throws Unreadable {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
            if (toNextElement(xml) && !name(xml).equals("urlset")) {
                throw new Unreadable(
                        Rule.NOT_SITEMAP.finding("check.not-sitemap", SITEMAP, xml.getLocalName(), namespace(xml)));
            }
            while (toNextElement(xml)) {
                Node node = read(xml, 0);
                if (node.name().equals("url")) {
                    action.accept(node);
                }
            }
        } catch (XMLStreamException e) {
            // XmlCheck reports broken XML, with its line.
        }
    }

    private static boolean toNextElement(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    private Node read(XMLStreamReader xml, int depth) throws XMLStreamException {
        Limit.MARKUP_DEPTH.enforce(depth);
        String name = name(xml);
        int line = xml.getLocation().getLineNumber() + skippedLines;
        StringBuilder own = new StringBuilder();
        List<Node> children = new ArrayList<>();
        while (xml.next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isStartElement()) {
                children.add(read(xml, depth + 1));
                Limit.TAGS.enforce(children.size());
            } else if (xml.isCharacters()) {
                own.append(xml.getText());
            }
        }
        return new Node(name, line, own.toString().strip(), children);
    }

    private static String name(XMLStreamReader xml) {
        return switch (namespace(xml)) {
            case SITEMAP -> xml.getLocalName();
            case NEWS -> "news:" + xml.getLocalName();
            default -> "other:" + xml.getLocalName();
        };
    }

    private static String namespace(XMLStreamReader xml) {
        return requireNonNullElse(xml.getNamespaceURI(), "");
    }
}
