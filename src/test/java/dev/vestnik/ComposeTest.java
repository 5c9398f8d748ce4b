package dev.vestnik;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.model.Horizon;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.testing.Manual;
import org.junit.jupiter.api.Test;

/** Holds {@code deploy/compose.yaml} to what Vestnik asks of a cluster and of a container. */
class ComposeTest {
    private final JsonNode broker = Manual.yaml("deploy/compose.yaml").at("/services/kafka/environment");

    @Test
    void aTopicThatAProducerMakesHasTheSettingsOfASourceTopic() {
        assertThat(broker.path("KAFKA_LOG_RETENTION_MS").asLong()).isEqualTo(Horizon.RETENTION.toMillis());
        assertThat(broker.path("KAFKA_MESSAGE_MAX_BYTES").asInt()).isEqualTo(Cluster.LARGEST_MESSAGE);
        assertThat(broker.path("KAFKA_LOG_MESSAGE_TIMESTAMP_TYPE").asText()).isEqualTo("LogAppendTime");
    }

    @Test
    void vestnikHasAsLongToStopAsInKubernetes() {
        int seconds = Manual.yaml("k8s/base/deployment.yaml")
                .at("/spec/template/spec/terminationGracePeriodSeconds")
                .asInt();
        assertThat(Manual.yaml("deploy/compose.yaml")
                        .at("/services/vestnik/stop_grace_period")
                        .asText())
                .isEqualTo(seconds + "s");
    }

    @Test
    void theLoneBrokerFlushesEveryWrite() {
        assertThat(broker.path("KAFKA_LOG_FLUSH_INTERVAL_MESSAGES").asInt()).isEqualTo(1);
    }
}
