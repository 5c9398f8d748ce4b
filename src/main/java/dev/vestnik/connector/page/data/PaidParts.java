package dev.vestnik.connector.page.data;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * The elements of a page that schema.org marks as being for paying readers.
 *
 * @param isWholeStory whether the marks name no part, or name one in a way that cannot be read, so that all of the story must stay out
 */
public record PaidParts(boolean isMarked, boolean isWholeStory, Set<Element> elements) {
    public static final PaidParts NONE = new PaidParts(false, false, Set.of());

    private static final int MOST_PARTS = 20;

    public static PaidParts of(SchemaOrg schema, Document page) {
        if (!schema.hasPaidMark()) {
            return NONE;
        }
        List<JsonNode> parts = schema.paidParts().toList();
        Set<Element> elements = new HashSet<>();
        boolean areNamed = !parts.isEmpty() && parts.size() <= MOST_PARTS;
        for (int i = 0; areNamed && i < parts.size(); i++) {
            areNamed = add(parts.get(i), page, elements);
        }
        return new PaidParts(true, !areNamed, elements);
    }

    /** Adds the elements of one part. Returns false if the part does not say which they are, in a way that can be read. */
    private static boolean add(JsonNode part, Document page, Set<Element> elements) {
        String selector =
                SchemaOrg.values(part, "cssSelector").map(JsonNode::asText).collect(joining(", "));
        Optional<Element> own = SchemaOrg.element(part).filter(Element::hasText);
        own.ifPresent(elements::add);
        // The selector is the site's text. One with a pseudo-class could take very long, and templates have none.
        if (selector.isBlank() || selector.length() > 300 || selector.contains(":") || selector.contains("~")) {
            return own.isPresent();
        }
        try {
            elements.addAll(page.select(selector));
            return true;
        } catch (IllegalStateException | IllegalArgumentException e) {
            return false;
        }
    }
}
