package dev.vestnik.journal.intake;

import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.Topics;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.ClientCustomizer;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.config.Config;

/**
 * Gives the SmallRye channel that consumes the source topics its topics, group and Kafka client settings, from the
 * user's configuration. Its fixed settings are in {@code application.properties}.
 */
@Singleton
class SourceChannel implements ClientCustomizer<Map<String, Object>> {
    static final String NAME = "sources";

    private final Cluster cluster;
    private final Topics topics;
    private final AssignedPartitions assignment;

    SourceChannel(Cluster cluster, Topics topics, AssignedPartitions assignment) {
        this.assignment = assignment;
        this.cluster = cluster;
        this.topics = topics;
    }

    @Produces
    @Singleton
    @Identifier(NAME)
    Map<String, Object> attributes() {
        return Map.of("topics", String.join(",", topics.sources()), "group.id", topics.group());
    }

    /** Adds the Kafka client's settings last and unconverted: as channel attributes, a password 007 would be 7. */
    @Override
    public Map<String, Object> customize(String channel, Config attributes, Map<String, Object> client) {
        Map<String, Object> customized = new HashMap<>(client);
        customized.put("reconnect.backoff.max.ms", "1000");
        customized.putAll(cluster.memberSettings(topics.group()));
        customized.put(PollInterceptor.ASSIGNMENT, assignment);
        customized.merge(
                "interceptor.classes",
                PollInterceptor.class.getName(),
                (users, own) -> users.toString().isBlank() ? own : own + "," + users);
        return customized;
    }
}
