package dev.vestnik.connector.poll;

import dev.vestnik.connector.fetch.ClientOptions;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.poll.api.WordPressApi;
import dev.vestnik.connector.poll.pages.PageSettings;
import dev.vestnik.model.rules.Limit;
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
        URI url,
        Duration every,
        SiteAccess access,
        List<String> postTypes,
        boolean withdrawsMissing,
        PageSettings pages) {
    public static final Duration USUAL_INTERVAL = Duration.ofSeconds(30);
    public static final List<String> USUAL_POST_TYPES = List.of(WordPressApi.POSTS);

    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final int LARGEST_REPLY = 16 * 1024 * 1024;

    public static PollSettings of(URI url, SiteAccess access) {
        return new PollSettings(url, USUAL_INTERVAL, access, USUAL_POST_TYPES, false, PageSettings.USUAL);
    }

    public SiteClient client(Clock clock) {
        return client(url, access, LARGEST_REPLY, clock);
    }

    /** The client for the pages on the host of {@code home}. If that is not the polled host, it gets none of the credentials. */
    public SiteClient pageClient(URI home, Clock clock) {
        boolean isPolledHost = client(clock).mayAsk(home);
        return client(
                home, isPolledHost ? access : SiteAccess.through(access.network()), Limit.PAGE_BYTES.most(), clock);
    }

    private SiteClient client(URI home, SiteAccess access, int mostBytes, Clock clock) {
        return new SiteClient(
                home,
                new ClientOptions(access.allHeaders(), access.secrets(url), access.network(), TIMEOUT, mostBytes, true),
                clock);
    }

    /** Shows only the URL's authority, because its path or query may hold a token. */
    @Override
    public String toString() {
        return url.getAuthority();
    }
}
