package dev.vestnik.clean.html;

import dev.vestnik.clean.CharacterReferences;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.parser.Tag;
import org.jsoup.select.NodeFilter;

/** Parses HTML within the limits. Tags that came escaped, as <code>&amp;lt;p&amp;gt;</code>, are parsed as tags. */
final class HtmlParser {
    private static final Pattern INLINE_DATA = Pattern.compile(";base64,[A-Za-z0-9+/=\\s]++");
    private static final int MOST_ESCAPINGS = 2;

    private int tags;

    private HtmlParser() {}

    /** Parses an HTML fragment or a whole document, and returns its {@code body} element. */
    static Element body(String html, Findings findings) {
        HtmlParser parser = new HtmlParser();
        Element body = parser.parse(withoutInlineData(html));
        boolean mayHaveMore = html.indexOf('&') >= 0;
        for (int round = 0; round < MOST_ESCAPINGS && mayHaveMore; round++) {
            mayHaveMore = parser.unescape(body, findings);
        }
        return body;
    }

    /** Removes {@code data:} addresses. A pasted picture can be megabytes, and a feed cannot link to it. */
    static String withoutInlineData(String html) {
        return html.contains(";base64,") ? INLINE_DATA.matcher(html).replaceAll(",") : html;
    }

    private Element parse(String html) {
        Limit.TEXT_LENGTH.enforce(html.length());
        for (int at = html.indexOf('<'); at >= 0; at = html.indexOf('<', at + 1)) {
            Limit.TAGS.enforce(++tags);
        }
        Parser parser = Parser.htmlParser();
        // Allow XHTML's self-closing iframe or script. HTML would leave it open, and it would swallow the story.
        parser.tagSet().onNewTag(tag -> {
            if (tag.is(Tag.Data)
                    || tag.is(Tag.RcData)
                    || tag.name().equals("video")
                    || tag.name().equals("audio")) {
                tag.set(Tag.SelfClose);
            }
        });
        return parser.parseInput(html, "").body();
    }

    private boolean unescape(Element body, Findings findings) {
        List<TextNode> escaped = new ArrayList<>();
        body.filter((node, depth) -> {
            Limit.MARKUP_DEPTH.enforce(depth);
            if (node instanceof TextNode text && hasTags(text.getWholeText())) {
                escaped.add(text);
            }
            // Escaped tags within <code> or <pre> are meant as text, and stay escaped.
            return node.nameIs("code") || node.nameIs("pre")
                    ? NodeFilter.FilterResult.SKIP_ENTIRELY
                    : NodeFilter.FilterResult.CONTINUE;
        });
        for (TextNode text : escaped) {
            findings.add(Rule.TEXT_MARKUP, "removed-escaped-tags");
            String html = HtmlTags.asHtml(CharacterReferences.decoded(text.getWholeText()));
            text.replaceWith(parse("<body>" + html).tagName("span"));
        }
        return !escaped.isEmpty();
    }

    private static boolean hasTags(String text) {
        return HtmlTags.firstIn(CharacterReferences.decoded(text)).isPresent();
    }
}
