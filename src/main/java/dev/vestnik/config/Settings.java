package dev.vestnik.config;

import dev.vestnik.kafka.Cluster;
import dev.vestnik.kafka.Topics;
import dev.vestnik.pipeline.Source;
import dev.vestnik.render.Feed;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that is configured, checked.
 *
 * @param connectors one for each source
 * @param login null if the status pages are open, and only to read
 * @param isOpenToRead whether only changes need the login
 * @param adminHosts the host names that the status pages answer to, in lower case; empty for any
 * @param quarkus the file's {@code quarkus.*} keys, with the environment's overrides applied
 */
public record Settings(
        Map<String, Source> sources,
        List<Connector> connectors,
        Map<String, Feed> feeds,
        Topics topics,
        Cluster cluster,
        @Nullable Login login,
        boolean isOpenToRead,
        Set<String> adminHosts,
        Map<String, String> quarkus) {
    /** The feed named {@code main}, or else the first. */
    public Feed mainFeed() {
        return feeds.getOrDefault("main", feeds.values().iterator().next());
    }
    /** One journal, one group: a deployment with a new journal reads its sources from their beginning. */
    public String group() {
        return cluster.group().orElse(topics.journal());
    }

    public Settings withKafkaAt(String address) {
        return new Settings(
                sources, connectors, feeds, topics, cluster.at(address), login, isOpenToRead, adminHosts, quarkus);
    }
}
