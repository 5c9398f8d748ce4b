package dev.vestnik.connector.poll.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The posts that a CMS lists for the window, newest first. */
public final class Listing {
    private static final int MOST_PAGES = 500;
    private static final int MOST_POSTS = 50_000;
    private static final int MOST_CHARACTERS = 20_000_000;

    /**
     * What a listing says of a post. When it differs, the post has changed.
     *
     * @param collection where the API keeps posts of this type
     * @param modified the date of its last change, in UTC if it names no zone
     */
    public record Stamp(String collection, String modified, String link) {}

    /**
     * One page of a collection.
     *
     * @param pages the collection's number of pages, according to this page's reply
     */
    record Page(JsonNode posts, long pages) {}

    interface Pages {
        Page get(int number) throws SiteFault, InterruptedException;
    }

    private final Map<String, Stamp> posts = new LinkedHashMap<>();
    private @Nullable SiteFault fault;
    private Duration slowestPage = Duration.ZERO;
    private long characters;

    public Map<String, Stamp> posts() {
        return posts;
    }

    /** The first fault that left the listing incomplete; null if it is complete. */
    public @Nullable SiteFault fault() {
        return fault;
    }

    Duration slowestPage() {
        return slowestPage;
    }

    /** Adds all pages of a collection. A site-wide or size fault is thrown; any other is kept as {@link #fault}. */
    void add(Pages pages, Function<JsonNode, Stamp> stamps) throws SiteFault, InterruptedException {
        try {
            List<String> previous = List.of();
            for (int number = 1; ; number++) {
                long start = System.nanoTime();
                Page page = pages.get(number);
                slowestPage = Collections.max(List.of(slowestPage, Duration.ofNanos(System.nanoTime() - start)));
                List<String> ids = addPosts(page.posts(), stamps);
                if (page.pages() > MOST_PAGES || posts.size() > MOST_POSTS || characters > MOST_CHARACTERS) {
                    throw new SiteFault(
                            Cause.TOO_LARGE,
                            String.format(
                                    Locale.ROOT,
                                    "the listing is over the limit of %,d pages, %,d posts or %,d characters",
                                    MOST_PAGES,
                                    MOST_POSTS,
                                    MOST_CHARACTERS));
                }
                if (!ids.isEmpty() && ids.equals(previous)) {
                    throw new SiteFault(
                            Cause.UNEXPECTED_REPLY,
                            "every page of the listing is the same; a cache or the web server may be dropping the query");
                }
                if (number >= page.pages() || (ids.isEmpty() && number > 1)) {
                    return;
                }
                previous = ids;
            }
        } catch (SiteFault e) {
            if (e.isSiteWide() || e.kind() == Cause.TOO_LARGE) {
                throw e;
            }
            fault = requireNonNullElse(fault, e);
        }
    }

    /** Adds a page's posts and returns their ids. Skips a post without a valid id, and throws if none has one. */
    private List<String> addPosts(JsonNode page, Function<JsonNode, Stamp> stamps) throws SiteFault {
        List<String> ids = new ArrayList<>();
        for (JsonNode post : page) {
            String id = post.path("id").asText("");
            if (id.matches("[\\w-]{1,64}+")) {
                Stamp stamp = stamps.apply(post);
                characters += stamp.modified().length() + stamp.link().length();
                posts.put(id, stamp);
                ids.add(id);
            }
        }
        if (ids.isEmpty() && !page.isEmpty()) {
            throw new SiteFault(Cause.UNEXPECTED_REPLY, "the listing's posts have no ids");
        }
        return ids;
    }
}
