package dev.vestnik.connector.discovery;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.clean.CharacterReferences;
import dev.vestnik.clean.Links;
import dev.vestnik.connector.discovery.Site.Fact;
import dev.vestnik.connector.discovery.Site.Identity;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.connector.poll.api.Listing;
import dev.vestnik.connector.poll.api.WordPressApi;
import dev.vestnik.connector.poll.api.WordPressRoutes;
import dev.vestnik.model.Horizon;
import dev.vestnik.model.rules.WordList;
import dev.vestnik.pipeline.SourceFormat;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out whether a WordPress site can be polled through its API, and which of its post types hold the news. */
final class WordPressDiscovery {
    private static final WordList NEWS_TYPES = WordList.named("metadata", "news-post-types");
    private static final WordList OTHER_TYPES = WordList.named("metadata", "other-post-types");
    private static final int MOST_TYPES_TRIED = 20;
    private static final int MOST_POSTS_TRIED = 10;

    private final SiteClient client;
    private final WordPressRoutes routes;
    private final WordPressApi api;
    private final Instant since;
    private final Consumer<String> log;

    WordPressDiscovery(SiteClient client, URI address, Clock clock, Consumer<String> log) {
        this.client = client;
        this.routes = new WordPressRoutes(client, address);
        this.api = new WordPressApi(routes, PollSettings.USUAL_POST_TYPES);
        this.since = clock.instant().minus(Horizon.WINDOW);
        this.log = log;
    }

    Site find() throws SiteFault, InterruptedException {
        String fields = "_fields=name,description,home,gmt_offset,timezone_string,site_logo,site_icon";
        JsonNode index = routes.find("/", fields, any -> true).json();
        Listing posts = api.list(since);
        List<String> types = postTypes(posts);
        requireReadable(
                types.equals(PollSettings.USUAL_POST_TYPES) ? posts : new WordPressApi(routes, types).list(since));
        String link = requireNonNullElse(Links.page(index.path("home").asText(), null), routes.home());
        String offset = ZoneOffset.ofTotalSeconds(
                        (int) (index.path("gmt_offset").asDouble() % 18 * 3600))
                .getId();
        Identity identity = Identity.NONE
                .or(Fact.NAME, CharacterReferences.decoded(index.path("name").asText()))
                .or(
                        Fact.DESCRIPTION,
                        CharacterReferences.decoded(index.path("description").asText()))
                .orZone(index.path("timezone_string").asText())
                .or(Fact.ZONE, index.has("gmt_offset") ? offset : null)
                .orLogo(Fact.LOGO, picture(index.path("site_logo"), "full"), link)
                .orLogo(Fact.SQUARE_LOGO, picture(index.path("site_icon"), "site_icon-180"), link);
        return new Site(SourceFormat.WORDPRESS, routes.pollUrl(), types, link, identity, null);
    }

    /**
     * The REST bases to poll. If ordinary posts are recent: those, and each type with a news-like name and recent
     * posts. If not: the types with news-like names, or else the only type with recent posts, or else ordinary posts.
     * Any other type with recent posts is only logged.
     */
    private List<String> postTypes(Listing posts) throws SiteFault, InterruptedException {
        List<String> news = new ArrayList<>();
        Map<String, Integer> others = new LinkedHashMap<>();
        for (Map.Entry<String, String> type : customTypes()) {
            Listing listing = new WordPressApi(routes, List.of(type.getValue())).list(since);
            int recent = listing.posts().size();
            boolean isNews = Stream.of((type.getKey() + "_" + type.getValue()).split("[_/-]", -1))
                    .anyMatch(NEWS_TYPES::has);
            if (isNews && (recent > 0 || posts.posts().isEmpty())) {
                news.add(type.getValue());
            } else if (recent > 0) {
                others.put(type.getValue(), recent);
            }
        }
        if (news.isEmpty() && posts.posts().isEmpty() && others.size() == 1) {
            news.addAll(others.keySet());
            others.clear();
        }
        news.forEach(type -> log.accept("The post type " + type + " seems to hold news, so it is in poll.post-types."));
        others.forEach((type, recent) ->
                log.accept("The post type %s has %s recent posts. If they are news, add it to poll.post-types."
                        .formatted(type, recent)));
        if (news.isEmpty() || !posts.posts().isEmpty()) {
            news.add(0, WordPressApi.POSTS);
        }
        return news;
    }

    private List<Map.Entry<String, String>> customTypes() throws InterruptedException {
        try {
            return api.types(client.timeout()).entrySet().stream()
                    .filter(type ->
                            !OTHER_TYPES.has(type.getKey()) && !type.getValue().equals(WordPressApi.POSTS))
                    .limit(MOST_TYPES_TRIED)
                    .toList();
        } catch (SiteFault e) {
            return List.of();
        }
    }

    /** Fails unless a whole post can be read. A plug-in may break all posts and leave the listing working. */
    private void requireReadable(Listing listing) throws SiteFault, InterruptedException {
        SiteFault fault = listing.fault();
        if (fault != null) {
            throw fault;
        }
        for (Map.Entry<String, Listing.Stamp> post :
                listing.posts().entrySet().stream().limit(MOST_POSTS_TRIED).toList()) {
            try {
                api.fetch(post.getValue().collection(), List.of(post.getKey()), client.timeout());
                return;
            } catch (SiteFault e) {
                e.throwIfSiteWide();
                fault = e;
            }
        }
        if (fault != null) {
            throw fault;
        }
    }

    /** The address of a picture of the media library, in this size if it has it; null if there is none. */
    private @Nullable String picture(JsonNode id, String size) throws InterruptedException {
        if (id.asLong() <= 0) {
            return null;
        }
        try {
            JsonNode media =
                    routes.find("/wp/v2/media/" + id.asLong(), "", any -> true).json();
            return media.at("/media_details/sizes/" + size + "/source_url")
                    .asText(media.path("source_url").asText(null));
        } catch (SiteFault e) {
            return null;
        }
    }
}
