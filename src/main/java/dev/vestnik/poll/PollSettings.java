package dev.vestnik.poll;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vestnik.fetch.SiteClient;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where and how often a source is polled.
 *
 * @param url the site of a CMS with an API, and otherwise the document
 * @param key Ghost's Content API key
 * @param withdrawsMissing whether an item that a feed no longer lists, while it lists older ones, is withdrawn
 */
public record PollSettings(
        URI url,
        Duration every,
        @Nullable String username,
        @Nullable String password,
        @Nullable String key,
        boolean withdrawsMissing) {
    public static final Duration USUAL_INTERVAL = Duration.ofSeconds(30);

    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int LARGEST_REPLY = 16 * 1024 * 1024;

    public static PollSettings of(URI url) {
        return new PollSettings(url, USUAL_INTERVAL, null, null, null, false);
    }

    public SiteClient client(Clock clock) {
        Map<String, String> headers =
                new HashMap<>(Map.of("User-Agent", "Vestnik", "Accept-Encoding", "gzip", "Cache-Control", "no-cache"));
        if (username != null) {
            headers.put(
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString((username + ":" + password).getBytes(UTF_8)));
        }
        return new SiteClient(url, headers, PATIENCE, LARGEST_REPLY, clock);
    }

    /** The other components are secrets. */
    @Override
    public String toString() {
        return url.getAuthority();
    }
}
