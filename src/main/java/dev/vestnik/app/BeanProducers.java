package dev.vestnik.app;

import dev.vestnik.outlet.Feed;
import dev.vestnik.outlet.RendererRegistry;
import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.Publisher;
import dev.vestnik.window.Window;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Map;

/** Makes the parts that know nothing of Quarkus available to those that do. */
@Singleton
class BeanProducers {

    @Singleton
    Clock clock() {
        return Clock.systemUTC();
    }

    @Singleton
    Window window(Clock clock) {
        return Window.of(clock);
    }

    /** The feeds' renderers. They share two threads or more, so that a sub-feed need not wait for a large feed. */
    @Singleton
    RendererRegistry renderers(Map<String, Feed> feeds, Window window, BackgroundTasks tasks) {
        return new RendererRegistry(
                feeds, window, tasks.limitedTo(Math.max(2, Runtime.getRuntime().availableProcessors())));
    }

    /** A publisher with short time-outs, as a webhook's sender waits, and no batches, which may be too large. */
    @Singleton
    Publisher publisher(Cluster cluster) {
        return new Publisher(() -> cluster.withDefault("max.block.ms", "1500").producer(0));
    }
}
