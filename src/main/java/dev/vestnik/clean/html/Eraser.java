package dev.vestnik.clean.html;

import dev.vestnik.clean.LegalNotices;
import dev.vestnik.clean.MediaTypes;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Rule;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** Removes lines and pictures from a body's HTML, and adds a finding for each. It never removes a legal notice. */
final class Eraser {
    private final Outline outline;
    private final Findings findings;
    private final BitSet erased = new BitSet();
    private final Set<String> targets = new HashSet<>();

    Eraser(Outline outline, Findings findings) {
        this.outline = outline;
        this.findings = findings;
    }

    boolean isErased(int line) {
        return erased.get(line);
    }

    void lines(int from, int to, Rule rule) {
        for (int i = erased.nextClearBit(from); i < to; i = erased.nextClearBit(i + 1)) {
            Line line = outline.lines().get(i);
            if (!line.isLegal()) {
                erased.set(i);
                findings.add(rule, "removed", line.text());
                line.nodes().forEach(node -> node.text(" "));
                line.links().forEach(link -> targets.add(link.attr("href")));
            }
        }
    }

    /** Removes an element's text, which may be part of a line, and its media. */
    void element(Element element, Rule rule) {
        Outline.Span span = outline.span(element);
        if (span != null && span.isWhole()) {
            lines(span.from(), span.to(), rule);
        } else if (element.hasText() && !LegalNotices.occurIn(element.text())) {
            findings.add(rule, "removed", element.text());
            // The element is emptied and not detached, because a block must still separate the words around it.
            element.nodeStream(TextNode.class).forEach(node -> node.text(""));
        }
        element.select("img, iframe, video, audio, embed, object").forEach(media -> media(media, rule));
    }

    void media(Element media, Rule rule) {
        String address = media.hasAttr("data-src") ? media.attr("data-src") : media.attr("src");
        if (!address.isBlank()) {
            findings.add(rule, "removed", address);
        }
        media.empty().clearAttributes().tagName("span");
    }

    /** Removes the thumbnails of erased headlines: pictures that link to the same URL as a line that was erased. */
    void thumbnails(Element body) {
        if (!targets.isEmpty()) {
            for (Element picture : body.getElementsByTag("img")) {
                Element link = picture.closest("a");
                if (link != null
                        && targets.contains(link.attr("href"))
                        && link.attr("href").length() > 1
                        && !MediaTypes.isImage(link.attr("href"))) {
                    media(picture, Rule.TEXT_BOILERPLATE);
                }
            }
        }
    }
}
