package dev.vestnik.app.monitoring;

import dev.vestnik.app.Launch;
import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.KafkaCalls;
import dev.vestnik.platform.kafka.Topics;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.KafkaException;

/**
 * A background task that dies, and so fails the liveness probe, once the embedded Kafka has stopped or hangs. Unlike a
 * cluster's outage, that ends only with a restart of this process.
 */
@Singleton
record EmbeddedKafkaWatch(Cluster cluster, Topics topics, BackgroundTasks tasks) {
    private static final Duration PAUSE = Duration.ofSeconds(5);
    private static final int FAILURES_IN_A_ROW = 4;

    void start(@Observes Launch.Ready event, Launch launch) {
        if (!launch.embeddedKafka().isEmpty()) {
            AtomicInteger failures = new AtomicInteger();
            tasks.repeat("embedded-kafka-watch", PAUSE, () -> check(failures));
        }
    }

    private void check(AtomicInteger failures) throws InterruptedException {
        try {
            cluster.withAdmin(admin -> {
                // While its controller hangs, the broker still lists offsets, but takes no new producer.
                KafkaCalls.of(admin.describeMetadataQuorum().quorumInfo());
                return KafkaCalls.endOffsets(admin, List.of(topics.journal()));
            });
            failures.set(0);
        } catch (KafkaException e) {
            if (failures.incrementAndGet() == FAILURES_IN_A_ROW) {
                throw new IllegalStateException("The embedded Kafka does not answer; restart Vestnik", e);
            }
        }
    }
}
