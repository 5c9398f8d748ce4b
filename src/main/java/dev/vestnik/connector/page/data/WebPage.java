package dev.vestnik.connector.page.data;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.CacheBuster;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.model.Page;
import dev.vestnik.model.RobotsDirectives;
import dev.vestnik.model.rules.Limit;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A parsed web page, and what its headers and {@code meta} and {@code link} elements say. Its document never changes. */
public final class WebPage {
    private static final Pattern REFRESH =
            Pattern.compile("(?i)\\s*+(\\d{1,4}+)[\\s;,]++(?:url\\s*+=\\s*+)?+['\"]?+([^'\"]++).*");

    /** A refresh after more seconds than this only reloads a page that visitors are meant to read. */
    private static final int LONGEST_REDIRECT_DELAY = 15;

    private static final Pattern CACHE_PARAMETER = Pattern.compile("(?<=[?&])" + CacheBuster.NAME + "=\\w*+");
    private static final Pattern SPACES = Pattern.compile("\\s++");

    private final Document document;
    private final String address;
    private final Map<String, List<String>> metas = new HashMap<>();
    private final Map<String, String> links = new HashMap<>();
    private final List<String> robotsHeaders = new ArrayList<>();
    private final List<String> linkedData = new ArrayList<>();
    private final List<Element> items = new ArrayList<>();
    private @Nullable String base;
    private boolean hasScripts;

    private WebPage(Document document, String address) {
        this.document = document;
        this.address = address;
        document.forEach(this::note);
    }

    /**
     * Parses a page.
     *
     * @param configured the source's charset, for a page that declares none
     * @throws Limit.Exceeded if the page has too many bytes or tags
     */
    public static WebPage parse(
            byte[] body, @Nullable String contentType, @Nullable Charset configured, String address) {
        Limit.PAGE_BYTES.enforce(body.length);
        int tags = 0;
        for (byte b : body) {
            tags += b == '<' ? 1 : 0;
        }
        Limit.PAGE_TAGS.enforce(tags);
        return new WebPage(Jsoup.parse(PageCharset.decoded(body, contentType, configured)), address);
    }

    /** Parses a reply's body likewise, and adds what its {@code Link} and {@code X-Robots-Tag} headers say. */
    public static WebPage parse(Reply reply, @Nullable Charset configured, String address) {
        WebPage page = parse(reply.body(), reply.header("Content-Type"), configured, address);
        page.robotsHeaders.addAll(reply.headers().allValues("X-Robots-Tag"));
        for (String header : reply.headers().allValues("Link")) {
            for (LinkHeader link : LinkHeader.allIn(header)) {
                // A header is not part of the document, so <base> does not apply to it.
                page.noteLink(link.rel(), requireNonNullElse(Links.page(link.target(), address), ""), true);
            }
        }
        return page;
    }

    public Document document() {
        return document;
    }

    public String address() {
        return address;
    }

    /** What the page's relative addresses are resolved against: its {@code <base>}, or else its own address. */
    public String base() {
        return requireNonNullElse(base, address);
    }

    /** The content of the first {@code meta} element with this name or property; empty if there is none. */
    public String meta(String name) {
        return metas.getOrDefault(name, List.of("")).get(0);
    }

    /**
     * The absolute address of the first link with this word in its {@code rel}; null if there is none. The document's links
     * come before the headers'.
     */
    public @Nullable String link(String rel) {
        return links.containsKey(rel) ? Links.page(links.get(rel), base()) : null;
    }

    /** What the page tells search engines, as {@link RobotsDirectives} reads it. */
    public String robots() {
        Stream<String> elements = Stream.of("robots", "yandex", "googlebot", "googlebot-news")
                .flatMap(name -> metas.getOrDefault(name, List.of()).stream()
                        .map(content -> name.equals("robots") ? content : name + ": " + content));
        return Stream.concat(elements, robotsHeaders.stream())
                .map(line -> SPACES.matcher(line).replaceAll(" "))
                .collect(joining("\n"));
    }

    /** Where a meta refresh sends the visitor at once; null if there is no such refresh, or it only reloads the page. */
    public @Nullable String refreshTarget() {
        Matcher refresh = REFRESH.matcher(meta("refresh"));
        return refresh.matches()
                        && Integer.parseInt(refresh.group(1)) <= LONGEST_REDIRECT_DELAY
                        && !isOwn(refresh.group(2))
                ? refresh.group(2)
                : null;
    }

    /** Whether a link leads to this page. One from http to https does not, since the http page may be only a stub. */
    private boolean isOwn(String link) {
        String target = Links.absolute(link, link.startsWith("#") ? address : base());
        return target != null
                && target.startsWith("https:") == address.startsWith("https:")
                && identity(target).equals(identity(address));
    }

    /** An address's {@link Page#identity}, without the cache-busting parameter, which a page may repeat in its links. */
    static String identity(String address) {
        return Page.identity(CACHE_PARAMETER.matcher(address).replaceAll(""));
    }

    public boolean hasScripts() {
        return hasScripts;
    }

    /** The texts of the page's JSON-LD scripts. */
    List<String> linkedData() {
        return linkedData;
    }

    /** The elements that begin a microdata item. */
    List<Element> items() {
        return items;
    }

    private void note(Element element) {
        switch (element.normalName()) {
            case "meta" -> noteMeta(element);
            case "link", "a" -> {
                if (element.hasAttr("rel") && element.hasAttr("href")) {
                    noteLink(element.attr("rel"), element.attr("href"), element.parentNameIs("head"));
                }
            }
            case "base" -> base = base == null ? Links.absolute(element.attr("href"), address) : base;
            case "script" -> {
                if (element.attr("type").toLowerCase(Locale.ROOT).contains("ld+json")) {
                    linkedData.add(element.data());
                } else {
                    hasScripts = true;
                }
            }
            default -> {}
        }
        if (element.hasAttr("itemscope")) {
            items.add(element);
        }
    }

    /** Search engines ignore a canonical link in the body, where a comment or a pasted story could have put it. */
    private void noteLink(String rel, String target, boolean mayBeCanonical) {
        SPACES.splitAsStream(rel.toLowerCase(Locale.ROOT))
                .filter(word -> mayBeCanonical || !word.equals("canonical"))
                .forEach(word -> links.putIfAbsent(word, target));
    }

    private void noteMeta(Element meta) {
        String content = meta.attr("content").strip();
        // A refresh within noscript is only for visitors whose browsers run no scripts.
        if (!content.isEmpty() && !meta.parentNameIs("noscript")) {
            Stream.of("name", "property", "http-equiv")
                    .filter(meta::hasAttr)
                    .forEach(key -> metas.computeIfAbsent(
                                    meta.attr(key).toLowerCase(Locale.ROOT), name -> new ArrayList<>())
                            .add(content));
        }
    }
}
