package dev.vestnik.source.rss;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import com.rometools.rome.feed.atom.Entry;
import com.rometools.rome.feed.atom.Link;
import com.rometools.rome.feed.rss.Channel;
import com.rometools.rome.feed.rss.Item;
import com.rometools.rome.io.FeedException;
import com.rometools.rome.io.impl.Atom10Parser;
import com.rometools.rome.io.impl.RSS20Parser;
import dev.vestnik.model.Enclosure;
import dev.vestnik.model.Size;
import dev.vestnik.source.Amounts;
import dev.vestnik.source.Markup;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jdom2.Namespace;
import org.jdom2.Verifier;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * An item's standard RSS 2.0 or Atom elements, as parsed by the Rome library. Rome needs well-formed XML, so it gets a
 * repaired copy of the item. That copy has no dates, because Rome turns 31 February into March.
 */
record RomeItem(
        @Nullable String id,
        @Nullable String title,
        @Nullable String link,
        @Nullable String summary,
        @Nullable Markup content,
        @Nullable String author,
        List<String> categories,
        List<Enclosure> enclosures) {
    private static final Namespace ATOM = Namespace.getNamespace("http://www.w3.org/2005/Atom");
    private static final Namespace CONTENT =
            Namespace.getNamespace("content", "http://purl.org/rss/1.0/modules/content/");
    private static final Set<String> READ = Set.of(
            "title",
            "link",
            "description",
            "guid",
            "author",
            "category",
            "enclosure",
            "id",
            "summary",
            "content",
            "content:encoded");
    private static final List<String> ATTRIBUTES = List.of("url", "href", "rel", "type", "term", "label");
    private static final RSS20Parser RSS_PARSER = new RSS20Parser();
    private static final Atom10Parser ATOM_PARSER = new Atom10Parser();

    static RomeItem of(Element item) throws FeedException {
        return item.nameIs("entry") ? atom(item) : rss(item);
    }

    private static RomeItem rss(Element element) throws FeedException {
        var channel = new org.jdom2.Element("channel").addContent(repaired(element, Namespace.NO_NAMESPACE));
        var document = new org.jdom2.Document(
                new org.jdom2.Element("rss").setAttribute("version", "2.0").addContent(channel));
        Item item = ((Channel) RSS_PARSER.parse(document, false, Locale.ROOT))
                .getItems()
                .get(0);
        String guid = item.getGuid() == null ? null : item.getGuid().getValue();
        boolean guidIsLink = guid != null
                && guid.matches("(?is)https?://.*")
                && item.getGuid().isPermaLink();
        return new RomeItem(
                guid,
                item.getTitle(),
                item.getLink() == null && guidIsLink ? guid : item.getLink(),
                item.getDescription() == null ? null : item.getDescription().getValue(),
                item.getContent() == null ? null : Markup.html(item.getContent().getValue()),
                item.getAuthor(),
                item.getCategories().stream()
                        .map(category -> category.getValue())
                        .toList(),
                item.getEnclosures().stream()
                        .map(file -> file(file.getUrl(), file.getType(), file.getLength()))
                        .toList());
    }

    /** Reads an Atom entry. Atom 0.3 is read as 1.0, which has the same element names. */
    private static RomeItem atom(Element element) throws FeedException {
        var document = new org.jdom2.Document(new org.jdom2.Element("feed", ATOM).addContent(repaired(element, ATOM)));
        Entry entry = ((com.rometools.rome.feed.atom.Feed) ATOM_PARSER.parse(document, false, Locale.ROOT))
                .getEntries()
                .get(0);
        return new RomeItem(
                entry.getId(),
                entry.getTitle(),
                entry.getAlternateLinks().stream()
                        .min(comparing(link ->
                                link.getType() != null && !link.getType().contains("html")))
                        .map(Link::getHref)
                        .orElse(null),
                entry.getSummary() == null ? null : entry.getSummary().getValue(),
                entry.getContents().stream()
                        .findFirst()
                        .map(content -> "html".equals(content.getType())
                                ? Markup.html(content.getValue())
                                : Markup.either(content.getValue()))
                        .orElse(null),
                entry.getAuthors().stream()
                        .findFirst()
                        .map(person -> person.getName())
                        .orElse(null),
                entry.getCategories().stream()
                        .flatMap(category -> Stream.ofNullable(
                                category.getLabel() == null ? category.getTerm() : category.getLabel()))
                        .toList(),
                entry.getOtherLinks().stream()
                        .filter(link -> "enclosure".equals(link.getRel()))
                        .map(link -> file(link.getHref(), link.getType(), link.getLength()))
                        .toList());
    }

    private static Enclosure file(@Nullable String url, @Nullable String type, long length) {
        return new Enclosure(requireNonNullElse(url, ""), requireNonNullElse(type, ""), length, Size.UNKNOWN);
    }

    private static org.jdom2.Element repaired(Element item, Namespace namespace) {
        var copy = new org.jdom2.Element(namespace.equals(ATOM) ? "entry" : "item", namespace);
        for (Element child : item.children()) {
            boolean isEmpty = !child.hasText()
                    && child.childrenSize() == 0
                    && !child.hasAttr("href")
                    && !child.hasAttr("term")
                    && !child.nameIs("enclosure");
            if (READ.contains(child.normalName()) && !isEmpty) {
                copy.addContent(repairedChild(child, namespace));
            }
        }
        return copy;
    }

    private static org.jdom2.Element repairedChild(Element child, Namespace namespace) {
        var copy = child.nameIs("content:encoded")
                ? new org.jdom2.Element("encoded", CONTENT)
                : new org.jdom2.Element(child.normalName(), namespace);
        ATTRIBUTES.stream()
                .filter(child::hasAttr)
                .forEach(name -> copy.setAttribute(
                        name,
                        legal(name.equals("rel") ? child.attr(name).toLowerCase(Locale.ROOT) : child.attr(name))));
        Amounts.parse(child.attr("length")).ifPresent(length -> copy.setAttribute("length", Long.toString(length)));
        if (child.hasAttr("ispermalink")) {
            copy.setAttribute("isPermaLink", legal(child.attr("ispermalink").strip()));
        }
        if (child.nameIs("author") && namespace.equals(ATOM)) {
            return copy.addContent(new org.jdom2.Element("name", ATOM)
                    .setText(legal(requireNonNullElse(RssTree.text(child, "name"), child.ownText()))));
        }
        if (!child.nameIs("link") && !child.nameIs("enclosure")) {
            // Type xhtml becomes html, because RssTree.content returns XHTML children as HTML text.
            copy.setAttribute(
                    "type", child.attr("type").toLowerCase(Locale.ROOT).contains("html") ? "html" : "text");
        }
        return copy.setText(legal(RssTree.content(child).strip()));
    }

    /** Drops the characters that XML forbids, before Rome sees them. A vertical tab or form feed becomes a space. */
    private static String legal(String text) {
        if (Verifier.checkCharacterData(text) == null) {
            return text;
        }
        StringBuilder legal = new StringBuilder(text.length());
        text.codePoints()
                .map(c -> c == 0x0B || c == '\f' ? ' ' : c)
                .filter(Verifier::isXMLCharacter)
                .forEach(legal::appendCodePoint);
        return legal.toString();
    }
}
