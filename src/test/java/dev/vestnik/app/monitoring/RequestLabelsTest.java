package dev.vestnik.app.monitoring;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Manual;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RequestLabelsTest {
    @Test
    void madeUpMethodsAndPathsShareOneSeries() {
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        registry.config().meterFilter(new RequestLabels());
        for (int n = 0; n < 100; n++) {
            registry.counter("http.server.requests", "method", "M" + n, "uri", "/p" + n)
                    .increment();
        }
        registry.counter("http.server.requests", "method", "GET", "uri", "/feeds/{name}.xml")
                .increment();
        assertThat(registry.getMeters())
                .extracting(meter ->
                        meter.getId().getTag("method") + " " + meter.getId().getTag("uri"))
                .containsExactlyInAnyOrder("OTHER OTHER", "GET /feeds/{name}.xml");
    }

    @Test
    void everyDescribedRouteKeepsItsLabel() {
        Set<String> paths = Manual.yaml("src/main/resources/META-INF/openapi.yaml")
                .get("paths")
                .propertyStream()
                .map(Map.Entry::getKey)
                .collect(toSet());
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        registry.config().meterFilter(new RequestLabels());
        paths.forEach(
                path -> registry.counter("http.server.requests", "uri", path).increment());
        assertThat(registry.getMeters())
                .extracting(meter -> meter.getId().getTag("uri"))
                .contains("/api/takedowns")
                .containsExactlyInAnyOrderElementsOf(paths);
    }
}
