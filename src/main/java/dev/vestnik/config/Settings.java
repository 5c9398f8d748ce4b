package dev.vestnik.config;

import dev.vestnik.kafka.Cluster;
import dev.vestnik.kafka.Topics;
import dev.vestnik.pipeline.Source;
import dev.vestnik.render.Feed;
import java.util.Map;

/**
 * Everything that is configured, checked.
 *
 * @param quarkus the file's {@code quarkus.*} keys, with the environment's overrides applied
 */
public record Settings(
        Map<String, Source> sources,
        Map<String, Feed> feeds,
        Topics topics,
        Cluster cluster,
        Map<String, String> quarkus) {
    /** One journal, one group: a deployment with a new journal reads its sources from their beginning. */
    public String group() {
        return cluster.group().orElse(topics.journal());
    }

    public Settings withKafkaAt(String address) {
        return new Settings(sources, feeds, topics, cluster.at(address), quarkus);
    }
}
