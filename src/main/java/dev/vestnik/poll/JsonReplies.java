package dev.vestnik.poll;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.vestnik.article.Excerpt;
import dev.vestnik.fetch.Reply;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.source.PhpOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Reads the replies of a JSON API. */
final class JsonReplies {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .build();

    /** One page of a listing: its posts, and whether another follows. */
    record Page(JsonNode posts, boolean hasNext) {}

    interface Pages {
        Page get(int number) throws SiteFault, InterruptedException;
    }

    private JsonReplies() {}

    /** A missing node if the body is not JSON, or is cut short. */
    static JsonNode read(Reply reply) {
        int start = PhpOutput.lengthIn(new String(reply.body(), ISO_8859_1));
        try {
            return JSON.readTree(reply.body(), start, reply.body().length - start);
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }

    /** Every post's id, with its stamp. */
    static Map<String, String> listing(Pages pages, Function<JsonNode, String> stamp)
            throws SiteFault, InterruptedException {
        Map<String, String> posts = new LinkedHashMap<>();
        for (int number = 1; ; number++) {
            Page page = pages.get(number);
            int before = posts.size();
            for (JsonNode post : page.posts()) {
                if (post.path("id").asText("").isEmpty()) {
                    throw new SiteFault(SiteFault.Cause.UNEXPECTED_REPLY, "the listing has a post without an id");
                }
                posts.put(post.get("id").asText(), stamp.apply(post));
            }
            if (number > 1 && posts.size() == before && !page.posts().isEmpty() && page.hasNext()) {
                throw new SiteFault(
                        SiteFault.Cause.UNEXPECTED_REPLY,
                        "every page of the listing is the same; a cache may be ignoring the query");
            }
            if (!page.hasNext() || (page.posts().isEmpty() && number > 1)) {
                return posts;
            }
        }
    }

    /** The fault of a reply that is not what this CMS gives. */
    static SiteFault unexpected(Reply reply, String cms) {
        if (reply.status() != 200 && reply.status() != 404) {
            return reply.fault();
        }
        String start = new String(reply.body(), 0, Math.min(reply.body().length, 60), UTF_8).strip();
        return new SiteFault(
                SiteFault.Cause.UNEXPECTED_REPLY,
                "not %s, or something stands before its API: %s answered %s with %s"
                        .formatted(cms, reply.place(), reply.status(), Excerpt.quoted(start)));
    }
}
