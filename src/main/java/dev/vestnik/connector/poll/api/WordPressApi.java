package dev.vestnik.connector.poll.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.model.Provenance;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** WordPress's REST API, which lists published posts to anyone. A collection is a post type's REST base. */
public final class WordPressApi implements CmsApi {
    public static final String POSTS = "posts";

    /** A regular expression for a valid REST base. It is strict because the base becomes part of a URL. */
    public static final String REST_BASE = "[\\w-]{1,100}+(?:/[\\w-]{1,100}+)?";

    private static final String NAMESPACE = "/wp/v2/";
    private static final int POSTS_A_PAGE = 100;

    /** The HTTP statuses and error codes by which WordPress says that a post is deleted or not public. */
    private static final Set<String> GONE =
            Set.of("404 rest_post_invalid_id", "401 rest_forbidden", "403 rest_forbidden");

    private final WordPressRoutes routes;
    private final List<String> collections;

    /** The collection of each post type that has been asked about; empty if it has none. */
    private final Map<String, String> typeCollections = new HashMap<>(Map.of("post", POSTS));

    public WordPressApi(WordPressRoutes routes, List<String> collections) {
        this.routes = routes;
        this.collections = collections;
    }

    /** The REST base of each post type, by the type's name. */
    public Map<String, String> types(Duration timeout) throws SiteFault, InterruptedException {
        Map<String, String> bases = new LinkedHashMap<>();
        routes.get(NAMESPACE + "types", "", timeout)
                .expect(JsonNode::isObject, WordPressRoutes.NAME)
                .forEachEntry((name, type) -> {
                    String base = type.path("rest_base").asText();
                    if (base.matches(REST_BASE)
                            && type.path("rest_namespace").asText("wp/v2").equals("wp/v2")) {
                        bases.put(name, base);
                    }
                });
        return bases;
    }

    /** Lists posts by id, since other orders can skip some. The time has a zone, or WordPress assumes its own. */
    @Override
    public Listing list(Instant since) throws SiteFault, InterruptedException {
        String query = "_fields=id,modified_gmt,link&orderby=id&order=desc&per_page=" + POSTS_A_PAGE + "&after="
                + since.truncatedTo(ChronoUnit.SECONDS);
        Listing listing = new Listing();
        for (String collection : collections) {
            listing.add(
                    number -> page(collection, query, number),
                    post -> new Listing.Stamp(
                            collection,
                            post.path("modified_gmt").asText(),
                            post.path("link").asText()));
        }
        if (listing.fault() != null) {
            routes.lookAgain();
        }
        return listing;
    }

    @Override
    public List<byte[]> fetch(String collection, List<String> ids, Duration timeout)
            throws SiteFault, InterruptedException {
        JsonReply reply = routes.get(
                NAMESPACE + collection,
                "_embed&per_page=" + POSTS_A_PAGE + "&include=" + String.join(",", ids),
                timeout);
        JsonNode posts = reply.expect(JsonNode::isArray, WordPressRoutes.NAME);
        for (JsonNode post : posts) {
            if (ids.contains(post.path("id").asText())) {
                WordPressTerms.complete(routes, post, timeout);
            }
        }
        return reply.payloads(posts);
    }

    @Override
    public Presence ask(String collection, String id, Duration timeout) throws SiteFault, InterruptedException {
        JsonReply answer = routes.get(NAMESPACE + collection + "/" + id, "_fields=id,status", timeout);
        boolean isShown = !GONE.contains(answer.reply().status() + " "
                        + answer.json().path("code").asText())
                && answer.expect(post -> post.path("id").asText().equals(id), WordPressRoutes.NAME)
                        .path("status")
                        .asText("publish")
                        .equals("publish");
        return new Presence(isShown, answer.reply().madeAt());
    }

    /** Finds the collection by the story's post type. The wrong collection would answer that the post is gone. */
    @Override
    public Optional<String> collectionOf(String id, Provenance story, Duration timeout)
            throws SiteFault, InterruptedException {
        String type = requireNonNullElse(story.postType(), "post");
        if (collections.contains(type)) {
            typeCollections.putIfAbsent(type, type);
        }
        if (!typeCollections.containsKey(type) && !collections.equals(List.of(POSTS))) {
            typeCollections.put(type, types(timeout).getOrDefault(type, ""));
        }
        return Optional.ofNullable(typeCollections.get(type))
                .filter(base -> collections.contains(base) && id.matches("\\d{1,18}"));
    }

    private Listing.Page page(String collection, String query, int number) throws SiteFault, InterruptedException {
        // The query's _fields leaves out the content, so a post with content shows that the query was dropped.
        JsonReply answer = number == 1
                ? routes.find(
                        NAMESPACE + collection,
                        query,
                        posts -> posts.isArray() && !posts.path(0).has("content"))
                : routes.get(NAMESPACE + collection, query + "&page=" + number, routes.timeout());
        if (answer.json().path("code").asText().equals("rest_post_invalid_page_number")) {
            return new Listing.Page(MissingNode.getInstance(), 0);
        }
        JsonNode posts = answer.expect(JsonNode::isArray, WordPressRoutes.NAME);
        String pages = requireNonNullElse(answer.reply().header("X-WP-TotalPages"), "");
        return new Listing.Page(
                posts,
                pages.matches("\\d{1,18}")
                        ? Long.parseLong(pages)
                        : posts.size() >= POSTS_A_PAGE ? number + 1 : number);
    }
}
