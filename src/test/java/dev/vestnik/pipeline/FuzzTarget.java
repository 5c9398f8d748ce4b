package dev.vestnik.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.app.config.Settings;
import dev.vestnik.check.FeedCheck;
import dev.vestnik.clean.HouseStyle;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.connector.page.SelectorLearner;
import dev.vestnik.connector.page.StoryHints;
import dev.vestnik.connector.page.StoryPage;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.journal.JournalFormat;
import dev.vestnik.model.Change;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.outlet.profile.YandexProfile;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Manual;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Workspace;
import dev.vestnik.window.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jsoup.select.Selector;

/**
 * What must hold for any bytes: no event breaks the pipeline, the journal keeps what it is given, and the feed is
 * well-formed. The first byte says what the rest is. {@code mvn verify -Pfuzz} runs Jazzer on it.
 */
public final class FuzzTarget {
    static final Path CASES = Path.of("src/test/resources/fuzz");

    private static final List<String> TARGETS = List.of(
            "native",
            "wordpress",
            "ninjs",
            "rss",
            "ghost",
            "check",
            "body",
            "title",
            "description",
            "link",
            "publishedAt",
            "ghost-api",
            "strapi",
            "markdown",
            "page");
    private static final String ONLY = System.getProperty("fuzz.only", "all");
    private static final Settings SETTINGS = Manual.withMapping("ghost")
            .source("native", "native")
            .source("wordpress", "wordpress")
            .source("ninjs", "ninjs")
            .source("rss", "rss")
            .source("ghost-api", "ghost")
            .source("strapi", "strapi")
            .source("pages", "pages")
            .set("sources.pages.poll.url", "https://news.example.org/rss.xml")
            .set("sources.strapi.link-template", "/n/{id}")
            .set("sources.ninjs.link-template", "/n/{id}")
            .set("sources.native.publisher-names", "Вестник")
            .set("sources.rss.charset", "koi8-r")
            .set("feeds.main.sources", "native,wordpress,ninjs,rss,ghost,ghost-api,strapi,pages")
            .feed("dzen", "native,rss")
            .set("feeds.dzen.profile", "dzen")
            .settings();
    private static final Clock CLOCK = Clock.fixed(Newsroom.START, ZoneOffset.UTC);
    private static final Map<String, Pipeline> PIPELINES = SETTINGS.sources().values().stream()
            .collect(toMap(Source::name, source -> Pipeline.timeless(source, CLOCK)));
    private static final FeedCheck CHECK =
            new FeedCheck(new YandexProfile().requirements(), HouseStyle.plain("", null, ZoneOffset.UTC), CLOCK);

    private FuzzTarget() {}

    /** The letter a is the first target, b the second, and so on. Returns how many items the feed has. */
    static int run(byte[] data) {
        if (data.length == 0) {
            return 0;
        }
        String target = ONLY.equals("all") ? TARGETS.get(Math.floorMod(data[0] - 'a', TARGETS.size())) : ONLY;
        byte[] payload = Arrays.copyOfRange(data, 1, data.length);
        if (target.equals("check")) {
            CHECK.check("feed", payload, false);
            return 0;
        }
        if (target.equals("page")) {
            return run("pages", pageEvent(payload));
        }
        boolean isField = !PIPELINES.containsKey(target);
        Event story = Newsroom.article("1").with("bodyFormat", target.equals("markdown") ? "markdown" : "html");
        byte[] value = isField
                ? story.with(target.replace("markdown", "body"), new String(payload, UTF_8))
                        .bytes()
                : payload;
        return run(isField ? "native" : target, value);
    }

    /** Reads the bytes as a story's page, alone and with the selector that is learnt from it, and makes an event of the text. */
    private static byte[] pageEvent(byte[] html) {
        String link = "https://news.example.org/n/1";
        StoryPage page = new StoryPage(
                WebPage.parse(html, null, null, link),
                new StoryHints(link, "Паром вышел в рейс", "Паром вышел в первый рейс после зимы.", ""),
                true);
        FoundStory alone = page.read(null);
        FoundStory selected = page.read(
                Selector.evaluatorOf(SelectorLearner.learn(List.of(page)).orElse("div")));
        return Newsroom.article("1")
                .with("body", alone.followedBy(selected).html())
                .with("author", alone.author())
                .with("page", Map.of("base", alone.cover()))
                .bytes();
    }

    private static int run(String source, byte[] value) {
        Window window = Window.timeless(CLOCK);
        PIPELINES.get(source).process(new SourceRecord("key", value, CLOCK.instant(), 0, 0), outcome -> {
            Change change = outcome.change();
            assertThat(change.findings()).noneMatch(finding -> finding.rule().equals(Rule.EVENT_UNPROCESSABLE.id()));
            assertThat(outcome.original().get()).isNotNull();
            try {
                assertThat(JournalFormat.read(JournalFormat.write(change)).change())
                        .isEqualTo(change);
            } catch (IOException e) {
                throw new AssertionError(e);
            }
            window.apply(List.of(change));
        });
        return SETTINGS.feeds().values().stream()
                .mapToInt(feed -> Rss.channel(new FeedRenderer(feed, window, Runnable::run)
                                .rendered()
                                .join()
                                .snapshot()
                                .plain()
                                .copy())
                        .items()
                        .size())
                .sum();
    }

    /** Loads and instruments the classes, which takes longer than one input is allowed. */
    public static void fuzzerInitialize() throws IOException {
        FuzzCasesTest.cases().forEach(input -> run(Workspace.bytes(input)));
    }

    public static void fuzzerTestOneInput(byte[] data) {
        run(data);
    }

    /**
     * Takes the number of seconds, and a target to keep to or {@code all}. A failing input is left in {@code target/fuzz}; add it to the cases once it is
     * mended.
     */
    public static void main(String[] arguments) throws Exception {
        Path corpus = Files.createDirectories(Path.of("target/fuzz/corpus"));
        System.exit(new ProcessBuilder(
                        Program.JAVA,
                        "-Xmx512m",
                        "-Dfuzz.only=" + arguments[1],
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + FuzzTarget.class.getName(),
                        "--instrumentation_includes=dev.vestnik.**:org.jsoup.parser.**",
                        "--reproducer_path=target/fuzz",
                        // In Jazzer 0.30 this hook throws on every XMLReader.parse.
                        "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.XmlParserSsrfGuidance",
                        "-artifact_prefix=target/fuzz/",
                        "-max_total_time=" + arguments[0],
                        "--keep_going=10",
                        "-timeout=10",
                        "-max_len=4096",
                        corpus.toString(),
                        CASES.toString())
                .inheritIO()
                .start()
                .waitFor());
    }
}
