package dev.vestnik.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.app.config.ConfigLayers;
import dev.vestnik.app.config.Settings;
import dev.vestnik.app.config.SettingsReader;
import dev.vestnik.testing.Broker;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Tools;
import dev.vestnik.testing.Workspace;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServicePort;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPBackendRef;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPRoute;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPRouteRule;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.strimzi.api.kafka.model.topic.KafkaTopic;
import io.strimzi.api.kafka.model.user.KafkaUser;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The manifests as Kustomize builds them, read with Fabric8's and Strimzi's models. */
class KubernetesIT {
    private static final KubernetesSerialization YAML = new KubernetesSerialization();
    private static final Map<String, Class<? extends HasMetadata>> STRIMZI_KINDS =
            Map.of("KafkaTopic", KafkaTopic.class, "KafkaUser", KafkaUser.class);

    private static HasMetadata read(String document) {
        HasMetadata resource = YAML.unmarshal(document, HasMetadata.class);
        Class<? extends HasMetadata> model = STRIMZI_KINDS.get(resource.getKind());
        if (model == null) {
            return resource;
        }
        // Strimzi's classes take any version, and report their own.
        assertThat(resource.getApiVersion()).isEqualTo("kafka.strimzi.io/v1");
        return YAML.unmarshal(document, model);
    }

    private static List<HasMetadata> readAll(String documents) {
        return Stream.of(documents.split("(?m)^---$", -1))
                .map(KubernetesIT::read)
                .toList();
    }

    private static List<HasMetadata> build(Path folder) {
        return readAll(Tools.run("kubectl", "kustomize", folder.toString()));
    }

    /** Builds a user's overlay: a copy of the one in k8s with every component, and a namespace. */
    private static List<HasMetadata> withEveryComponent() throws IOException {
        Path folder = Workspace.folder("overlay");
        String k8s = folder.relativize(Path.of("k8s").toAbsolutePath()) + "/";
        Files.writeString(
                folder.resolve("kustomization.yaml"),
                Manual.page("k8s/kustomization.yaml")
                                .replaceAll("(?m)^# (components:|  - )", "$1")
                                .replaceAll("- (base|components/)", "- " + k8s + "$1")
                        + "namespace: news\n");
        return build(folder);
    }

    private static <T> T the(Class<T> kind, List<HasMetadata> resources) {
        return resources.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .findFirst()
                .orElseThrow();
    }

    /** The models keep what they do not know as additional properties, at any depth. */
    private static Set<String> unknownFields(Object value) throws ReflectiveOperationException {
        Set<String> unknown = new HashSet<>();
        if (value instanceof List<?> list) {
            for (Object element : list) {
                unknown.addAll(unknownFields(element));
            }
        } else if (value != null && value.getClass().getName().matches("io\\.(fabric8|strimzi)\\..*")) {
            for (Method getter : value.getClass().getMethods()) {
                if (getter.getName().equals("getAdditionalProperties")) {
                    ((Map<?, ?>) getter.invoke(value)).keySet().forEach(field -> unknown.add(field.toString()));
                } else if (getter.getName().startsWith("get") && getter.getParameterCount() == 0) {
                    unknown.addAll(unknownFields(getter.invoke(value)));
                }
            }
        }
        return unknown;
    }

    @Test
    void everyFieldIsOneThatItsModelKnows() throws Exception {
        List<HasMetadata> resources = Stream.of(
                        build(Path.of("k8s")), build(Path.of("k8s/strimzi-topics")), withEveryComponent())
                .flatMap(List::stream)
                .toList();
        assertThat(resources.stream().map(HasMetadata::getKind).distinct())
                .containsExactlyInAnyOrder(
                        "Deployment",
                        "Service",
                        "Ingress",
                        "HTTPRoute",
                        "ConfigMap",
                        "PodDisruptionBudget",
                        "NetworkPolicy",
                        "HorizontalPodAutoscaler",
                        "ServiceMonitor",
                        "PrometheusRule",
                        "KafkaTopic",
                        "KafkaUser");
        assertThat(resources)
                .as("a kind or version without a model")
                .noneMatch(GenericKubernetesResource.class::isInstance);
        assertThat(unknownFields(resources)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "base/deployment.yaml, readOnlyRootFilesystem",
        "components/gateway/route.yaml, sectionName",
        "components/monitoring/service-monitor.yaml, interval",
        "strimzi-topics/topics.yaml, partitions",
        "components/strimzi/user.yaml, operations"
    })
    void aMisspelledFieldIsFound(String file, String field) throws Exception {
        String misspelled = Manual.page("k8s/" + file).replace(field + ":", "misspelled:");
        assertThat(unknownFields(readAll(misspelled))).containsExactly("misspelled");
    }

    @Test
    void theIngressHasAClass() {
        assertThat(the(Ingress.class, build(Path.of("k8s"))).getSpec().getIngressClassName())
                .isNotBlank();
    }

    @Test
    void theGatewaysRouteReplacesTheIngressAndLeadsOnlyToThePublicPort() throws IOException {
        List<HasMetadata> resources = withEveryComponent();
        assertThat(resources).noneMatch(Ingress.class::isInstance);
        Service service = the(Service.class, resources);
        ServicePort open = service.getSpec().getPorts().stream()
                .filter(port -> port.getName().equals("http"))
                .findFirst()
                .orElseThrow();
        assertThat(the(HTTPRoute.class, resources).getSpec().getRules())
                .flatMap(HTTPRouteRule::getBackendRefs)
                .extracting(HTTPBackendRef::getName, HTTPBackendRef::getPort)
                .containsExactly(tuple(service.getMetadata().getName(), open.getPort()));
    }

    @Test
    void thePrometheusRuleHoldsExactlyTheRuleFile() throws IOException {
        assertThat(YAML.convertValue(
                        the(PrometheusRule.class, withEveryComponent()).getSpec(), JsonNode.class))
                .isEqualTo(Manual.yaml("deploy/prometheus/alerts.yaml"));
    }

    @Test
    void strimzisTopicsAndRightsAreThoseOfTheConfiguration() throws IOException {
        List<HasMetadata> resources = withEveryComponent();
        Settings settings = SettingsReader.read(new ConfigLayers(
                "ConfigMap", the(ConfigMap.class, resources).getData().get("vestnik.yaml"), Map.of(), Map.of()));
        List<String> topics = Stream.concat(
                        Stream.of(settings.topics().journal(), settings.topics().rejected()),
                        settings.topics().sources().stream())
                .toList();
        assertThat(topicsIn(build(Path.of("k8s/strimzi-topics"))))
                .extracting(topic -> topic.getSpec().getTopicName())
                .containsExactlyInAnyOrderElementsOf(topics);
        assertThat(Manual.page("k8s/components/strimzi/user.yaml"))
                .contains(topics.stream()
                        .map(topic -> "{type: topic, name: " + topic + "}")
                        .toList())
                .contains("{type: group, name: " + settings.topics().group() + "}");
    }

    /** A resource that an upgrade left out would be pruned, and the Topic Operator would delete its topic. */
    @Test
    void neitherDeletingNorUpgradingTheApplicationDeletesATopic() throws IOException {
        List<String> released = List.of("vestnik.journal", "vestnik.rejected", "desk.events");
        assertThat(topicsIn(withEveryComponent()))
                .allSatisfy(topic ->
                        assertThat(topic.getMetadata().getAnnotations()).containsEntry("strimzi.io/managed", "false"))
                .extracting(topic -> topic.getMetadata().getName())
                .containsExactlyInAnyOrderElementsOf(released);
        assertThat(topicsIn(build(Path.of("k8s/strimzi-topics"))))
                .extracting(topic -> topic.getMetadata().getName())
                .doesNotContainAnyElementsOf(released);
    }

    private static List<KafkaTopic> topicsIn(List<HasMetadata> resources) {
        return resources.stream()
                .filter(KafkaTopic.class::isInstance)
                .map(KafkaTopic.class::cast)
                .toList();
    }

    @Test
    void theManualSaysWhatStrimzisClusterNeeds() {
        assertThat(Manual.page("docs/kubernetes.md"))
                .containsSubsequence("authorization:", "type: simple", "topicOperator", "userOperator");
    }

    @Test
    void theApplicationRunsWithThePodsConfigurationAndAnswersItsProbes() {
        List<HasMetadata> resources = build(Path.of("k8s"));
        PodSpec pod = the(Deployment.class, resources).getSpec().getTemplate().getSpec();
        Container container = pod.getContainers().get(0);
        assertThat(pod.getEnableServiceLinks()).isFalse();
        assertThat(the(Ingress.class, resources).getSpec().getRules())
                .flatMap(rule -> rule.getHttp().getPaths())
                .extracting(path -> path.getBackend().getService().getPort().getName())
                .containsOnly("http");

        Map<String, String> environment =
                new HashMap<>(Map.of("KAFKA_BOOTSTRAP_SERVERS", Broker.shared().address()));
        container.getEnv().forEach(variable -> environment.put(variable.getName(), variable.getValue()));
        assertThat(environment).containsKey("MALLOC_ARENA_MAX");
        assertThat(environment.get("JAVA_OPTS")).contains("ActiveProcessorCount");
        Path config = Workspace.file(
                "vestnik.yaml", the(ConfigMap.class, resources).getData().get("vestnik.yaml"));
        try (Replica replica = new Replica(
                        List.of(environment.get("JAVA_OPTS").split(" ", -1)), environment, "serve", "--config", config)
                .awaitReady()) {
            for (Probe probe :
                    List.of(container.getStartupProbe(), container.getReadinessProbe(), container.getLivenessProbe())) {
                assertThat(probe.getHttpGet().getPort().getStrVal()).isEqualTo("management");
                assertThat(replica.manage(probe.getHttpGet().getPath()).statusCode())
                        .isEqualTo(200);
            }
            assertThat(replica.feed().text("title")).isEqualTo("Заречный вестник");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {9091, 9092, 9093, 9096, 9098, 9194, 9198})
    void theNetworkPolicyLetsVestnikReachManagedKafkaEvenWherePortRangesAreIgnored(int port) {
        assertThat(the(NetworkPolicy.class, build(Path.of("k8s"))).getSpec().getEgress())
                .flatMap(rule -> rule.getPorts())
                .anyMatch(open -> open.getPort().getIntVal() == port);
    }
}
