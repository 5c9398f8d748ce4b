package dev.vestnik.connector.fetch;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * How a {@link SiteClient} behaves.
 *
 * @param headers go with every request
 * @param patience covers one request with all its redirects, to its last byte
 * @param actsAsVisitor whether it keeps cookies, and takes a host with and without {@code www.} for one site
 */
public record ClientOptions(
        Map<String, String> headers,
        Secrets secrets,
        Network network,
        Duration patience,
        int mostBytes,
        boolean actsAsVisitor) {
    /** Java's client sets these itself, and refuses them from anyone else. */
    private static final Set<String> RESERVED = Set.of("connection", "content-length", "expect", "host", "upgrade");

    /** As an outlet's robot asks: with no login and no cookies, and on one exact host. */
    public static ClientOptions robot(String name, Duration patience, int mostBytes) {
        return new ClientOptions(Map.of("User-Agent", name), Secrets.NONE, Network.DIRECT, patience, mostBytes, false);
    }

    public static boolean isHeaderName(String name) {
        return name.matches("[\\w!#$%&'*+.^`|~-]++") && !RESERVED.contains(name.toLowerCase(Locale.ROOT));
    }

    public static boolean isHeaderValue(String value) {
        return value.matches("[ -~]++");
    }

    /** The headers are secrets. */
    @Override
    public String toString() {
        return headers.keySet().toString();
    }
}
