package dev.vestnik.desk.web;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.vestnik.desk.status.FeedStatus;
import dev.vestnik.desk.status.Rejection;
import dev.vestnik.desk.status.RepeatedParts;
import dev.vestnik.desk.status.SourceStatus;
import dev.vestnik.desk.status.StoryStatus;
import dev.vestnik.testing.Endpoints;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.InProcessService;
import io.quarkus.test.junit.QuarkusTest;
import io.vertx.ext.web.Router;
import jakarta.inject.Inject;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds the document at {@code /q/openapi} to the running service. */
@QuarkusTest
class OpenApiTest {
    /** Every answer has these, or HTTP itself defines them. */
    private static final Set<String> USUAL_HEADERS = Set.of("date", "content-type", "content-length");

    @Inject
    InProcessService running;

    @Inject
    Router publicRouter;

    private Endpoints service;
    private JsonNode document;

    @BeforeEach
    void fetch() throws IOException {
        service = running.endpoints();
        document = Event.JSON.readTree(service.manage("/q/openapi?format=json").body());
    }

    /** Each as "METHOD /path". */
    private List<String> described(boolean isPublic) {
        return document.get("paths")
                .propertyStream()
                .filter(path -> isServed(path.getValue(), isPublic))
                .flatMap(path -> names(path.getValue())
                        .filter(key -> !key.equals("servers"))
                        .map(method -> method.toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .toList();
    }

    private boolean isServed(JsonNode path, boolean isPublic) {
        return (path.has("servers") ? path : document)
                .get("servers")
                .findValuesAsText("description")
                .contains(isPublic ? "The public port" : "The management port");
    }

    private static Stream<String> names(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey);
    }

    /** Quarkus's own routes and the filters are for any method, or under /q. */
    private static Stream<String> registered(Router router) {
        return router.getRoutes().stream()
                .filter(route -> route.getPath() != null
                        && route.methods() != null
                        && !route.getPath().startsWith("/q/"))
                .flatMap(route -> route.methods().stream()
                        .map(method -> method + " " + route.getPath().replaceAll(":(\\w+)", "{$1}")))
                .distinct();
    }

    private static Stream<String> annotated() {
        return new ClassFileImporter()
                .importPath("target/classes").stream()
                        .filter(type -> type.isAnnotatedWith(jakarta.ws.rs.Path.class))
                        .flatMap(type -> type.getMethods().stream())
                        .flatMap(method -> method.getAnnotations().stream()
                                .filter(verb -> verb.getRawType().isAnnotatedWith(jakarta.ws.rs.HttpMethod.class))
                                .map(verb -> verb.getRawType().getSimpleName() + " "
                                        + method.getOwner()
                                                .getAnnotationOfType(jakarta.ws.rs.Path.class)
                                                .value()
                                        + method.tryGetAnnotationOfType(jakarta.ws.rs.Path.class)
                                                .map(path -> "/" + path.value())
                                                .orElse("")));
    }

    @Test
    void thePublicPortsRoutesAreDescribedAndNoOthers() {
        assertThat(Stream.concat(annotated(), registered(publicRouter)))
                .containsExactlyInAnyOrderElementsOf(described(true));
    }

    @Test
    void theManagementPortsRoutesAreDescribedAndNoOthers() {
        Map<Boolean, List<String>> ofQuarkus =
                described(false).stream().collect(Collectors.partitioningBy(route -> route.contains("/q/")));
        assertThat(registered(running.managementRouter())).containsExactlyInAnyOrderElementsOf(ofQuarkus.get(false));
        assertThat(ofQuarkus.get(true))
                .isNotEmpty()
                .allMatch(route ->
                        service.manage(route.substring("GET ".length())).statusCode() == 200);
    }

    @Test
    void everyRouteAnswersABareRequestWithAStatusThatIsDescribed() {
        for (boolean isPublic : List.of(true, false)) {
            for (String route : described(isPublic)) {
                String[] parts = route.split(" ", 2);
                String path = parts[1].replace("{name}", "main").replace("{file}", "none.xml");
                int status = Endpoints.request(
                                parts[0],
                                isPublic ? service.url(path) : service.managementUrl(path),
                                HttpResponse.BodyHandlers.discarding())
                        .statusCode();
                assertThat(names(document.get("paths")
                                .get(parts[1])
                                .get(parts[0].toLowerCase(Locale.ROOT))
                                .get("responses")))
                        .as(route)
                        .containsAnyOf(Integer.toString(status), "default");
            }
        }
    }

    @Test
    void theDocumentIsYamlUnlessJsonIsAskedFor() {
        assertThat(service.manage("/q/openapi").body()).contains("\nopenapi: 3");
        assertThat(document.get("openapi").asText()).startsWith("3");
    }

    @Test
    void aFeedsHeadersAreDescribed() {
        assertThat(service.get("/feeds/main.xml", "Accept-Encoding", "gzip").headers().map().keySet().stream()
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .filter(name -> !USUAL_HEADERS.contains(name)))
                .containsExactlyInAnyOrderElementsOf(names(document.at("/components/responses/Feed/headers"))
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .toList());
    }

    @Test
    void everySchemaHasTheFieldsOfItsRecord() {
        Map<String, Set<String>> records = new HashMap<>();
        Stream.of(FeedStatus.class, SourceStatus.class, Rejection.class, StoryStatus.class, RepeatedParts.class)
                .forEach(type -> collect(type, records));
        assertThat(document.at("/components/schemas")
                        .propertyStream()
                        .collect(toMap(
                                Map.Entry::getKey,
                                schema -> names(schema.getValue().get("properties"))
                                        .collect(toSet()))))
                .isEqualTo(records);
    }

    private static void collect(Type type, Map<String, Set<String>> records) {
        if (type instanceof ParameterizedType list) {
            collect(list.getActualTypeArguments()[0], records);
        } else if (type instanceof Class<?> record && record.isRecord()) {
            List<RecordComponent> fields = Stream.of(record.getRecordComponents())
                    .filter(field -> !field.getAccessor().isAnnotationPresent(JsonIgnore.class))
                    .toList();
            records.put(
                    record.getSimpleName(),
                    fields.stream().map(RecordComponent::getName).collect(toSet()));
            fields.forEach(field -> collect(field.getGenericType(), records));
        }
    }
}
