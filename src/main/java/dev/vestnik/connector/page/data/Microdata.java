package dev.vestnik.connector.page.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;
import org.jspecify.annotations.Nullable;

/** Reads a page's microdata into the shape of JSON-LD, so that {@link SchemaOrg} reads both alike. */
public final class Microdata {
    private static final Set<String> TEXTS = Set.of(
            "headline",
            "name",
            "author",
            "articleSection",
            "isAccessibleForFree",
            "cssSelector",
            "url",
            "identifier",
            "datePublished",
            "dateModified",
            "dateCreated",
            "coverageEndTime");

    private static final int FEWEST_PROPERTIES = 8;

    private Microdata() {}

    /** One object for each item that is no property of another. */
    static List<JsonNode> items(WebPage page) {
        Map<Element, ObjectNode> items = new LinkedHashMap<>();
        page.items().forEach(element -> items.put(element, item(element)));
        if (!items.isEmpty()) {
            page.document().children().forEach(root -> read(root, null, items, false));
        }
        return items.entrySet().stream()
                .filter(item -> !item.getKey().hasAttr("itemprop")
                        || item.getKey().attr("itemprop").contains("mainEntity")
                        || item.getKey().attr("itemprop").equals("blogPost"))
                .<JsonNode>map(Map.Entry::getValue)
                .toList();
    }

    private static ObjectNode item(Element element) {
        ObjectNode item = JsonNodeFactory.instance.objectNode().put("@type", element.attr("itemtype"));
        item.put(
                "@id",
                element.hasAttr("itemid")
                        ? element.attr("itemid")
                        : element.id().isEmpty() ? "" : "#" + element.id());
        return item.putPOJO(SchemaOrg.ELEMENT, element);
    }

    /** Adds an element's properties to their item. A property within the text of another is skipped, to stay linear. */
    private static void read(
            Element element, @Nullable ObjectNode owner, Map<Element, ObjectNode> items, boolean isInText) {
        ObjectNode own = items.get(element);
        boolean isText = false;
        if (owner != null && element.hasAttr("itemprop")) {
            for (String property : element.attr("itemprop").strip().split("\\s++", 4)) {
                boolean isEntryBody = property.equals("articleBody")
                        && owner.path("@type").asText().endsWith("/BlogPosting")
                        && isUpdate(owner);
                if (own != null && !property.startsWith("@")) {
                    owner.withArrayProperty(property).add(own);
                } else if (!isInText && (isEntryBody || TEXTS.contains(property))) {
                    owner.withArrayProperty(property)
                            .add(isEntryBody && !element.hasAttr("content") ? element.html() : value(element));
                    isText = true;
                }
            }
        }
        for (Element child = element.firstElementChild(); child != null; child = child.nextElementSibling()) {
            read(child, own == null ? owner : own, items, isInText || isText);
        }
    }

    private static boolean isUpdate(ObjectNode item) {
        return SchemaOrg.element(item)
                .filter(element -> element.attr("itemprop").contains("liveBlogUpdate"))
                .isPresent();
    }

    private static String value(Element element) {
        boolean isAddress = element.attr("itemprop").equals("url") || element.nameIs("link");
        return Stream.of("content", "datetime", isAddress ? "href" : "value")
                .filter(element::hasAttr)
                .findFirst()
                .map(element::attr)
                .orElseGet(element::text);
    }

    /** Whether the element only lists the story's properties for search engines. The site's style sheet hides such a list. */
    public static boolean isPropertyList(Element element) {
        if (element.childNodeSize() < FEWEST_PROPERTIES) {
            return false;
        }
        Elements children = element.children();
        long properties = children.stream()
                .filter(child -> !child.nameIs("meta") && child.attr("class").isEmpty())
                .map(child -> child.attr("itemprop"))
                .filter(name -> !name.isEmpty())
                .distinct()
                .count();
        return properties >= FEWEST_PROPERTIES
                && children.stream().allMatch(child -> child.hasAttr("itemprop") || !child.hasAttr("class"));
    }
}
