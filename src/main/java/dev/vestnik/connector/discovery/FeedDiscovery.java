package dev.vestnik.connector.discovery;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.CharacterReferences;
import dev.vestnik.clean.Links;
import dev.vestnik.connector.discovery.Site.Fact;
import dev.vestnik.connector.discovery.Site.Identity;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.source.PayloadText;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Unreadable;
import dev.vestnik.source.rss.RssDocument;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

final class FeedDiscovery {
    private static final Pattern OFFSET = Pattern.compile("[+-]\\d\\d:?\\d\\d$");

    private FeedDiscovery() {}

    /** The site that the feed in the reply describes; empty if the reply is no RSS or Atom feed. */
    static Optional<Site> of(Reply reply) {
        if (reply.status() != 200 || reply.isWholePage()) {
            return Optional.empty();
        }
        SourceOptions options = SourceOptions.plain("site");
        try {
            byte[] body = PayloadText.withoutHeader(reply.body(), reply.header("Content-Type"), options);
            RssDocument document = RssDocument.of(PayloadText.of(body, options).text());
            Element root = document.element(document.surroundings().get(0), false);
            Element channel = requireNonNullElse(root.selectFirst("channel"), root);
            String own = channel.select("> link").text()
                    + channel.select("> link:not([rel]), > link[rel=alternate]").attr("href");
            String link = requireNonNullElse(
                    Links.page(own, reply.address().toString()),
                    reply.address().resolve("/").toString());
            Identity identity = Identity.NONE
                    .or(
                            Fact.NAME,
                            CharacterReferences.decoded(
                                    channel.select("> title").text()))
                    .or(
                            Fact.DESCRIPTION,
                            CharacterReferences.decoded(
                                    channel.select("> description, > subtitle").text()))
                    .or(Fact.GENERATOR, channel.select("> generator").text())
                    .or(Fact.ZONE, zone(document))
                    .orLogo(
                            Fact.LOGO,
                            channel.select("> yandex|logo:not([type])").text(),
                            link)
                    .orLogo(Fact.LOGO, channel.select("> image > url, > logo").text(), link)
                    .orLogo(
                            Fact.SQUARE_LOGO,
                            channel.select("> yandex|logo[type=square]").text(),
                            link);
            return Optional.of(new Site(SourceFormat.RSS, reply.address(), link, identity));
        } catch (Unreadable | Limit.Exceeded e) {
            return Optional.empty();
        }
    }

    /** The UTC offset of the first item's date; null if absent or zero, as many systems write UTC wherever they are. */
    private static @Nullable String zone(RssDocument document) throws Unreadable {
        if (document.items().isEmpty()) {
            return null;
        }
        Matcher offset = OFFSET.matcher(document.element(document.items().get(0), false)
                .select("> pubdate, > published")
                .text());
        return offset.find() && offset.group().matches(".*[1-9].*") ? offset.group() : null;
    }
}
