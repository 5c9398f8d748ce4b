package dev.vestnik.clean.html;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.article.Excerpt;
import dev.vestnik.rules.Rule;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.select.NodeFilter;

/** Removes the page furniture that a site's templates and plug-ins put into a story's HTML. */
final class Clutter {
    /** The classes of widespread plug-ins. A source adds its own as CSS selectors. */
    private static final Set<String> USUAL = Set.of(
            "sharedaddy",
            "addtoany_share_save_container",
            "ya-share2",
            "jp-relatedposts",
            "yarpp-related",
            "crp_related",
            "related-posts",
            "read-also",
            "more-link",
            "adsbygoogle",
            "screen-reader-text");

    private Clutter() {}

    static void remove(Element body, CleaningContext context) {
        Set<Element> own = context.style().clutter().stream()
                .flatMap(selector -> body.select(selector).stream())
                .collect(toSet());
        boolean usualToo = context.style().applies(Rule.TEXT_BOILERPLATE);
        body.filter((node, depth) -> {
            if (depth > 0
                    && node instanceof Element element
                    && (own.contains(element) || (usualToo && EmbeddedMedia.hasClass(element, USUAL)))) {
                context.findings()
                        .add(
                                Rule.TEXT_BOILERPLATE,
                                "removed <" + element.normalName() + "> with " + Excerpt.quoted(element.text()));
                // Emptied, not detached, so that a block still parts the words around it.
                element.empty().clearAttributes();
                element.tagName(HtmlTags.BLOCKS.contains(element.normalName()) ? "div" : "span");
                return NodeFilter.FilterResult.SKIP_ENTIRELY;
            }
            return NodeFilter.FilterResult.CONTINUE;
        });
    }
}
