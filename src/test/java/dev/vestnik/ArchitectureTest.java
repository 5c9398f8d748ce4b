package dev.vestnik;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may use only those before it. */
    private static final List<String> ORDER = List.of(
            "article",
            "rules",
            "source",
            "source.json",
            "source.rss",
            "clean",
            "clean.date",
            "clean.media",
            "clean.html",
            "clean.body",
            "clean.title",
            "pipeline",
            "window.history",
            "window",
            "render.snapshot",
            "render.xml",
            "render",
            "render.profile",
            "fetch",
            "check",
            "poll.compare",
            "poll.api",
            "poll.document",
            "poll",
            "discovery",
            "kafka",
            "journal",
            "preview",
            "config",
            "ingest",
            "connector",
            "http",
            "status",
            "takedown",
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
                .resideOutsideOfPackages("dev.vestnik.source.rss", "dev.vestnik.render..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.rometools..", "org.jdom2..")
                .check(CLASSES);
    }

    @Test
    void packagesAreSmallAndNoTwoClassesShareAName() throws IOException {
        List<Path> files = sources().stream()
                .filter(file -> !file.endsWith("package-info.java"))
                .toList();
        assertThat(files).extracting(Path::getFileName).doesNotHaveDuplicates();
        files.stream()
                .filter(file -> !file.getParent().endsWith("article"))
                .collect(Collectors.groupingBy(Path::getParent))
                .forEach((folder, classes) -> assertThat(classes).hasSizeLessThan(20));
    }

    /** Help texts may quote Russian, and a character class is no word. */
    @Test
    void russianWordsAreInTheWordListsAlone() throws IOException {
        Pattern notWords = Pattern.compile("(?s)/\\*.*?\\*/|(?m:^\\s*//[^\\n]*)|\\[[^\\[\\]\\s]*]");
        for (Path file : sources()) {
            if (!file.getParent().endsWith("cli")) {
                assertThat(notWords.matcher(Workspace.text(file)).replaceAll(""))
                        .as(file.toString())
                        .doesNotContainPattern("\\p{IsCyrillic}{2}");
            }
        }
    }

    @Test
    void theManualListsEveryPackageInOrder() {
        assertThat(Manual.page("docs/architecture.md"))
                .containsSubsequence(
                        ORDER.stream().map(name -> "| `" + name + "` |").toList());
    }

    private static List<Path> sources() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "dev.vestnik." + name).toArray(String[]::new);
    }
}
