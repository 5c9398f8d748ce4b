package dev.vestnik.app.cli;

import static java.util.stream.Collectors.joining;

import dev.vestnik.app.WrongUse;
import dev.vestnik.app.init.ConfigTemplate;
import dev.vestnik.connector.fetch.ClientOptions;
import dev.vestnik.connector.fetch.Network;
import dev.vestnik.connector.poll.SiteAccess;
import java.net.URI;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for a site that cannot be reached as it is. In {@code init}, each becomes the setting of the same name. */
final class AccessOptions {
    @Option(
            names = "--header",
            paramLabel = "'NAME: VALUE'",
            description = "A header to send, such as a firewall's cookie. May be repeated.")
    List<String> headers = new ArrayList<>();

    @Option(names = "--proxy", paramLabel = "URL", description = "An HTTP proxy to go through.")
    @Nullable
    String proxy;

    @Option(names = "--ca-file", paramLabel = "FILE", description = "A PEM file of further certificates to trust.")
    @Nullable
    Path caFile;

    SiteAccess access() {
        List<X509Certificate> roots = caFile == null ? List.of() : Network.rootsIn(caFile);
        if (caFile != null && roots.isEmpty()) {
            throw new WrongUse("--ca-file " + caFile + ": expected a readable PEM file with at least one certificate");
        }
        URI through = proxy == null
                ? null
                : Network.proxyAt(proxy)
                        .orElseThrow(() ->
                                new WrongUse("--proxy: expected an address such as http://proxy.example.org:3128"));
        return new SiteAccess(null, null, named(), new Network(through, roots));
    }

    /** The lines of the configuration's {@code poll} section. */
    List<String> yaml() {
        List<String> lines = new ArrayList<>();
        Optional.ofNullable(proxy).ifPresent(address -> lines.add("proxy: " + ConfigTemplate.text(address)));
        Optional.ofNullable(caFile)
                .ifPresent(file -> lines.add(
                        "ca-file: " + ConfigTemplate.text(file.toAbsolutePath().toString())));
        if (!headers.isEmpty()) {
            lines.add("headers:");
            named().forEach((name, value) -> lines.add("  \"" + name + "\": " + ConfigTemplate.text(value)));
        }
        return lines;
    }

    /** Returns these options as command-line text to print, with placeholders for values, which may be secret. */
    String asPlaceholders() {
        return named().keySet().stream()
                        .map(name -> " --header '" + name + ": VALUE'")
                        .collect(joining())
                + (proxy == null ? "" : " --proxy URL")
                + (caFile == null ? "" : " --ca-file FILE");
    }

    private Map<String, String> named() {
        Map<String, String> named = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String header : headers) {
            String[] parts = header.split(":", 2);
            if (parts.length < 2
                    || !ClientOptions.isHeaderName(parts[0])
                    || !ClientOptions.isHeaderValue(parts[1].strip())) {
                throw new WrongUse(
                        "--header: expected a name, a colon and printable ASCII, such as 'Cookie: checked=1'");
            }
            named.put(parts[0], parts[1].strip());
        }
        return named;
    }
}
