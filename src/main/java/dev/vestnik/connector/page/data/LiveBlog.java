package dev.vestnik.connector.page.data;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.clean.Links;
import dev.vestnik.model.rules.Limit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A story that its page marks as a {@code LiveBlogPosting}.
 *
 * @param endsAt the page's {@code coverageEndTime}, as it is spelled; empty if it gives none
 */
public record LiveBlog(List<Update> updates, String endsAt) {
    /**
     * One {@code liveBlogUpdate}.
     *
     * @param id stays the same when the update is edited
     * @param link empty if the update has none
     */
    public record Update(String id, String publishedAt, String headline, String body, String link) {}

    public static LiveBlog of(JsonNode posting, String address) {
        List<JsonNode> given = SchemaOrg.values(posting, "liveBlogUpdate")
                .filter(update -> update.isObject() && !SchemaOrg.isPaid(update))
                .limit(Limit.ENTRIES.most())
                .toList();
        // Some pages give every update the story's own address, which then tells none apart.
        Map<String, Long> uses = given.stream().collect(Collectors.groupingBy(LiveBlog::name, Collectors.counting()));
        Map<String, Integer> sameTime = new HashMap<>();
        List<Update> updates = new ArrayList<>();
        for (JsonNode update : given) {
            String date = SchemaOrg.text(update, "datePublished", "dateCreated", "dateModified");
            String name = name(update);
            String id = !name.isEmpty() && uses.getOrDefault(name, 0L) == 1
                    ? name
                    : date + "/" + sameTime.merge(date, 1, Integer::sum);
            String link = requireNonNullElse(Links.absolute(SchemaOrg.text(update, "url", "@id"), address), "");
            updates.add(new Update(
                    id,
                    date,
                    SchemaOrg.text(update, "headline"),
                    SchemaOrg.text(update, "articleBody", "text", "description"),
                    link.equals(address) || !Links.isOnSameSite(link, address) ? "" : link));
        }
        return new LiveBlog(updates, SchemaOrg.text(posting, "coverageEndTime"));
    }

    /** An update's own name: its identifier, or the anchor or query of its address. Empty if it has none. */
    private static String name(JsonNode update) {
        String identifier = SchemaOrg.text(update, "identifier");
        return !identifier.isEmpty()
                ? identifier
                : Stream.of("@id", "url")
                        .map(property -> SchemaOrg.text(update, property))
                        .filter(address -> address.contains("#") || (!address.isEmpty() && !address.contains("/")))
                        .map(address -> address.substring(address.indexOf('#') + 1))
                        .findFirst()
                        .orElse("");
    }
}
