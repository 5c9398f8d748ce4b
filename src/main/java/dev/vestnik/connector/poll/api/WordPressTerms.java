package dev.vestnik.connector.poll.api;

import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.model.rules.Limit;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/** Adds the tags and categories that a post lacks: older WordPress embeds only the first ten of each. */
final class WordPressTerms {
    private static final int EMBEDDED = 10;
    private static final int TERMS_A_PAGE = 100;

    private WordPressTerms() {}

    /** Fetches the post's missing terms. A failure counts only for categories, since a feed may exclude by them. */
    static void complete(WordPressRoutes routes, JsonNode post, Duration timeout)
            throws SiteFault, InterruptedException {
        complete(routes, post, "categories", "category", timeout);
        try {
            complete(routes, post, "tags", "post_tag", timeout);
        } catch (SiteFault e) {
            e.throwIfSiteWide();
        }
    }

    private static void complete(WordPressRoutes routes, JsonNode post, String field, String taxonomy, Duration timeout)
            throws SiteFault, InterruptedException {
        for (JsonNode group : post.at("/_embedded/wp:term")) {
            if (group instanceof ArrayNode terms
                    && terms.size() >= EMBEDDED
                    && terms.path(0).path("taxonomy").asText().equals(taxonomy)) {
                Set<Long> lacking =
                        post.path(field).valueStream().map(JsonNode::asLong).collect(toCollection(HashSet::new));
                terms.forEach(term -> lacking.remove(term.path("id").asLong()));
                int pages = (Math.min(post.path(field).size(), Limit.LIST_LENGTH.most()) - 1) / TERMS_A_PAGE + 1;
                for (int page = 1; page <= pages && !lacking.isEmpty(); page++) {
                    String query = "_fields=id,name&per_page=" + TERMS_A_PAGE + "&page=" + page + "&post="
                            + post.path("id").asLong();
                    for (JsonNode term : routes.get("/wp/v2/" + field, query, timeout)
                            .expect(JsonNode::isArray, WordPressRoutes.NAME)) {
                        if (lacking.remove(term.path("id").asLong())) {
                            terms.addObject().put("taxonomy", taxonomy).set("name", term.get("name"));
                        }
                    }
                }
            }
        }
    }
}
