package dev.vestnik.poll;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.vestnik.fetch.Reply;
import dev.vestnik.fetch.SiteClient;
import dev.vestnik.fetch.SiteFault;
import java.net.URI;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** WordPress's REST API, which lists published posts to anyone. */
public final class WordPressApi implements CmsApi {
    private static final String POSTS = "/wp/v2/posts";
    private static final int POSTS_A_PAGE = 100;
    private static final Pattern API_LINK = Pattern.compile("<([^>]++)>\\s*+;\\s*+rel=\"https://api\\.w\\.org/\"");

    /** How WordPress says that a post is deleted, and that it is not public. */
    private static final Set<String> GONE =
            Set.of("404 rest_post_invalid_id", "401 rest_forbidden", "403 rest_forbidden");

    private final SiteClient site;
    private final String home;

    /** Where the API was last found. A route is appended to it. */
    private @Nullable String root;

    public WordPressApi(SiteClient site, URI url) {
        this.site = site;
        this.home = url.toString().replaceFirst("(?:/+wp-json(?:/[^?]*)?|/index\\.php|/*)(?:\\?.*)?$", "");
    }

    /** The site's address, without a final slash. */
    public String home() {
        return home;
    }

    /** The answer of a route that gives an object or an array. The query may be empty. */
    public JsonNode read(String route, String query) throws SiteFault, InterruptedException {
        return JsonReplies.read(find(route, query));
    }

    /** The newest posts in full. */
    public byte[] newest(Instant since, int most) throws SiteFault, InterruptedException {
        return posts("_embed&per_page=" + most + after(since)).body();
    }

    /** Paging by any other order than the id skips posts. */
    @Override
    public Map<String, String> list(Instant since) throws SiteFault, InterruptedException {
        String query = "_fields=id,modified_gmt,link&orderby=id&order=desc&per_page=" + POSTS_A_PAGE + after(since);
        return JsonReplies.listing(
                number -> {
                    Reply reply = number == 1
                            ? find(POSTS, query)
                            : site.get(address(root(), POSTS, query + "&page=" + number));
                    JsonNode posts = JsonReplies.read(reply);
                    if (posts.path("code").asText().equals("rest_post_invalid_page_number")) {
                        return new JsonReplies.Page(MissingNode.getInstance(), false);
                    }
                    String pages = requireNonNullElse(reply.header("X-WP-TotalPages"), "");
                    return new JsonReplies.Page(
                            array(reply, posts),
                            pages.matches("\\d{1,9}")
                                    ? number < Integer.parseInt(pages)
                                    : posts.size() >= POSTS_A_PAGE);
                },
                post -> post.path("modified_gmt").asText() + " "
                        + post.path("link").asText());
    }

    @Override
    public byte[] fetch(List<String> ids) throws SiteFault, InterruptedException {
        return posts("_embed&per_page=" + POSTS_A_PAGE + "&include=" + String.join(",", ids))
                .body();
    }

    @Override
    public boolean isGone(String id) throws SiteFault, InterruptedException {
        Reply reply = site.get(address(root(), POSTS + "/" + id, "_fields=id,status"));
        JsonNode post = JsonReplies.read(reply);
        if (reply.status() == 200 && post.path("id").asText().equals(id)) {
            return !post.path("status").asText("publish").equals("publish");
        }
        if (!GONE.contains(reply.status() + " " + post.path("code").asText())) {
            throw JsonReplies.unexpected(reply, "WordPress");
        }
        return true;
    }

    @Override
    public boolean isId(String id) {
        return id.matches("\\d{1,18}");
    }

    private Reply posts(String query) throws SiteFault, InterruptedException {
        Reply reply = site.get(address(root(), POSTS, query));
        array(reply, JsonReplies.read(reply));
        return reply;
    }

    private static JsonNode array(Reply reply, JsonNode posts) throws SiteFault {
        if (reply.status() != 200 || !posts.isArray()) {
            throw JsonReplies.unexpected(reply, "WordPress");
        }
        return posts;
    }

    /** Asks where the API was, then at its two usual places, then where the home page says that it is. */
    private Reply find(String route, String query) throws SiteFault, InterruptedException {
        Set<String> roots = new LinkedHashSet<>(List.of(root(), home + "/wp-json", home + "/?rest_route="));
        Deque<String> untried = new ArrayDeque<>(roots);
        SiteFault first = null;
        for (boolean askedHome = false; !untried.isEmpty(); ) {
            String candidate = untried.remove();
            Reply reply = site.get(address(candidate, route, query));
            if (reply.status() == 200 && JsonReplies.read(reply).isContainerNode()) {
                root = candidate;
                return reply;
            }
            SiteFault fault = JsonReplies.unexpected(reply, "WordPress");
            if (reply.status() == 429 || reply.status() >= 500) {
                throw fault;
            }
            first = requireNonNullElse(first, fault);
            if (untried.isEmpty() && !askedHome) {
                askedHome = true;
                announcedRoot().filter(roots::add).ifPresent(untried::add);
            }
        }
        throw requireNonNull(first);
    }

    private Optional<String> announcedRoot() throws SiteFault, InterruptedException {
        Matcher link = API_LINK.matcher(
                String.join(",", site.get(URI.create(home + "/")).headers().allValues("Link")));
        return SiteClient.parsed(link.find() ? link.group(1) : null)
                .filter(site::mayAsk)
                .map(address -> address.toString().replaceFirst("/$", ""));
    }

    private String root() {
        return requireNonNullElse(root, home + "/wp-json");
    }

    private static URI address(String root, String route, String query) {
        return URI.create(root + route + (query.isEmpty() ? "" : (root.contains("?") ? "&" : "?") + query));
    }

    /** Without a zone, WordPress would take the time for its own. */
    private static String after(Instant since) {
        return "&after=" + since.truncatedTo(ChronoUnit.SECONDS);
    }
}
