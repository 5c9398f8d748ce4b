package dev.vestnik.connector.poll.api;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.connector.fetch.CacheBuster;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Provenance;
import dev.vestnik.support.PercentEscapes;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Ghost's Content API, which gives published posts without their paid parts. */
public final class GhostApi implements CmsApi {
    private static final String NAME = "Ghost's API";
    private static final String POSTS = "posts";
    private static final String PUBLIC = "visibility:public";

    private final SiteClient site;
    private final String posts;
    private final String key;
    private final GhostPrivateMode privateMode;

    /** @param pageClients open stories' links to detect private mode; the first with the link's host is used */
    public GhostApi(SiteClient site, URI url, String key, List<SiteClient> pageClients) {
        this.site = site;
        this.posts = home(url) + "/ghost/api/content/posts/";
        this.key = key;
        this.privateMode = new GhostPrivateMode(pageClients);
    }

    /** The base URL, which Ghost shows as an integration's "API URL", given the URL of any part of the API. */
    public static String home(URI url) {
        return url.toString().replaceFirst("(?:/+ghost(?:/api[^?]*)?/*|/*)(?:\\?.*)?$", "");
    }

    @Override
    public Listing list(Instant since) throws SiteFault, InterruptedException {
        String query = "&limit=100&order=id%20desc&fields=id,updated_at,slug,url"
                + filter("published_at:>'" + since.truncatedTo(ChronoUnit.SECONDS) + "'");
        Listing listing = new Listing();
        listing.add(
                number -> {
                    JsonNode page = page(get("", query + "&page=" + number, site.timeout()));
                    JsonNode paging = page.at("/meta/pagination");
                    return new Listing.Page(
                            page.get(POSTS),
                            paging.path("next").isNumber()
                                    ? Math.max(number + 1, paging.path("pages").asLong())
                                    : number);
                },
                post -> new Listing.Stamp(
                        POSTS,
                        post.path("updated_at").asText(),
                        post.path("url").asText(post.path("slug").asText())));
        return listing;
    }

    @Override
    public List<byte[]> fetch(String collection, List<String> ids, Duration timeout)
            throws SiteFault, InterruptedException {
        JsonReply reply = get(
                "",
                "&limit=100&include=tags,authors" + filter(ids.stream().collect(joining("','", "id:['", "']"))),
                timeout);
        return reply.payloads(page(reply).get(POSTS));
    }

    @Override
    public Presence ask(String collection, String id, Duration timeout) throws SiteFault, InterruptedException {
        JsonReply answer = get(id + "/", "&fields=id,visibility", timeout);
        boolean isNotFound = answer.reply().status() == 404
                && answer.json().at("/errors/0/type").asText().equals("NotFoundError");
        return new Presence(
                !isNotFound
                        && page(answer)
                                .at("/posts/0/visibility")
                                .asText("public")
                                .equals("public"),
                answer.reply().madeAt());
    }

    @Override
    public Optional<String> collectionOf(String id, Provenance story, Duration timeout) {
        return Optional.of(POSTS).filter(any -> id.matches("[0-9a-f]{24}"));
    }

    @Override
    public Map<String, Finding> closed(Listing listing, Function<String, List<Finding>> findings, Duration timeout)
            throws InterruptedException {
        return privateMode.closed(listing, findings, timeout);
    }

    private JsonReply get(String path, String query, Duration timeout) throws SiteFault, InterruptedException {
        URI address =
                URI.create(posts + path + "?key=" + PercentEscapes.value(key) + "&" + CacheBuster.parameter() + query);
        return JsonReply.of(site.get(address, Map.of(), timeout));
    }

    private static JsonNode page(JsonReply reply) throws SiteFault {
        return reply.expect(page -> page.path(POSTS).isArray(), NAME);
    }

    private static String filter(String condition) {
        return "&filter=" + PercentEscapes.value(PUBLIC + "+" + condition);
    }
}
