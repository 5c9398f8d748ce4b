package dev.vestnik.service;

import static java.util.Objects.requireNonNull;

import dev.vestnik.config.Settings;
import io.quarkus.runtime.Quarkus;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Runs the service with settings that were checked before Quarkus started. */
public final class Service {
    private record Launch(Settings settings, Runnable whenReady) {}

    private static volatile @Nullable Launch launch;

    private Service() {}

    /** Returns the exit status once the service has stopped. */
    public static int run(Settings settings, Runnable whenReady) {
        launch = new Launch(settings, whenReady);
        settings.quarkus().forEach(System::setProperty);
        AtomicInteger status = new AtomicInteger();
        Quarkus.run(null, (code, failure) -> status.set(code));
        return status.get();
    }

    static Settings settings() {
        return requireNonNull(launch).settings();
    }

    static Runnable whenReady() {
        return requireNonNull(launch).whenReady();
    }
}
