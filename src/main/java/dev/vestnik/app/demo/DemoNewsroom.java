package dev.vestnik.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.vestnik.app.Launch;
import dev.vestnik.app.config.Settings;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.desk.web.Login;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.outlet.Feed;
import dev.vestnik.outlet.SubFeedAddress;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.platform.kafka.Publisher;
import dev.vestnik.support.Resources;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Plays the editorial systems of a small town's paper. They reach Vestnik as real ones do: through Kafka or a webhook. */
@Singleton
class DemoNewsroom {
    private static final ArticleKey BROADCAST = new ArticleKey("desk", "live");

    /** In the sample files, <code>{{-90}}</code> stands for the time 90 minutes ago. */
    private static final Pattern MINUTES_FROM_NOW = Pattern.compile("\\{\\{([+-]\\d+)}}");

    private static final Duration ENTRY_PAUSE = Duration.ofSeconds(3);
    private static final int ENTRIES_A_STORY = 7;

    /** Entries reuse their ids after this many, so that the demo can run for days. */
    private static final int MOST_ENTRIES = 1000;

    private final Settings settings;
    private final Clock clock;
    private final Publisher publisher;
    private final BackgroundTasks tasks;
    private final String deskUrl;
    private int entries;

    DemoNewsroom(
            Settings settings,
            Clock clock,
            Publisher publisher,
            BackgroundTasks tasks,
            @ConfigProperty(name = "quarkus.management.port") int deskPort) {
        this.settings = settings;
        this.clock = clock;
        this.publisher = publisher;
        this.tasks = tasks;
        this.deskUrl = "http://127.0.0.1:" + deskPort + "/";
    }

    static String dated(String template, Clock clock) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        return MINUTES_FROM_NOW
                .matcher(template)
                .replaceAll(time -> now.plus(Long.parseLong(time.group(1)), ChronoUnit.MINUTES)
                        .toString());
    }

    /** Publishes the past days' stories, keeps publishing, and has an editor take one story down. */
    void open(@Observes Launch.Ready event, Launch launch) {
        if (!launch.isDemo()) {
            return;
        }
        tasks.once("demo", () -> {
            Login login = requireNonNull(settings.desk().login());
            String hook = settings.mainFeed().publicUrl() + "/hooks/blog";
            String secret = settings.connectors().stream()
                    .flatMap(connector -> Stream.ofNullable(connector.secret()))
                    .findFirst()
                    .orElseThrow();
            publish(Resources.text("demo/desk.jsonl"));
            publisher.flush();
            postUntilTaken(hook, "Bearer " + secret, dated(Resources.text("demo/blog.json"), clock));
            tasks.repeat("demo's broadcast", ENTRY_PAUSE, this::publishNext);
            announce(login, hook + ", with the bearer token " + secret);
            postUntilTaken(
                    deskUrl + "api/takedowns", SiteClient.basic(login.joined()), Resources.text("demo/takedown.json"));
        });
    }

    private void announce(Login login, String webhook) {
        Feed main = settings.mainFeed();
        Map<String, Object> lines = new LinkedHashMap<>();
        lines.put("Feed", main.url());
        lines.put("Broadcast", SubFeedAddress.of(main, BROADCAST));
        settings.feeds().values().stream()
                .filter(feed -> !feed.profile().outlet().equals(main.profile().outlet()))
                .forEach(feed -> lines.putIfAbsent(feed.profile().outlet(), feed.url()));
        lines.put("Status", deskUrl);
        lines.put("Login", login.username() + " / " + login.password() + ", to take stories down");
        lines.put("Webhook", webhook);
        lines.put("Kafka", settings.cluster());
        System.out.print(lines.entrySet().stream()
                .map(line -> "  %-12s %s\n".formatted(line.getKey(), line.getValue()))
                .collect(joining("", "Vestnik's demo is running. Ctrl-C stops it.\n\n", "")));
    }

    private void publishNext() {
        int id = entries % MOST_ENTRIES + 1;
        publish(JsonNodeFactory.instance
                .objectNode()
                .put("type", "live-entry")
                .put("articleId", BROADCAST.id())
                .put("id", id)
                .put("publishedAt", "{{+0}}")
                .put("link", "/live/flood#" + id)
                .put("body", line("broadcast.txt", entries))
                .toString());
        if (++entries % ENTRIES_A_STORY == 0) {
            publish(line("upcoming.jsonl", entries / ENTRIES_A_STORY - 1));
        }
    }

    private static String line(String file, int number) {
        List<String> lines = Resources.text("demo/" + file).lines().toList();
        return lines.get(number % lines.size());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The demo has no use for a receipt.
    private void publish(String template) {
        Source source = requireNonNull(settings.sources().get(BROADCAST.source()));
        source.decoder()
                .split(
                        dated(template, clock).getBytes(UTF_8),
                        part -> publisher.send(source.topic(), part.key(), part.value()));
    }

    /** Repeats the POST until it succeeds: the ports may not be open yet, or the story to take down not known. */
    private static void postUntilTaken(String url, String authorization, String body) throws InterruptedException {
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .header("Authorization", authorization)
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        while (http.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .handle((reply, failure) -> failure != null || reply.statusCode() >= 300)
                .join()) {
            Thread.sleep(200);
        }
    }
}
