package dev.vestnik.connector.page;

import dev.vestnik.clean.MediaTypes;
import dev.vestnik.clean.media.Decorations;
import dev.vestnik.clean.media.ImageVariants;
import dev.vestnik.connector.page.outline.PageOutline;
import dev.vestnik.connector.page.outline.TextLine;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Entities;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;

/** Writes a story's parts as HTML for the cleaner, with only the attributes that the cleaner reads. */
final class StoryHtml {
    private static final Set<String> MEDIA = Set.of("img", "source", "iframe", "video", "audio", "embed", "object");
    private static final Set<String> ATTRIBUTES = Set.of("class", "id", "href", "rel", "size");
    private static final Pattern MEDIA_ATTRIBUTE = Pattern.compile("(?!on)[a-z-]++");
    private static final Set<String> WRAPPERS = Set.of("form", "aside", "footer", "nav", "noscript", "body");
    private static final Set<String> TABLE_PARTS = Set.of("tbody", "thead", "tr");

    private final Predicate<Node> isLeftOut;
    private final Predicate<Element> isPlain;
    private final StringBuilder html = new StringBuilder();

    /**
     * Begins an empty text.
     *
     * @param isPlain accepts the elements to write without their classes, because the cleaner would take those for clutter
     */
    StoryHtml(Predicate<Node> isLeftOut, Predicate<Element> isPlain) {
        this.isLeftOut = isLeftOut;
        this.isPlain = isPlain;
    }

    /** The address of the picture that an {@code img} shows once a script has loaded it; empty if there is none. */
    static String pictureAddress(Element img) {
        String usual = ImageVariants.source(img);
        if (!usual.isEmpty() && !Decorations.isCertain(usual)) {
            return usual;
        }
        Stream<String> lazy = img.attributes().asList().stream()
                .filter(attribute -> attribute.getKey().startsWith("data-"))
                .map(Attribute::getValue);
        Element around = img.parent();
        Stream<String> sources = around == null || !around.nameIs("picture")
                ? Stream.of()
                : around.children().stream()
                        .limit(20)
                        .map(source -> source.attr("data-srcset") + " " + source.attr("srcset"));
        return Stream.concat(lazy, sources)
                .map(value -> value.strip().split("[ ,]", 2)[0])
                .filter(address -> MediaTypes.isImage(address) && !Decorations.isCertain(address))
                .findFirst()
                .orElse(usual);
    }

    void addLine(TextLine line) {
        html.append("<p>").append(Entities.escape(line.text())).append("</p>");
    }

    void add(Element part) {
        boolean needsTable = TABLE_PARTS.contains(part.normalName());
        html.append(needsTable ? "<table>" : "");
        part.filter(new NodeFilter() {
            @Override
            public FilterResult head(Node node, int depth) {
                if (isLeftOut.test(node)) {
                    html.append(node instanceof Element element && element.isBlock() ? "<br>" : "");
                    return FilterResult.SKIP_ENTIRELY;
                }
                if (node instanceof TextNode text) {
                    html.append(Entities.escape(text.getWholeText()));
                } else if (node instanceof Element element) {
                    boolean isMedia = MEDIA.contains(element.normalName());
                    if ((PageOutline.isUnread(element) && !isMedia)
                            || element.nameIs("meta")
                            || element.nameIs("input")) {
                        return FilterResult.SKIP_ENTIRELY;
                    }
                    open(element, depth == 0, isMedia);
                }
                return FilterResult.CONTINUE;
            }

            @Override
            public FilterResult tail(Node node, int depth) {
                if (node instanceof Element element && !element.tag().isEmpty()) {
                    html.append("</").append(name(element, depth == 0)).append('>');
                }
                return FilterResult.CONTINUE;
            }
        });
        html.append(needsTable ? "</table>" : "");
    }

    @Override
    public String toString() {
        return html.toString();
    }

    private void open(Element element, boolean isPart, boolean isMedia) {
        html.append('<').append(name(element, isPart));
        String picture = element.nameIs("img") ? pictureAddress(element) : "";
        if (!picture.isEmpty() && !picture.equals(ImageVariants.source(element))) {
            attribute("data-src", picture);
        }
        if (!isPlain.test(element) && !(isPart && element.childrenSize() > 0 && !element.nameIs("figure"))) {
            for (Attribute attribute : element.attributes()) {
                String key = attribute.getKey();
                boolean isTypeSize = key.equals("style")
                        && attribute.getValue().contains("font-size")
                        && !attribute.getValue().contains("none");
                boolean isRead =
                        isMedia ? MEDIA_ATTRIBUTE.matcher(key).matches() : ATTRIBUTES.contains(key) || isTypeSize;
                if (isRead && !attribute.getValue().startsWith("data:")) {
                    attribute(key, attribute.getValue());
                }
            }
        }
        html.append('>');
    }

    private void attribute(String key, String value) {
        html.append(' ')
                .append(key)
                .append("=\"")
                .append(Entities.escape(value))
                .append('"');
    }

    /** The tag to write. The cleaner would remove a form or a noscript with all its text, so those become a div. */
    private String name(Element element, boolean isPart) {
        String name = element.normalName();
        boolean isWrapper = WRAPPERS.contains(name);
        boolean isLazyPicture = name.equals("noscript") && !element.hasText() && !hasPictureBefore(element);
        if (isLazyPicture) {
            return "span";
        }
        return (isPart && (isWrapper || name.equals("td") || !element.isBlock()))
                        || (isWrapper && isPlain.test(element))
                ? "div"
                : name;
    }

    private static boolean hasPictureBefore(Element element) {
        Element before = element.previousElementSibling();
        return before != null && (before.nameIs("img") || before.nameIs("picture"));
    }
}
