package dev.vestnik.outlet.http;

import dev.vestnik.journal.ClusterWatch;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/**
 * Tells this deployment's feeds from another's, in a header. It is the id that Kafka gave the journal topic, so all
 * replicas share it, and two deployments with the same settings do not.
 */
@Singleton
public record DeploymentId(ClusterWatch kafka) {
    public static final String HEADER = "Vestnik-Deployment";

    /** Null while there is no journal. */
    public @Nullable String value() {
        return kafka.state().map(journal -> journal.id().toString()).orElse(null);
    }
}
