package dev.vestnik.http;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;

/**
 * Keeps the labels of both ports' request metrics to a fixed set. A client chooses the method and the path, and each
 * new value would be a series that lives as long as the process.
 */
@Singleton
class RequestLabels implements MeterFilter {
    private static final String OTHER = "OTHER";

    private static final Map<String, Set<String>> KNOWN = Map.of(
            "method",
            Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"),
            "uri",
            Set.of(
                    // Quarkus's own words for a class of requests.
                    "root",
                    "NOT_FOUND",
                    "REDIRECTION",
                    "UNKNOWN",
                    "/feeds/{name}.xml",
                    "/feeds/{name}/online/{file}",
                    "/robots.txt",
                    "/hooks/{name}",
                    "/story",
                    "/rejections",
                    "/preview",
                    "/style.css",
                    "/api/feeds",
                    "/api/sources",
                    "/api/rejections",
                    "/api/articles"));

    @Override
    public Meter.Id map(Meter.Id id) {
        return id.getName().startsWith("http.server.")
                ? id.replaceTags(
                        id.getTags().stream().map(RequestLabels::bounded).toList())
                : id;
    }

    private static Tag bounded(Tag tag) {
        Set<String> known = KNOWN.get(tag.getKey());
        return known == null || known.contains(tag.getValue()) ? tag : Tag.of(tag.getKey(), OTHER);
    }
}
