package dev.vestnik.app.monitoring;

import dev.vestnik.journal.JournalReader;
import dev.vestnik.platform.BackgroundTasks;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.eclipse.microprofile.health.Startup;

/** The health checks. None asks Kafka: a replica that has its window must stay in service through an outage. */
@Singleton
class Probes {
    @Singleton
    @Startup
    HealthCheck started() {
        return () -> HealthCheckResponse.up("process");
    }

    @Singleton
    @Readiness
    HealthCheck ready(JournalReader journal) {
        return () -> journal.isLoaded()
                ? HealthCheckResponse.up("window")
                : HealthCheckResponse.named("window")
                        .down()
                        .withData("waiting", journal.obstacle())
                        .build();
    }

    /** The liveness check. It fails only if a background task has died, which a restart repairs. */
    @Singleton
    @Liveness
    HealthCheck live(BackgroundTasks tasks) {
        return () -> HealthCheckResponse.named("consumers")
                .status(tasks.dead().isEmpty())
                .build();
    }
}
