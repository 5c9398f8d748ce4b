package dev.vestnik.poll;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.fetch.Reply;
import dev.vestnik.fetch.SiteClient;
import dev.vestnik.fetch.SiteFault;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;

/** Ghost's Content API, which gives published posts without their paid parts. */
final class GhostApi implements CmsApi {
    private static final String PUBLIC = "visibility:public";

    private final SiteClient site;
    private final String posts;
    private final String key;

    GhostApi(SiteClient site, PollSettings settings) {
        this.site = site;
        this.posts = settings.url().toString().replaceFirst("(?:/+ghost(?:/api[^?]*)?/*|/*)(?:\\?.*)?$", "")
                + "/ghost/api/content/posts/";
        this.key = requireNonNull(settings.key());
    }

    @Override
    public Map<String, String> list(Instant since) throws SiteFault, InterruptedException {
        String query = "&limit=100&order=id%20desc&fields=id,updated_at,slug"
                + filter("published_at:>'" + since.truncatedTo(ChronoUnit.SECONDS) + "'");
        return JsonReplies.listing(
                number -> {
                    JsonNode page = page(get("", query + "&page=" + number));
                    return new JsonReplies.Page(
                            page.get("posts"), page.at("/meta/pagination/next").isNumber());
                },
                post -> post.path("updated_at").asText() + " "
                        + post.path("slug").asText());
    }

    @Override
    public byte[] fetch(List<String> ids) throws SiteFault, InterruptedException {
        Reply reply = get(
                "", "&limit=100&include=tags,authors" + filter(ids.stream().collect(joining("','", "id:['", "']"))));
        page(reply);
        return reply.body();
    }

    @Override
    public boolean isGone(String id) throws SiteFault, InterruptedException {
        Reply reply = get(id + "/", "&fields=id,visibility");
        if (reply.status() == 404
                && JsonReplies.read(reply).at("/errors/0/type").asText().equals("NotFoundError")) {
            return true;
        }
        return !page(reply).at("/posts/0/visibility").asText("public").equals("public");
    }

    @Override
    public boolean isId(String id) {
        return id.matches("[0-9a-f]{24}");
    }

    private Reply get(String path, String query) throws SiteFault, InterruptedException {
        return site.get(URI.create(posts + path + "?key=" + URLEncoder.encode(key, UTF_8) + query));
    }

    private static JsonNode page(Reply reply) throws SiteFault {
        JsonNode page = JsonReplies.read(reply);
        if (reply.status() != 200 || !page.path("posts").isArray()) {
            throw JsonReplies.unexpected(reply, "Ghost");
        }
        return page;
    }

    private static String filter(String condition) {
        return "&filter=" + URLEncoder.encode(PUBLIC + "+" + condition, UTF_8);
    }
}
