package dev.vestnik.check;

import dev.vestnik.clean.Links;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Checks;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.outlet.Requirements;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;
import org.jspecify.annotations.Nullable;

/** Checks an item for an outlet that takes its text as HTML. */
final class HtmlCheck {
    private HtmlCheck() {}

    static void check(Element item, Requirements.Html requirements, Findings findings) {
        String title = item.select("> title").text();
        if (title.isEmpty()) {
            findings.add(Rule.TITLE_MISSING, "cli.no-title");
        }
        Checks.titleLength(title, requirements.longestTitle(), Finding.Level.REJECTED)
                .ifPresent(findings::add);
        if (Links.page(item.select("> link").text(), null) == null) {
            findings.add(Rule.LINK_INVALID, "cli.no-link");
        }
        requirements.slots().forEach(slot -> checkSlot(item, slot, findings));
        Element body = body(item, requirements);
        if (!body.hasText() && body.selectFirst("img") == null) {
            findings.add(Rule.TEXT_MISSING, "cli.element-empty", requirements.element());
        }
        body.stream().skip(1).forEach(element -> checkTag(element, requirements, findings));
    }

    /** The item's HTML, parsed. It is empty if the item has none. */
    static Element body(Element item, Requirements.Html requirements) {
        return parsed(item.selectFirst("> " + requirements.element().replace(':', '|')));
    }

    /** An element's content as HTML, whether the feed has escaped it or not. */
    static Element parsed(@Nullable Element holder) {
        return Jsoup.parseBodyFragment(
                        holder == null ? "" : holder.childrenSize() > 0 ? holder.html() : holder.wholeText())
                .body();
    }

    private static void checkSlot(Element item, Requirements.Slot slot, Findings findings) {
        Elements found = item.select("> " + slot.element());
        String name = "<" + slot.element() + ">";
        if (found.size() > 1 || (slot.isRequired() && !found.hasText())) {
            findings.add(Rule.ELEMENT_INVALID, slot.isRequired() ? "cli.exactly-one" : "cli.at-most-one", name);
        } else if (!found.isEmpty()
                && !slot.values().isEmpty()
                && !slot.values().contains(found.text())) {
            findings.add(
                    Rule.ELEMENT_INVALID, "cli.value-unknown", name, found.text(), String.join(", ", slot.values()));
        }
    }

    private static void checkTag(Element element, Requirements.Html requirements, Findings findings) {
        String tag = element.normalName();
        if (!requirements.allowed().isSafeTag(tag)) {
            findings.add(Rule.TEXT_MARKUP, "cli.tag-forbidden", tag);
            return;
        }
        String parent = requirements.parents().get(tag);
        if (parent != null && element.closest(parent) == null) {
            findings.add(Rule.TEXT_MARKUP, "cli.tag-misplaced", tag, parent);
        }
        for (Attribute attribute : element.attributes().asList()) {
            // Other attributes are ignored by the outlet, and do no harm.
            boolean matters = attribute.getKey().matches("href|src|on.*");
            if (matters && !requirements.allowed().isSafeAttribute(tag, element, attribute)) {
                findings.add(Rule.TEXT_MARKUP, "cli.attribute-forbidden", tag, attribute.html());
            }
        }
    }
}
