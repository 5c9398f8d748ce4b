package dev.vestnik.check.deep;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.SiteClient;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The hosts that a check may ask. A host that is named without a port may be asked on any. */
public final class Hosts {
    public static final Hosts NONE = new Hosts(List.of());

    private static final int ANY_PORT = -1;

    private record Host(String name, int port) {}

    private final List<Host> hosts;

    private Hosts(List<Host> hosts) {
        this.hosts = hosts;
    }

    public static Hosts of(URI feed) {
        return new Hosts(List.of(new Host(feed.getHost(), ANY_PORT)));
    }

    /** These hosts and one more, as a user types it. Empty unless that is a name, with or without a port. */
    public Optional<Hosts> and(String typed) {
        return SiteClient.parsed(Links.absolute("http://" + typed, null))
                .filter(address -> !typed.matches("(?s).*[/?#].*"))
                .map(address -> new Hosts(
                        Stream.concat(hosts.stream(), Stream.of(new Host(address.getHost(), address.getPort())))
                                .toList()));
    }

    boolean allow(URI address) {
        return hosts.stream()
                .anyMatch(host -> host.name().equalsIgnoreCase(address.getHost())
                        && (host.port() == ANY_PORT || host.port() == SiteClient.port(address)));
    }
}
