package dev.vestnik.service;

import dev.vestnik.config.Settings;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.journal.JournalWatch;
import dev.vestnik.render.RendererRegistry;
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
        Executor workers =
                Executors.newFixedThreadPool(Math.max(2, Runtime.getRuntime().availableProcessors()), task -> {
                    Thread thread = new Thread(task, "vestnik-render");
                    thread.setDaemon(true);
                    return thread;
                });
        return new RendererRegistry(settings.feeds().values(), window, workers);
    }
}
