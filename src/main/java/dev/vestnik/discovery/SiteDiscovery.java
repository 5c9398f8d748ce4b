package dev.vestnik.discovery;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.vestnik.article.Horizon;
import dev.vestnik.clean.CharacterReferences;
import dev.vestnik.clean.Links;
import dev.vestnik.discovery.Site.Fact;
import dev.vestnik.discovery.Site.Identity;
import dev.vestnik.fetch.Reply;
import dev.vestnik.fetch.SiteClient;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.poll.PollSettings;
import dev.vestnik.poll.WordPressApi;
import dev.vestnik.rules.Limit;
import dev.vestnik.source.PayloadText;
import dev.vestnik.source.SourceOptions;
import dev.vestnik.source.Unreadable;
import dev.vestnik.source.rss.RssDocument;
import java.net.URI;
import java.time.Clock;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Finds a site's WordPress API, or else its feed. It asks only the site's own host, with or without {@code www}. */
public final class SiteDiscovery {
    /** As many of the newest posts as one request can give. */
    public static final int SAMPLE_POSTS = 100;

    private static final List<String> USUAL_FEEDS = List.of("/feed/", "/rss/", "/rss.xml", "/feed.xml", "/atom.xml");
    private static final Pattern OFFSET = Pattern.compile("[+-]\\d\\d:?\\d\\d$");

    private final Clock clock;
    private SiteClient client;

    private SiteDiscovery(URI address, Clock clock) {
        this.clock = clock;
        this.client = PollSettings.of(address).client(clock);
    }

    public static Site of(URI address, Clock clock) throws SiteFault, InterruptedException {
        return new SiteDiscovery(address, clock).find(address);
    }

    private Site find(URI address) throws SiteFault, InterruptedException {
        Reply first = client.get(address);
        URI moved = SiteClient.parsed(first.status() / 100 == 3 ? first.header("Location") : null)
                .filter(to -> withoutWww(to).equals(withoutWww(address)))
                .orElse(null);
        if (moved != null) {
            client = PollSettings.of(moved).client(clock);
            first = client.get(moved);
        }
        Optional<Site> feed = feed(first);
        if (feed.isPresent()) {
            return with(feed.get(), homeOf(feed.get()));
        }
        // A firewall may guard the pages and leave the API open, so the home page's fault comes last.
        HomePage home = first.status() == 200 ? new HomePage(first) : null;
        Identity shown = home == null ? Identity.NONE : home.identity();
        SiteFault noApi;
        try {
            return with(wordPress(first.address()), shown);
        } catch (SiteFault e) {
            noApi = e;
        }
        Stream<URI> announced = home == null ? Stream.empty() : home.feeds();
        for (URI candidate : Stream.concat(announced, USUAL_FEEDS.stream().map(first.address()::resolve))
                .filter(client::mayAsk)
                .distinct()
                .toList()) {
            feed = feed(client.get(candidate));
            if (feed.isPresent()) {
                return with(feed.get(), shown);
            }
        }
        first.ok();
        throw new SiteFault(
                noApi.kind(),
                "found neither a WordPress API nor a feed at " + first.place()
                        + "; give the address of the site's RSS feed"
                        + (noApi.kind() == SiteFault.Cause.UNEXPECTED_REPLY ? "" : " (" + noApi.getMessage() + ")"));
    }

    private Site wordPress(URI address) throws SiteFault, InterruptedException {
        WordPressApi api = new WordPressApi(client, address);
        JsonNode index = api.read("/", "");
        byte[] sample = api.newest(clock.instant().minus(Horizon.WINDOW), SAMPLE_POSTS);
        String link = requireNonNullElse(Links.page(index.path("home").asText(), null), api.home());
        String offset = ZoneOffset.ofTotalSeconds(
                        (int) (index.path("gmt_offset").asDouble() % 18 * 3600))
                .getId();
        Identity identity = Identity.NONE
                .or(Fact.NAME, CharacterReferences.decoded(index.path("name").asText()))
                .or(
                        Fact.DESCRIPTION,
                        CharacterReferences.decoded(index.path("description").asText()))
                .or(
                        Fact.ZONE,
                        Optional.of(index.path("timezone_string").asText())
                                .filter(ZoneId.getAvailableZoneIds()::contains)
                                .orElse(null))
                .or(Fact.ZONE, index.has("gmt_offset") ? offset : null)
                .orLogo(Fact.LOGO, picture(api, index.path("site_logo"), "full"), link)
                .orLogo(Fact.SQUARE_LOGO, picture(api, index.path("site_icon"), "site_icon-180"), link);
        return new Site(SourceFormat.WORDPRESS, URI.create(api.home()), link, identity, sample);
    }

    /** The address of a picture of the media library, in this size if it has it; null if there is none. */
    private static @Nullable String picture(WordPressApi api, JsonNode id, String size) throws InterruptedException {
        try {
            JsonNode media = id.asLong() > 0 ? api.read("/wp/v2/media/" + id.asLong(), "") : MissingNode.getInstance();
            return media.at("/media_details/sizes/" + size + "/source_url")
                    .asText(media.path("source_url").asText(null));
        } catch (SiteFault e) {
            return null;
        }
    }

    private static Optional<Site> feed(Reply reply) {
        SourceOptions options = SourceOptions.plain("site");
        byte[] body = PayloadText.withoutHeader(reply.body(), reply.header("Content-Type"), options);
        try {
            String text = PayloadText.of(body, options).text();
            if (reply.status() != 200
                    || text.substring(0, Math.min(text.length(), 500))
                            .toLowerCase(Locale.ROOT)
                            .contains("<html")) {
                return Optional.empty();
            }
            RssDocument document = RssDocument.of(text);
            Element root = document.element(document.surroundings().get(0), false);
            Element channel = requireNonNullElse(root.selectFirst("channel"), root);
            String base = reply.address().toString();
            String own = channel.select("> link").text()
                    + channel.select("> link:not([rel]), > link[rel=alternate]").attr("href");
            String link = requireNonNullElse(
                    Links.page(own, base), reply.address().resolve("/").toString());
            Matcher offset = OFFSET.matcher(
                    document.items().isEmpty()
                            ? ""
                            : document.element(document.items().get(0), false)
                                    .select("> pubdate, > published")
                                    .text());
            Identity identity = Identity.NONE
                    .or(
                            Fact.NAME,
                            CharacterReferences.decoded(
                                    channel.select("> title").text()))
                    .or(
                            Fact.DESCRIPTION,
                            CharacterReferences.decoded(
                                    channel.select("> description, > subtitle").text()))
                    // Many systems write every date in UTC, which says nothing of the newsroom.
                    .or(Fact.ZONE, offset.find() && offset.group().matches(".*[1-9].*") ? offset.group() : null)
                    .orLogo(
                            Fact.LOGO,
                            channel.select("> yandex|logo:not([type])").text(),
                            link)
                    .orLogo(Fact.LOGO, channel.select("> image > url, > logo").text(), link)
                    .orLogo(
                            Fact.SQUARE_LOGO,
                            channel.select("> yandex|logo[type=square]").text(),
                            link);
            return Optional.of(new Site(SourceFormat.RSS, reply.address(), link, identity, body));
        } catch (Unreadable | Limit.Exceeded e) {
            return Optional.empty();
        }
    }

    private Identity homeOf(Site feed) throws InterruptedException {
        try {
            return new HomePage(client.get(feed.pollUrl().resolve("/")).ok()).identity();
        } catch (SiteFault e) {
            return Identity.NONE;
        }
    }

    private static Site with(Site site, Identity more) {
        return new Site(
                site.format(), site.pollUrl(), site.link(), site.identity().or(more), site.sample());
    }

    private static String withoutWww(URI address) {
        return address.getAuthority().toLowerCase(Locale.ROOT).replaceFirst("^www\\.", "");
    }
}
