package dev.vestnik.connector.fetch;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * How a {@link SiteClient} behaves.
 *
 * @param headers go with every request
 * @param timeout the time-out for one request with all its redirects, up to the last byte of the body
 * @param actsAsVisitor whether it keeps cookies, and takes a host with and without {@code www.} for one site
 */
public record ClientOptions(
        Map<String, String> headers,
        Secrets secrets,
        Network network,
        Duration timeout,
        int mostBytes,
        boolean actsAsVisitor) {
    /** The headers that Java's HttpClient sets itself, and does not let a caller set. */
    private static final Set<String> RESERVED = Set.of("connection", "content-length", "expect", "host", "upgrade");

    public static boolean isHeaderName(String name) {
        return name.matches("[\\w!#$%&'*+.^`|~-]++") && !RESERVED.contains(name.toLowerCase(Locale.ROOT));
    }

    public static boolean isHeaderValue(String value) {
        return value.matches("[ -~]++");
    }

    /** Shows only the names of the headers, because their values are secret. */
    @Override
    public String toString() {
        return headers.keySet().toString();
    }
}
