package dev.vestnik.outlet.http;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Hangs up on a client that asks again without having read its last answer, whose answers would queue without end. */
@Singleton
class Backpressure {
    private static final int PRIORITY = 1000;

    void register(@Observes Filters filters) {
        filters.register(Backpressure::admit, PRIORITY);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // There is nobody to tell if closing fails.
    private static void admit(RoutingContext context) {
        if (context.response().writeQueueFull()) {
            // Vert.x's own close would wait for the queue to drain.
            ((ConnectionBase) context.request().connection())
                    .channelHandlerContext()
                    .close();
        } else {
            context.next();
        }
    }
}
