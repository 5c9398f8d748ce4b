package dev.vestnik.app.monitoring;

import static java.util.stream.Collectors.toSet;

import dev.vestnik.support.Resources;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps the labels of both ports' request metrics to a fixed set. A client chooses the method and the path, and each
 * new value would be a series that lives as long as the process.
 */
@Singleton
class RequestLabels implements MeterFilter {
    private static final String OTHER = "OTHER";
    private static final Pattern DESCRIBED_PATH = Pattern.compile("(?m)^  (/\\S*):$");

    /** The labels that Quarkus gives to whole classes of requests, such as {@code NOT_FOUND}. */
    private static final List<String> CLASSES = List.of("root", "NOT_FOUND", "REDIRECTION", "UNKNOWN");

    private final Map<String, Set<String>> known = Map.of(
            "method",
            Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"),
            "uri",
            Stream.concat(
                            CLASSES.stream(),
                            DESCRIBED_PATH
                                    .matcher(Resources.text("META-INF/openapi.yaml"))
                                    .results()
                                    .map(path -> path.group(1)))
                    .collect(toSet()));

    @Override
    public Meter.Id map(Meter.Id id) {
        return id.getName().startsWith("http.server.")
                ? id.replaceTags(id.getTags().stream().map(this::bounded).toList())
                : id;
    }

    private Tag bounded(Tag tag) {
        Set<String> values = known.get(tag.getKey());
        return values == null || values.contains(tag.getValue()) ? tag : Tag.of(tag.getKey(), OTHER);
    }
}
