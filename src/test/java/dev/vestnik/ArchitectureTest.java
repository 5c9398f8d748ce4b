package dev.vestnik;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may use only those before it. */
    private static final List<String> ORDER = List.of(
            "article",
            "rules",
            "source",
            "clean",
            "pipeline",
            "window",
            "render",
            "check",
            "kafka",
            "journal",
            "preview",
            "config",
            "ingest",
            "http",
            "status",
            "admin",
            "service",
            "cli");

    private static final String[] CORE = packages(ORDER.subList(0, ORDER.indexOf("kafka")));
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.vestnik");

    @Test
    void dependenciesPointOneWay() {
        assertThat(CLASSES.stream().map(type -> type.getPackageName()).distinct())
                .containsExactlyInAnyOrder(packages(ORDER));
        for (int i = 0; i < ORDER.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage("dev.vestnik." + ORDER.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(ORDER.subList(i + 1, ORDER.size())))
                    .check(CLASSES);
        }
    }

    @Test
    void theCoreKnowsNothingOfQuarkusOrKafka() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..",
                        "io.smallrye..",
                        "io.vertx..",
                        "io.netty..",
                        "io.micrometer..",
                        "jakarta..",
                        "org.apache.kafka..",
                        "org.jboss..")
                .check(CLASSES);
    }

    @Test
    void theCoreTakesItsTimeFromAClock() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Clock.class, "systemUTC")
                .check(CLASSES);
    }

    @Test
    void romeStaysWithinSourceAndRender() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.vestnik.source", "dev.vestnik.render")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.rometools..", "org.jdom2..")
                .check(CLASSES);
    }

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "dev.vestnik." + name).toArray(String[]::new);
    }
}
