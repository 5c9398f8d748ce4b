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

/** Makes beans of the core's classes, which have no Quarkus annotations of their own. */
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

    /**
     * The publisher of webhooks and pollers. Its time-outs are short, because a webhook's sender is waiting. It sends
     * each record alone, because a batch could exceed the topic's size limit.
     */
    @Singleton
    Publisher publisher(Cluster cluster) {
        return new Publisher(() -> cluster.withDefault("max.block.ms", "1500").producer(0));
    }
}
