package dev.vestnik.app.config;

import dev.vestnik.connector.Connector;
import dev.vestnik.desk.web.DeskAccess;
import dev.vestnik.outlet.Feed;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.Topics;
import java.util.List;
import java.util.Map;

/**
 * Everything that is configured, checked. In the service, each part is a bean.
 *
 * @param connectors one for each source
 * @param quarkus the file's {@code quarkus.*} keys, with the environment's overrides applied
 */
public record Settings(
        Map<String, Source> sources,
        List<Connector> connectors,
        Map<String, Feed> feeds,
        Topics topics,
        Cluster cluster,
        DeskAccess desk,
        Map<String, String> quarkus) {
    public Feed mainFeed() {
        return Feed.mainOf(feeds);
    }

    public Settings withKafkaAt(String address) {
        return new Settings(sources, connectors, feeds, topics, cluster.at(address), desk, quarkus);
    }
}
