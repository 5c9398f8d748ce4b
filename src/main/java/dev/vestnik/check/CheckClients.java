package dev.vestnik.check;

import dev.vestnik.connector.fetch.ClientOptions;
import dev.vestnik.connector.fetch.Network;
import dev.vestnik.connector.fetch.Secrets;
import dev.vestnik.connector.fetch.SiteClient;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP clients of one run of {@code check}, and its pace on each host. Like an outlet's robot, they keep no cookies,
 * and each talks to one exact host. Thread-safe.
 */
public final class CheckClients {
    /** The time-out that Yandex allows for downloading a feed. */
    public static final Duration TIMEOUT = Duration.ofSeconds(10);

    private static final String USER_AGENT = "vestnik-check";

    private record Key(URI root, int mostBytes) {}

    private final @Nullable URI feed;
    private final Map<String, String> headers;
    private final Network network;
    private final Duration timeout;
    private final Clock clock;
    private final Map<Key, SiteClient> clients = new ConcurrentHashMap<>();
    private final Map<String, HostPace> paces = new ConcurrentHashMap<>();

    /** The headers may be secret, and go only to the host of the feed, which is null for a file. */
    public CheckClients(
            @Nullable URI feed, Map<String, String> headers, Network network, Duration timeout, Clock clock) {
        this.feed = feed;
        this.headers = headers;
        this.network = network;
        this.timeout = timeout;
        this.clock = clock;
    }

    /** The client for the address's host. It is kept, because one with a proxy has connections and a thread of its own. */
    public SiteClient of(URI address, int mostBytes) {
        boolean getsHeaders = feed != null && of(feed, headers, mostBytes).mayAsk(address);
        return of(address, getsHeaders ? headers : Map.of(), mostBytes);
    }

    public HostPace paceOf(URI address) {
        return paces.computeIfAbsent(address.getAuthority(), host -> new HostPace());
    }

    private SiteClient of(URI address, Map<String, String> given, int mostBytes) {
        return clients.computeIfAbsent(new Key(address.resolve("/"), mostBytes), key -> {
            Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            all.put("User-Agent", USER_AGENT);
            all.putAll(given);
            Secrets secrets = new Secrets(
                    Stream.concat(given.values().stream(), network.proxyLogin().map(SiteClient::basic).stream())
                            .toList());
            return new SiteClient(
                    key.root(), new ClientOptions(all, secrets, network, timeout, mostBytes, false), clock);
        });
    }
}
