package dev.vestnik.connector.poll;

import dev.vestnik.connector.fetch.ClientOptions;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.poll.api.WordPressApi;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/**
 * Where and how often a source is polled.
 *
 * @param url the site of a CMS with an API, and otherwise the document
 * @param postTypes the REST bases of WordPress's post types
 * @param withdrawsMissing whether an item that a feed no longer lists, while it lists older ones, is withdrawn
 */
public record PollSettings(
        URI url, Duration every, SiteAccess access, List<String> postTypes, boolean withdrawsMissing) {
    public static final Duration USUAL_INTERVAL = Duration.ofSeconds(30);
    public static final List<String> USUAL_POST_TYPES = List.of(WordPressApi.POSTS);

    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int LARGEST_REPLY = 16 * 1024 * 1024;

    public static PollSettings of(URI url, SiteAccess access) {
        return new PollSettings(url, USUAL_INTERVAL, access, USUAL_POST_TYPES, false);
    }

    public SiteClient client(Clock clock) {
        return new SiteClient(
                url,
                new ClientOptions(
                        access.allHeaders(), access.secrets(url), access.network(), PATIENCE, LARGEST_REPLY, true),
                clock);
    }

    /** Shows only the URL's authority, because its path or query may hold a token. */
    @Override
    public String toString() {
        return url.getAuthority();
    }
}
