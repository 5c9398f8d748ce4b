package dev.vestnik.connector.poll;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.connector.fetch.Network;
import dev.vestnik.connector.fetch.Secrets;
import dev.vestnik.connector.fetch.SiteClient;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to get through to a site. All of it is secret.
 *
 * @param login {@code user:password} for basic authentication
 * @param key Ghost's Content API key
 * @param headers sent with every request, in place of Vestnik's own of the same name
 */
public record SiteAccess(@Nullable String login, @Nullable String key, Map<String, String> headers, Network network) {
    public static final SiteAccess OPEN = through(Network.DIRECT);

    private static final Map<String, String> USUAL_HEADERS = Map.of(
            "User-Agent", "Vestnik",
            "Accept", "application/json, application/rss+xml, application/atom+xml, application/xml, */*;q=0.8",
            "Accept-Encoding", "gzip, deflate",
            "Cache-Control", "no-cache");

    /** A query value this long or longer is treated as a secret. A shorter one is an option like {@code lang=ru}. */
    private static final int SHORTEST_TOKEN = 8;

    static SiteAccess through(Network network) {
        return new SiteAccess(null, null, Map.of(), network);
    }

    Map<String, String> allHeaders() {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.putAll(USUAL_HEADERS);
        if (login != null) {
            all.put("Authorization", SiteClient.basic(login));
        }
        all.putAll(headers);
        return all;
    }

    /** What messages must hide: the header values, the key, the logins, and any token in the polled URL's query. */
    Secrets secrets(URI url) {
        List<String> secrets = new ArrayList<>(headers.values());
        Optional.ofNullable(key).ifPresent(secrets::add);
        Stream.concat(Stream.ofNullable(login), network.proxyLogin().stream()).forEach(pair -> {
            secrets.add(pair.substring(pair.indexOf(':') + 1));
            secrets.add(SiteClient.basic(pair));
        });
        Stream.of(requireNonNullElse(url.getQuery(), "").split("&", -1))
                .map(parameter -> parameter.substring(parameter.indexOf('=') + 1))
                .filter(value -> value.length() >= SHORTEST_TOKEN)
                .forEach(secrets::add);
        return new Secrets(secrets);
    }

    @Override
    public String toString() {
        return "headers " + headers.keySet() + ", " + network;
    }
}
