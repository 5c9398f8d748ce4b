package dev.vestnik.service;

import dev.vestnik.config.Settings;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.journal.JournalWatch;
import dev.vestnik.kafka.ClusterWatch;
import dev.vestnik.kafka.Publisher;
import dev.vestnik.render.RendererRegistry;
import dev.vestnik.rules.DaemonThreads;
import dev.vestnik.status.StorySearch;
import dev.vestnik.takedown.TakedownDesk;
import dev.vestnik.takedown.TakedownWriter;
import dev.vestnik.window.Window;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Makes the parts that know nothing of Quarkus available to those that do. */
@Singleton
class BeanProducers {
    @Produces
    @Singleton
    Settings settings() {
        return Service.settings();
    }

    @Produces
    @Singleton
    Clock clock() {
        return Clock.systemUTC();
    }

    @Produces
    @Singleton
    Window window(Clock clock) {
        return Window.of(clock);
    }

    @Produces
    @Singleton
    JournalWatch watch(Settings settings, Clock clock) {
        return new JournalWatch(settings.cluster(), settings.topics(), settings.group(), clock);
    }

    @Produces
    @Singleton
    JournalReader journal(Settings settings, JournalWatch watch, Window window) {
        return new JournalReader(settings.cluster(), settings.topics(), watch, window);
    }

    @Produces
    @Singleton
    RendererRegistry renderers(Settings settings, Window window) {
        // At least two threads, so that a sub-feed need not wait for a large feed.
        Executor workers = Executors.newFixedThreadPool(
                Math.max(2, Runtime.getRuntime().availableProcessors()), DaemonThreads.named("vestnik-render"));
        return new RendererRegistry(settings.feeds().values(), window, workers);
    }

    @Produces
    @Singleton
    TakedownWriter takedownWriter(Settings settings, Window window) {
        return new TakedownWriter(settings.cluster(), settings.topics(), window);
    }

    @Produces
    @Singleton
    TakedownDesk takedownDesk(StorySearch search, Window window, TakedownWriter journal, Clock clock) {
        return new TakedownDesk(search, window, journal, clock);
    }

    @Produces
    @Singleton
    ClusterWatch clusterWatch(Settings settings, Clock clock) {
        return new ClusterWatch(settings.cluster(), settings.topics(), settings.group(), clock);
    }

    /** A webhook's sender waits only briefly. Without batches, no topic's size limit can make the producer split one for ever. */
    @Produces
    @Singleton
    Publisher publisher(Settings settings) {
        return new Publisher(
                () -> settings.cluster().withDefault("max.block.ms", "1500").producer(0));
    }
}
