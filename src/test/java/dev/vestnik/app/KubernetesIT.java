package dev.vestnik.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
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
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manifests as Kustomize builds them, read with Fabric8's model of Kubernetes. */
class KubernetesIT {
    private static List<HasMetadata> build(Path folder) {
        KubernetesSerialization yaml = new KubernetesSerialization();
        return Stream.of(Tools.run("kubectl", "kustomize", folder.toString()).split("(?m)^---$", -1))
                .map(document -> yaml.unmarshal(document, HasMetadata.class))
                .toList();
    }

    private static List<HasMetadata> withEveryComponent() throws IOException {
        Path folder = Workspace.folder("overlay");
        String k8s = folder.relativize(Path.of("k8s").toAbsolutePath()) + "/";
        Files.writeString(
                folder.resolve("kustomization.yaml"),
                Manual.page("k8s/kustomization.yaml")
                        .replaceAll("(?m)^# (components:|  - )", "$1")
                        .replaceAll("- (base|components/)", "- " + k8s + "$1"));
        return build(folder);
    }

    private static <T> T the(Class<T> kind, List<HasMetadata> resources) {
        return resources.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .findFirst()
                .orElseThrow();
    }

    /** The model keeps what it does not know as additional properties, at any depth. */
    private static List<String> unknownFields(Object value) throws ReflectiveOperationException {
        List<String> unknown = new ArrayList<>();
        if (value instanceof List<?> list) {
            for (Object element : list) {
                unknown.addAll(unknownFields(element));
            }
        } else if (value != null && value.getClass().getName().startsWith("io.fabric8")) {
            for (java.lang.reflect.Method getter : value.getClass().getMethods()) {
                if (getter.getName().equals("getAdditionalProperties")) {
                    ((Map<?, ?>) getter.invoke(value)).keySet().forEach(field -> unknown.add(field.toString()));
                } else if (getter.getName().startsWith("get")
                        && getter.getParameterCount() == 0
                        && getter.isAnnotationPresent(JsonProperty.class)) {
                    unknown.addAll(unknownFields(getter.invoke(value)));
                }
            }
        }
        return unknown;
    }

    @Test
    void everyFieldIsOneThatKubernetesKnows() throws Exception {
        List<HasMetadata> resources = withEveryComponent();
        assertThat(resources.stream().map(HasMetadata::getKind).distinct())
                .containsExactlyInAnyOrder(
                        "Deployment",
                        "Service",
                        "Ingress",
                        "ConfigMap",
                        "PodDisruptionBudget",
                        "NetworkPolicy",
                        "HorizontalPodAutoscaler",
                        "ServiceMonitor",
                        "KafkaTopic",
                        "KafkaUser");
        assertThat(unknownFields(resources.stream()
                        .filter(resource -> !resource.getApiVersion().contains("strimzi"))
                        .toList()))
                .isEmpty();
        assertThat(resources)
                .filteredOn(GenericKubernetesResource.class::isInstance)
                .allMatch(resource -> resource.getApiVersion().equals("kafka.strimzi.io/v1"));

        String misspelled = Manual.page("k8s/base/deployment.yaml").replace("readOnlyRootFilesystem", "readOnlyRoot");
        assertThat(unknownFields(new KubernetesSerialization().unmarshal(misspelled, HasMetadata.class)))
                .containsExactly("readOnlyRoot");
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
        assertThat(resources.stream()
                        .filter(resource -> resource.getKind().equals("KafkaTopic"))
                        .map(topic -> topic.getMetadata().getName()))
                .containsExactlyInAnyOrderElementsOf(topics);
        assertThat(Manual.page("k8s/components/strimzi/user.yaml"))
                .contains(topics.stream()
                        .map(topic -> "{type: topic, name: " + topic + "}")
                        .toList())
                .contains("{type: group, name: " + settings.topics().group() + "}");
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
    @ValueSource(ints = {9091, 9092, 9096, 9098, 9194, 9198})
    void theNetworkPolicyLetsVestnikReachManagedKafka(int port) {
        assertThat(the(NetworkPolicy.class, build(Path.of("k8s"))).getSpec().getEgress())
                .flatMap(rule -> rule.getPorts())
                .anyMatch(open ->
                        open.getEndPort() != null && open.getPort().getIntVal() <= port && port <= open.getEndPort());
    }
}
