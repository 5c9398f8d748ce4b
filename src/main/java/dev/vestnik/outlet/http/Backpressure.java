package dev.vestnik.outlet.http;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Closes a connection that sends a request while its write queue is full, or responses would queue without end. */
@Singleton
class Backpressure {
    private static final int PRIORITY = 1000;

    void register(@Observes Filters filters) {
        filters.register(Backpressure::admit, PRIORITY);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // There is nobody to tell if closing fails.
    private static void admit(RoutingContext context) {
        if (context.response().writeQueueFull()) {
            // Closes the Netty channel directly, since Vert.x's own close would wait for the queue to drain.
            ((ConnectionBase) context.request().connection())
                    .channelHandlerContext()
                    .close();
        } else {
            context.next();
        }
    }
}
