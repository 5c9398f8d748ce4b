package dev.vestnik.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.connector.page.StoryHints;
import dev.vestnik.connector.page.StoryPage;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.pipeline.Pipeline;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.FakeNewsSite;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Program;
import dev.vestnik.testing.Replica;
import dev.vestnik.testing.Rss;
import dev.vestnik.testing.Setup;
import dev.vestnik.testing.Tools;
import dev.vestnik.testing.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Entities;

/** Reading stories from their pages: against Readability.js on one core, and a first round over a large site. */
public final class SitePages {
    private static final int FIRST_ROUND = 500;
    private static final Duration WARM_UP = Duration.ofSeconds(20);
    private static final Duration LEAST_MEASURED = Duration.ofSeconds(5);

    private SitePages() {}

    static void run(Rig rig) throws Exception {
        String given = System.getenv("BENCH_PAGES");
        Path pages = given == null ? generated(rig.corpus()) : Path.of(given);
        Path modules = Files.createDirectories(Path.of("target/readability")).toAbsolutePath();
        Tools.run("npm", "install", "--prefix", modules.toString(), "@mozilla/readability@0.6.0", "jsdom@26.1.0");
        List<String> ours = List.of(
                Program.JAVA, "-Xmx512m", "-cp", System.getProperty("java.class.path"), SitePages.class.getName());
        List<String> theirs = List.of(
                Tools.find("node"),
                Path.of("src/test/resources/bench/readability.js")
                        .toAbsolutePath()
                        .toString());
        Pairs.measure(rig.rounds(), () -> rate(ours, pages, modules), () -> rate(theirs, pages, modules))
                .atLeast(5, "Pages read on one core", "/s");
        firstRound(rig);
    }

    /** Prints how many pages a second it parses, finds the story in, and cleans. The arguments are as the script's. */
    public static void main(String[] arguments) throws IOException {
        List<JsonNode> pages = Event.JSON
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(Path.of(arguments[0]).toFile())
                .readAll();
        List<byte[]> bodies = pages.stream()
                .map(page -> page.get("html").asText().getBytes(UTF_8))
                .toList();
        Pipeline pipeline = Pipeline.timeless(new Setup().settings().sources().get("desk"), Clock.systemUTC());
        IntConsumer read = number -> {
            JsonNode page = pages.get(number % pages.size());
            String link = "https://news.example.org/n/" + number;
            FoundStory story = new StoryPage(
                            WebPage.parse(bodies.get(number % pages.size()), null, null, link),
                            new StoryHints(
                                    link,
                                    page.get("title").asText(),
                                    page.get("teaser").asText(),
                                    ""),
                            true)
                    .read(null);
            pipeline.process(
                    new SourceRecord(
                            null,
                            Newsroom.article("1").with("body", story.html()).bytes(),
                            Newsroom.START,
                            0,
                            0),
                    outcome -> {});
        };
        long start = System.nanoTime();
        for (int number = 0; Pairs.millisSince(start) < Long.parseLong(arguments[1]); number++) {
            read.accept(number);
        }
        start = System.nanoTime();
        int count = 0;
        while (count % pages.size() != 0 || Pairs.millisSince(start) < Long.parseLong(arguments[2])) {
            read.accept(count++);
        }
        System.out.println(count * 1000 / Pairs.millisSince(start));
    }

    private static double rate(List<String> reader, Path pages, Path modules) {
        List<String> command = new ArrayList<>(List.of(Tools.find("taskset"), "-c", "0"));
        command.addAll(reader);
        command.addAll(
                List.of(pages.toString(), Long.toString(WARM_UP.toMillis()), Long.toString(LEAST_MEASURED.toMillis())));
        try (Program program = new Program(
                command, Map.of("NODE_PATH", modules.resolve("node_modules").toString()), null)) {
            await().atMost(Duration.ofMinutes(10)).until(() -> !program.isAlive());
            assertThat(program.status()).as(program::log).isZero();
            return Double.parseDouble(program.out().strip());
        }
    }

    private static Path generated(Corpus corpus) {
        try (FakeSite server = new FakeSite()) {
            FakeNewsSite site = large(server, corpus, 50);
            return Workspace.file(
                    "pages.jsonl",
                    site.stories.values().stream()
                            .map(story -> Event.of("'teaser':''")
                                    .with("title", story.title)
                                    .with("html", site.page(story))
                                    .toString())
                            .collect(joining("\n")));
        }
    }

    /** A site whose pages have some 300 KB, most of it links to other stories, as real ones do. */
    private static FakeNewsSite large(FakeSite server, Corpus corpus, int stories) {
        FakeNewsSite site = new FakeNewsSite(server);
        String menu = IntStream.range(0, 1000)
                .mapToObj(n -> "<li class='menu-item'><a href='/n/9%s'><span>%s</span></a></li>"
                        .formatted(n, Entities.escape(corpus.sentence(n))))
                .collect(joining("", "<ul class=menu>", "</ul>"));
        for (int id = 0; id < stories; id++) {
            FakeNewsSite.Story story = site.add(id, Instant.now().minusSeconds(600L * (stories - id)));
            story.head = menu;
            story.text += IntStream.range(id * 20, id * 20 + 20)
                    .mapToObj(n -> "<p>" + Entities.escape(corpus.sentence(n)) + "</p>")
                    .collect(joining());
        }
        return site;
    }

    /** While the first round runs, another source publishes one story after another, each as soon as the last is in. */
    private static void firstRound(Rig rig) {
        try (FakeSite server = new FakeSite()) {
            FakeNewsSite site = large(server, rig.corpus(), FIRST_ROUND);
            server.answer(FakeSite.Answer.of(503, ""));
            Setup setup = rig.setup()
                    .source("site", "pages")
                    .set("sources.site.site", server.url())
                    .set("sources.site.poll.url", server.url() + "/rss.xml")
                    .set("sources.site.poll.every", "2s")
                    .feed("site", "site")
                    .set("feeds.main.sources", "desk");
            try (Replica replica =
                    rig.start(setup, Rig.tuned(List.of("-Xmx256m"))).awaitReady()) {
                AtomicInteger number = new AtomicInteger();
                DoubleSupplier delay = () -> {
                    String title = "Метка " + number.incrementAndGet();
                    long sent = System.nanoTime();
                    rig.publish(
                            setup.topic("desk"),
                            Stream.of(Event.article("m", Instant.now()).titled(title)));
                    await().pollDelay(Duration.ZERO)
                            .pollInterval(Duration.ofMillis(5))
                            .until(() -> replica.feed().titles().contains(title));
                    return Pairs.millisSince(sent);
                };
                List<Double> quiet =
                        DoubleStream.generate(delay).limit(150).boxed().toList().subList(50, 150);
                server.answer(site);
                long start = System.nanoTime();
                List<Double> busy = new ArrayList<>();
                while (server.requests.stream()
                        .noneMatch(request -> request.getRequestURI().getPath().equals("/n/0"))) {
                    assertThat(Pairs.millisSince(start)).isLessThan(300_000);
                    busy.add(delay.getAsDouble());
                }
                await().until(() -> Rss.channel(replica.get("/feeds/site.xml").body())
                                .items()
                                .size()
                        == FIRST_ROUND);
                Pairs.note(
                        "A first round over 500 pages of "
                                + site.page(site.stories.get(0)).getBytes(UTF_8).length / 1000
                                + " KB, in a heap of 256 MB",
                        "%.0f s",
                        Pairs.millisSince(start) / 1000);
                Pairs.note(
                        "Another source's story meanwhile, to its feed",
                        "median %.0f ms, worst %.0f ms; before the round %.0f and %.0f ms",
                        Pairs.median(busy),
                        Collections.max(busy),
                        Pairs.median(quiet),
                        Collections.max(quiet));
            }
        }
    }
}
