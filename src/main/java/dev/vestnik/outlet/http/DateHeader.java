package dev.vestnik.outlet.http;

import io.quarkus.vertx.http.ManagementInterface;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Adds a {@code Date} header to every response, as RFC 9110 asks. Caches compute a response's age from it. */
@Singleton
class DateHeader {
    private record Stamp(long second, String text) {}

    private static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);
    private static final int PRIORITY = 2000;

    private final Clock clock;
    private volatile Stamp last = new Stamp(0, "");

    DateHeader(Clock clock) {
        this.clock = clock;
    }

    void onPublicPort(@Observes Filters filters) {
        filters.register(this::add, PRIORITY);
    }

    void onManagementPort(@Observes ManagementInterface management) {
        management.router().route().order(-PRIORITY).handler(this::add);
    }

    private void add(RoutingContext context) {
        long second = clock.instant().getEpochSecond();
        Stamp stamp = last;
        if (stamp.second() != second) {
            stamp = new Stamp(second, FORMAT.format(Instant.ofEpochSecond(second)));
            last = stamp;
        }
        context.response().putHeader("Date", stamp.text());
        context.next();
    }
}
