package dev.vestnik.app.config;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.Connector;
import dev.vestnik.connector.fetch.ClientOptions;
import dev.vestnik.connector.fetch.Network;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.connector.poll.SiteAccess;
import dev.vestnik.connector.poll.api.WordPressApi;
import dev.vestnik.connector.poll.pages.PageSettings;
import dev.vestnik.desk.web.Login;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceFormat;
import io.quarkus.runtime.configuration.DurationConverter;
import java.net.URI;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the keys under {@code vestnik.sources.NAME.poll} and {@code .webhook}. */
final class ConnectorReader {
    private static final ValueType<URI> ADDRESS = new ValueType<>(
            "an http(s) address without a user name, such as https://news.example.org",
            text -> SiteClient.parsed(text.contains("://") ? Links.page(text, null) : null)
                    .orElse(null));
    private static final ValueType<Duration> INTERVAL =
            new ValueType<>("a time from 1s to 24h, such as 30s or 5m", ConnectorReader::interval);
    private static final ValueType<Duration> PAUSE = new ValueType<>(
            "a time from 0s to 1m, such as 250ms or 2s",
            text -> Optional.ofNullable(DurationConverter.parseDuration(text))
                    .filter(pause -> !pause.isNegative() && pause.toMillis() <= 60_000)
                    .orElse(null));
    private static final ValueType<String> SECRET = ValueType.matching("at least 16 characters", ".{16,}");

    private static final ValueType<String> REST_BASE =
            ValueType.matching("a post type's REST base, such as posts or news", WordPressApi.REST_BASE);
    private static final ValueType<String> HEADER_VALUE =
            new ValueType<>("printable ASCII on one line", text -> ClientOptions.isHeaderValue(text) ? text : null);
    private static final ValueType<URI> PROXY = new ValueType<>(
            "an HTTP proxy's address, such as http://proxy.example.org:3128",
            text -> Network.proxyAt(text).orElse(null));
    private static final ValueType<List<X509Certificate>> ROOTS = new ValueType<>(
            "the path of a readable PEM file with at least one certificate",
            text -> Optional.of(Network.rootsIn(Path.of(text)))
                    .filter(roots -> !roots.isEmpty())
                    .orElse(null));

    private ConnectorReader() {}

    static Connector read(Source source, ConfigSection section) {
        return new Connector(source, poll(source.format(), section), section.optional("webhook.secret", SECRET));
    }

    private static @Nullable PollSettings poll(SourceFormat format, ConfigSection source) {
        URI url = source.optional("poll.url", ADDRESS);
        Duration every = source.optional("poll.every", INTERVAL);
        SiteAccess access = access(format, source.section("poll"));
        List<String> postTypes =
                format == SourceFormat.WORDPRESS ? source.list("poll.post-types", REST_BASE) : List.of();
        boolean withdrawsMissing =
                format == SourceFormat.RSS && source.optional("poll.withdraw-missing", ValueType.FLAG, false);
        PageSettings pages = format == SourceFormat.PAGES ? pages(source.section("poll")) : PageSettings.USUAL;
        if (format == SourceFormat.PAGES
                || every != null
                || !access.equals(SiteAccess.OPEN)
                || !postTypes.isEmpty()
                || withdrawsMissing) {
            source.require("poll.url", ADDRESS);
        }
        if (url == null) {
            return null;
        }
        if (format == SourceFormat.GHOST) {
            source.require("poll.key", new ValueType<>("the Content API key of a custom integration", text -> text));
        }
        return new PollSettings(
                url,
                requireNonNullElse(every, PollSettings.USUAL_INTERVAL),
                access,
                postTypes.isEmpty()
                        ? PollSettings.USUAL_POST_TYPES
                        : postTypes.stream().distinct().toList(),
                withdrawsMissing,
                pages);
    }

    private static PageSettings pages(ConfigSection poll) {
        return new PageSettings(
                poll.optional("text-selector", SourceSettingsReader.SELECTOR),
                poll.optional("paywall-marks", ValueType.FLAG, true),
                poll.optional("page-pause", PAUSE, PageSettings.USUAL.pause()));
    }

    private static SiteAccess access(SourceFormat format, ConfigSection poll) {
        Login login = SettingsReader.login(poll);
        return new SiteAccess(
                login == null ? null : login.joined(),
                format == SourceFormat.GHOST ? poll.optional("key", ValueType.TEXT) : null,
                headers(poll.section("headers")),
                new Network(poll.optional("proxy", PROXY), poll.optional("ca-file", ROOTS, List.of())));
    }

    private static Map<String, String> headers(ConfigSection section) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : section.keys()) {
            String value = section.optional(name, HEADER_VALUE);
            if (!ClientOptions.isHeaderName(name)) {
                section.problem(
                        name,
                        "cannot be sent; expected a header's name other than Host, Connection, Content-Length, Expect and Upgrade");
            } else if (value != null) {
                headers.put(name, value);
            }
        }
        return headers;
    }

    /** Parses a Quarkus duration, such as {@code 30}, {@code 1500ms} or {@code PT30S}; null unless 1 s to 1 day. */
    private static @Nullable Duration interval(String text) {
        Duration every = DurationConverter.parseDuration(text);
        return every != null
                        && every.toSeconds() >= 1
                        && every.toSeconds() <= Duration.ofDays(1).toSeconds()
                ? every
                : null;
    }
}
