package dev.vestnik.connector.discovery;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.discovery.Site.Fact;
import dev.vestnik.connector.discovery.Site.Identity;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.page.data.PageCharset;
import java.net.URI;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

final class HomePage {
    private static final Pattern ORGANIZATION_LOGO =
            Pattern.compile("\"logo\"\\s*+:\\s*+(?:\\{[^{}]*?\"url\"\\s*+:\\s*+)?\"([^\"]++)\"");

    private static final Pattern FEED_ADDRESS =
            Pattern.compile("(?i)(?<![a-z])(?:rss|atom|feeds?)(?![a-z])|(?<!sitemap)\\.xml$");

    /** A header may have a logo for each theme or screen. Those further down a page are likely to be partners'. */
    private static final int MOST_LOGOS = 2;

    private static final int MOST_BYTES = 2 * 1024 * 1024;

    private final Document page;
    private final String address;

    HomePage(Reply reply) {
        address = reply.address().toString();
        byte[] start = Arrays.copyOf(reply.body(), Math.min(reply.body().length, MOST_BYTES));
        page = Jsoup.parse(PageCharset.decoded(start, reply.header("Content-Type"), null));
    }

    Identity identity() {
        Matcher logo = ORGANIZATION_LOGO.matcher(
                page.select("script[type=application/ld+json]").html());
        return Identity.NONE
                .or(Fact.NAME, attribute("meta[property=og:site_name]", "content"))
                .or(Fact.NAME, page.title())
                .or(Fact.DESCRIPTION, attribute("meta[name=description], meta[property=og:description]", "content"))
                .or(Fact.GENERATOR, attribute("meta[name=generator]", "content"))
                .orLogo(Fact.LOGO, logo.find() ? logo.group(1).replace("\\/", "/") : null, address)
                .or(logos(Fact.LOGO, "img.custom-logo, img[itemprop=logo], img.logo, .logo img, #logo img", "src"))
                .or(logos(Fact.SQUARE_LOGO, "link[rel*=icon][sizes=180x180]", "href"))
                .or(logos(Fact.SQUARE_LOGO, "link[rel=apple-touch-icon]:not([sizes])", "href"));
    }

    private Identity logos(Fact fact, String selector, String attribute) {
        return page.select(selector).eachAttr(attribute).stream()
                .limit(MOST_LOGOS)
                .map(logo -> Identity.NONE.orLogo(fact, logo, address))
                .reduce(Identity.NONE, Identity::or);
    }

    /** The RSS and Atom feeds in the page's {@code <link rel=alternate>} elements, except comment feeds. */
    Stream<URI> feeds() {
        return page.select("link[rel=alternate][type~=(?i)application/(rss|atom)]:not([href*=comments])").stream()
                .flatMap(link -> SiteClient.parsed(Links.page(link.attr("href"), address)).stream());
    }

    /** The addresses of the page's links that look like feeds, such as {@code <a href="/news/rss/">RSS</a>}. */
    Stream<URI> linkedFeeds() {
        return page.select("a[href]:not([href*=comments])").stream()
                .filter(link -> FEED_ADDRESS.matcher(link.attr("href")).find()
                        || link.ownText().equalsIgnoreCase("rss"))
                .flatMap(link -> SiteClient.parsed(Links.page(link.attr("href"), address)).stream());
    }

    /** The URL of Ghost's Content API, from a script's {@code data-api} attribute. It may be on another host. */
    Optional<URI> ghostApi() {
        return SiteClient.parsed(Links.page(attribute("script[data-api*=/ghost/api/]", "data-api"), address));
    }

    private String attribute(String selector, String name) {
        return page.select(selector).attr(name);
    }
}
