package dev.vestnik.connector.discovery;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.discovery.Site.Fact;
import dev.vestnik.connector.discovery.Site.Identity;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.source.PayloadText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

final class HomePage {
    private static final Pattern ORGANIZATION_LOGO =
            Pattern.compile("\"logo\"\\s*+:\\s*+(?:\\{[^{}]*?\"url\"\\s*+:\\s*+)?\"([^\"]++)\"");

    private static final int MOST_BYTES = 2 * 1024 * 1024;

    private final Document page;
    private final String address;

    HomePage(Reply reply) {
        address = reply.address().toString();
        try {
            Charset charset = PayloadText.named(PayloadText.charsetIn(reply.header("Content-Type")));
            page = Jsoup.parse(
                    new ByteArrayInputStream(reply.body(), 0, MOST_BYTES),
                    charset == null ? null : charset.name(),
                    address);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
                .orLogo(
                        Fact.LOGO,
                        attribute("img.custom-logo, img[itemprop=logo], img.logo, .logo img, #logo img", "src"),
                        address)
                .orLogo(Fact.SQUARE_LOGO, attribute("link[rel*=icon][sizes=180x180]", "href"), address)
                .orLogo(Fact.SQUARE_LOGO, attribute("link[rel=apple-touch-icon]:not([sizes])", "href"), address);
    }

    /** The RSS and Atom feeds in the page's {@code <link rel=alternate>} elements, except comment feeds. */
    Stream<URI> feeds() {
        return page.select("link[rel=alternate][type~=(?i)application/(rss|atom)]:not([href*=comments])").stream()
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
