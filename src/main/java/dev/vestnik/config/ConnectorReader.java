package dev.vestnik.config;

import static java.util.Objects.requireNonNullElse;

import dev.vestnik.clean.Links;
import dev.vestnik.fetch.SiteClient;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.poll.PollSettings;
import io.quarkus.runtime.configuration.DurationConverter;
import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Reads the keys under {@code vestnik.sources.NAME.poll} and {@code .webhook}. */
final class ConnectorReader {
    private static final ValueType<URI> ADDRESS = new ValueType<>(
            "an http(s) address without a user name, such as https://news.example.org",
            text -> SiteClient.parsed(text.contains("://") ? Links.page(text, null) : null)
                    .orElse(null));
    private static final ValueType<Duration> INTERVAL =
            new ValueType<>("a time from 1s to 24h, such as 30s or 5m", ConnectorReader::interval);
    private static final ValueType<String> SECRET = ValueType.matching("at least 16 characters", ".{16,}");

    private ConnectorReader() {}

    static Connector read(Source source, ConfigSection section) {
        return new Connector(source, poll(source.format(), section), section.optional("webhook.secret", SECRET));
    }

    private static @Nullable PollSettings poll(SourceFormat format, ConfigSection source) {
        URI url = source.optional("poll.url", ADDRESS);
        Duration every = source.optional("poll.every", INTERVAL);
        Login login = SettingsReader.login(source.section("poll"));
        String key = format == SourceFormat.GHOST ? source.optional("poll.key", ValueType.TEXT) : null;
        boolean withdrawsMissing =
                format == SourceFormat.RSS && source.optional("poll.withdraw-missing", ValueType.FLAG, false);
        if (every != null || login != null || key != null || withdrawsMissing) {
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
                login == null ? null : login.username(),
                login == null ? null : login.password(),
                key,
                withdrawsMissing);
    }

    /** As Quarkus writes them: {@code 30}, {@code 30s}, {@code 1500ms} or {@code PT30S}. */
    private static @Nullable Duration interval(String text) {
        Duration every = DurationConverter.parseDuration(text);
        return every != null
                        && every.toSeconds() >= 1
                        && every.toSeconds() <= Duration.ofDays(1).toSeconds()
                ? every
                : null;
    }
}
