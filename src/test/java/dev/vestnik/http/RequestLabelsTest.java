package dev.vestnik.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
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
}
