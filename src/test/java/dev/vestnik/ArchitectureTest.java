package dev.vestnik;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Timer;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may use only those before it. */
    private static final List<String> ORDER = List.of(
            "support",
            "model",
            "model.rules",
            "platform",
            "platform.kafka",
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
            "journal",
            "journal.write",
            "journal.reclean",
            "journal.intake",
            "outlet.snapshot",
            "outlet.xml",
            "outlet",
            "outlet.profile",
            "outlet.http",
            "connector.fetch",
            "connector.page.data",
            "connector.page.outline",
            "connector.page",
            "connector.poll.compare",
            "connector.poll.api",
            "connector.poll.document",
            "connector.poll.pages",
            "connector.poll",
            "connector.discovery",
            "connector",
            "connector.webhook",
            "check",
            "check.deep",
            "desk.preview",
            "desk.status",
            "desk.takedown",
            "desk.web",
            "app.config",
            "app",
            "app.monitoring",
            "app.demo",
            "app.init",
            "app.cli");

    /** The top-level packages: the stages that a story passes, in that order, and then what stands beside them. */
    private static final List<String> STAGES = List.of(
            "connector",
            "source",
            "clean",
            "pipeline",
            "journal",
            "window",
            "outlet",
            "desk",
            "check",
            "model",
            "support",
            "platform",
            "app");

    /** These join the core to Quarkus and Kafka. */
    private static final Pattern OUTSIDE_CORE =
            Pattern.compile("(platform|journal|desk|app)(\\..*)?|outlet\\.http|connector(\\.webhook)?");

    private static final String[] CORE = packages(
            ORDER.stream().filter(OUTSIDE_CORE.asMatchPredicate().negate()).toList());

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
    void romeStaysWithinSourceAndOutlet() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.vestnik.source.rss", "dev.vestnik.outlet..")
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
                .filter(file -> !file.getParent().endsWith("model"))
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
    void theManualListsTheStagesInOrderAndEveryPackage() {
        assertThat(ORDER.stream().map(name -> name.split("\\.", 2)[0]).distinct())
                .hasSizeLessThanOrEqualTo(13)
                .containsExactlyInAnyOrderElementsOf(STAGES);
        assertThat(Manual.page("docs/architecture.md"))
                .containsSubsequence(
                        STAGES.stream().map(name -> "| `" + name + "` |").toList())
                .contains(ORDER.stream().map(name -> "`" + name + "`").toList());
    }

    @Test
    void topLevelPackagesFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("dev.vestnik.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    /** A shutdown hook has to be a thread. */
    @Test
    void backgroundWorkComesFromQuarkus() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Teardown")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Executors.class, Timer.class)
                .orShould()
                .callConstructorWhere(DescribedPredicate.describe(
                        "a thread is made", call -> call.getTargetOwner().isAssignableTo(Thread.class)))
                .check(CLASSES);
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
