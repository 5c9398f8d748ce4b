package dev.vestnik.connector.page.data;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.clean.Links;
import dev.vestnik.model.rules.Limit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A story that its page marks as a {@code LiveBlogPosting}.
 *
 * @param endsAt the page's {@code coverageEndTime}, as it is spelled; empty if it gives none
 */
public record LiveBlog(List<Update> updates, String endsAt) {
    static final String UPDATES = "liveBlogUpdate";

    /**
     * One {@code liveBlogUpdate}.
     *
     * @param id stays the same when the update is edited
     * @param formerId the id that earlier releases gave it, which knew an update at {@code ?post=7} by its date
     * @param link empty if the update has none
     */
    public record Update(String id, String formerId, String publishedAt, String headline, String body, String link) {
        private Update underFormerId() {
            return new Update(formerId, formerId, publishedAt, headline, body, link);
        }
    }

    public static LiveBlog of(JsonNode posting, String address) {
        List<JsonNode> given = SchemaOrg.values(posting, UPDATES)
                .filter(update -> !SchemaOrg.isPaid(update))
                .limit(Limit.ENTRIES.most())
                .toList();
        // Some pages give every update the story's own address, which then tells none apart.
        Map<String, Long> uses = given.stream().collect(Collectors.groupingBy(LiveBlog::name, Collectors.counting()));
        Map<String, Long> suffixUses = given.stream()
                .collect(
                        Collectors.groupingBy(update -> suffix(link(update, address), address), Collectors.counting()));
        Map<String, Integer> sameTime = new HashMap<>();
        List<Update> updates = new ArrayList<>();
        for (JsonNode update : given) {
            String date = SchemaOrg.text(update, "datePublished", "dateCreated", "dateModified");
            String name = name(update);
            boolean isNamed = isUnique(name, uses);
            String formerId = isNamed ? name : date + "/" + sameTime.merge(date, 1, Integer::sum);
            String link = link(update, address);
            String suffix = suffix(link, address);
            updates.add(new Update(
                    !isNamed && isUnique(suffix, suffixUses) ? suffix : formerId,
                    formerId,
                    date,
                    SchemaOrg.text(update, "headline"),
                    SchemaOrg.text(update, "articleBody", "text", "description"),
                    link.equals(address) || !Links.isOnSameSite(link, address) ? "" : link));
        }
        return new LiveBlog(updates, SchemaOrg.text(posting, "coverageEndTime"));
    }

    /** This blog, with each update that is known only under its former id keeping that id. */
    public LiveBlog keepingIds(Set<String> known) {
        return new LiveBlog(
                updates.stream()
                        .map(update -> !known.contains(update.id()) && known.contains(update.formerId())
                                ? update.underFormerId()
                                : update)
                        .toList(),
                endsAt);
    }

    private static boolean isUnique(String name, Map<String, Long> uses) {
        return !name.isEmpty() && uses.getOrDefault(name, 0L) == 1;
    }

    private static String link(JsonNode update, String address) {
        return requireNonNullElse(Links.absolute(SchemaOrg.text(update, "url", "@id"), address), "");
    }

    /**
     * What an update's link adds to the story's address; empty if it does not begin with that. After {@code /n/1}, it is
     * {@code post=7} for {@code /n/1?post=7}, and {@code post/7} for {@code /n/1/post/7}.
     */
    private static String suffix(String link, String address) {
        String[] own = WebPage.identity(link).split("\\?", 2);
        String[] story = WebPage.identity(address).split("\\?", 2);
        String folder = story[0].replaceFirst("/?$", "/");
        if (!(own[0] + "/").startsWith(folder)) {
            return "";
        }
        List<String> storyParameters = parameters(story);
        return Stream.concat(
                        Stream.of(own[0].substring(Math.min(own[0].length(), folder.length()))),
                        parameters(own).stream().filter(parameter -> !storyParameters.contains(parameter)))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("&"));
    }

    private static List<String> parameters(String[] placeAndQuery) {
        return placeAndQuery.length < 2 ? List.of() : List.of(placeAndQuery[1].split("&", -1));
    }

    /** An update's own name: its identifier, or the anchor of its address. Empty if it has none. */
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
