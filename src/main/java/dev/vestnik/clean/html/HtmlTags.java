package dev.vestnik.clean.html;

import dev.vestnik.clean.CmsLeftovers;
import dev.vestnik.clean.MediaTypes;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** What the cleaner knows of HTML's elements, and how it tells a tag in a text from a pair of angle brackets. */
public final class HtmlTags {
    static final Set<String> BLOCKS = words("""
            address article aside blockquote body br caption center dd details dir div dl dt fieldset figcaption figure
            footer h1 h2 h3 h4 h5 h6 header hgroup hr html legend li main menu ol p pre section summary table tbody
            tfoot thead tr ul""");

    /** Elements whose content is never the story. */
    static final Set<String> FURNITURE = words("""
            button canvas datalist dialog form head input map nav noembed noframes noscript option rp script select
            style svg template textarea title xml""");

    private static final Set<String> OTHERS = words("""
            a abbr audio b big cite code col colgroup del em embed font i iframe img ins link mark meta nobr noindex
            o:p object param picture q s small source span strike strong sub sup td th time tt u video wbr""");

    /** Elements that swallow all that follows them when they are left open. */
    private static final Set<String> GREEDY =
            words("audio form iframe noscript object script select style textarea title video");

    private static final String VALUE = "(?:\"\"[^\"<>\\s]++\"\"|\"[^\"<>]*+\"|'[^'<>]*+'|[^\\s\"'<>]++)";

    /** Matches a tag or a comment. Attribute names must be Latin, so that {@code a <b и c> d} is not a tag. */
    private static final Pattern TAG =
            Pattern.compile("<(/?)([a-zA-Z][a-zA-Z0-9:]{0,9}+)(?:\\s*+[a-zA-Z][\\w:-]*+(?:\\s*+=\\s*+" + VALUE
                    + ")?+){0,50}+\\s*+/?>|<!--[^<>]*?-->");

    private static final Pattern HIDING_STYLE =
            Pattern.compile("(?i)(?<![\\w-])(?:display\\s*+:\\s*+none|(?<invisible>visibility)\\s*+:\\s*+hidden)");

    private HtmlTags() {}

    public static boolean isHeading(Element element) {
        String name = element.normalName();
        return name.length() == 2 && name.charAt(0) == 'h' && Character.isDigit(name.charAt(1));
    }

    /** Whether a visitor never sees the element. False for a hidden table or spoiler that a script will reveal. */
    static boolean isHidden(Element element) {
        Matcher style = element.hasAttr("style") ? HIDING_STYLE.matcher(element.attr("style")) : null;
        if (style == null || !style.find()) {
            return element.hasAttr("hidden");
        }
        boolean mayBeLoading = style.group("invisible") != null
                || element.className().toLowerCase(Locale.ROOT).contains("table");
        return !ClassWords.hasClass(element, CmsLeftovers.REVEALED_CLASSES)
                && !(mayBeLoading && element.selectFirst("tr + tr, thead + tbody") != null);
    }

    /** The text without its HTML comments, which may hold tags. */
    static String withoutComments(String text) {
        StringBuilder kept = new StringBuilder();
        int done = 0;
        for (int start = text.indexOf("<!--"); start >= 0; start = text.indexOf("<!--", done)) {
            int end = text.indexOf("-->", start + "<!--".length());
            if (end < 0) {
                break;
            }
            kept.append(text, done, start);
            done = end + "-->".length();
        }
        return done == 0 ? text : kept.append(text, done, text.length()).toString();
    }

    public static Optional<String> firstIn(String text) {
        return text.indexOf('<') < 0
                ? Optional.empty()
                : tags(text).map(MatchResult::group).findFirst();
    }

    /** Escapes every {@code <} in the text that is not part of a real HTML tag, so that a parser keeps it as text. */
    static String asHtml(String text) {
        StringBuilder html = new StringBuilder();
        int done = 0;
        for (MatchResult tag : tags(text).toList()) {
            html.append(text.substring(done, tag.start()).replace("<", "&lt;")).append(tag.group());
            done = tag.end();
        }
        return html.append(text.substring(done).replace("<", "&lt;")).toString();
    }

    private static Stream<MatchResult> tags(String text) {
        Map<String, Boolean> closed = new HashMap<>();
        return TAG.matcher(text).results().filter(tag -> {
            if (tag.group(2) == null) {
                return true;
            }
            String name = tag.group(2).toLowerCase(Locale.ROOT);
            // A story about markup may name a tag, as a word of its own that nothing closes.
            boolean isWord = name.length() == 1
                    && !name.equals("p")
                    && !name.equals("a")
                    && text.startsWith(" ", tag.start() - 1)
                    && text.startsWith(" ", tag.end());
            if (isWord || GREEDY.contains(name) || FURNITURE.contains(name)) {
                return tag.group().endsWith("/>")
                        || closed.computeIfAbsent(
                                name, unused -> text.toLowerCase(Locale.ROOT).contains("</" + name));
            }
            return BLOCKS.contains(name) || OTHERS.contains(name);
        });
    }

    private static Set<String> words(String list) {
        return Set.of(list.split("\\s+"));
    }

    /** Whether the link leads to a page, and not to a larger copy of a picture. */
    static boolean leadsToPage(Element element) {
        return element.nameIs("a") && element.hasAttr("href") && !MediaTypes.isImage(element.attr("href"));
    }
}
