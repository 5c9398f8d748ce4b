package dev.vestnik.connector.page.data;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.vestnik.clean.Links;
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

/** A parsed web page, and what its {@code meta} and {@code link} elements say. Nothing changes its document. */
public final class WebPage {
    private static final Pattern REFRESH =
            Pattern.compile("(?i)\\s*+(\\d{1,4}+)[\\s;,]++(?:url\\s*+=\\s*+)?+['\"]?+([^'\"]++).*");

    /** A refresh after more seconds than this only reloads a page that visitors are meant to read. */
    private static final int LONGEST_REDIRECT_DELAY = 15;

    private final Document document;
    private final String address;
    private final Map<String, List<String>> metas = new HashMap<>();
    private final Map<String, String> links = new HashMap<>();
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

    /** The absolute address of the first link with this {@code rel}; null if there is none. */
    public @Nullable String link(String rel) {
        return links.containsKey(rel) ? Links.page(links.get(rel), base()) : null;
    }

    /** What the page tells search engines, such as {@code noindex, follow}. */
    public String robots() {
        return Stream.of("robots", "yandex", "googlebot", "googlebot-news")
                .flatMap(name -> metas.getOrDefault(name, List.of()).stream())
                .collect(joining(", "));
    }

    /** Where a meta refresh sends the visitor at once; null if there is no such refresh. */
    public @Nullable String refreshTarget() {
        Matcher refresh = REFRESH.matcher(meta("refresh"));
        return refresh.matches() && Integer.parseInt(refresh.group(1)) <= LONGEST_REDIRECT_DELAY
                ? refresh.group(2)
                : null;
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
                    links.putIfAbsent(element.attr("rel").strip().toLowerCase(Locale.ROOT), element.attr("href"));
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
