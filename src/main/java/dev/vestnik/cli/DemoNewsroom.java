package dev.vestnik.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.vestnik.article.ArticleKey;
import dev.vestnik.config.Login;
import dev.vestnik.config.Settings;
import dev.vestnik.kafka.Publisher;
import dev.vestnik.pipeline.Source;
import dev.vestnik.rules.Resources;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Plays the editorial systems of a small town's paper. They reach Vestnik as real ones do: through Kafka or a webhook. */
final class DemoNewsroom implements AutoCloseable {
    static final ArticleKey BROADCAST = new ArticleKey("desk", "live");

    /** In the sample files, <code>{{-90}}</code> stands for the time 90 minutes ago. */
    private static final Pattern MINUTES_FROM_NOW = Pattern.compile("\\{\\{([+-]\\d+)}}");

    private static final int ENTRY_SECONDS = 3;
    private static final int STORY_SECONDS = 20;

    /** Entries reuse their ids after this many, so that the demo can run for days. */
    private static final int MOST_ENTRIES = 1000;

    private final Settings settings;
    private final Clock clock;
    private final Publisher publisher;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final List<String> remarks = resource("broadcast.txt").lines().toList();
    private final List<String> upcoming = resource("upcoming.jsonl").lines().toList();
    private int entries;
    private int stories;

    DemoNewsroom(Settings settings, Clock clock) {
        this.settings = settings;
        this.clock = clock;
        this.publisher = new Publisher(() -> settings.cluster().producer(16 * 1024));
    }

    static String resource(String name) {
        return Resources.text("demo/" + name);
    }

    static String dated(String template, Clock clock) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        return MINUTES_FROM_NOW
                .matcher(template)
                .replaceAll(time -> now.plus(Long.parseLong(time.group(1)), ChronoUnit.MINUTES)
                        .toString());
    }

    static String hookUrl(Settings settings) {
        return settings.mainFeed().publicUrl() + "/hooks/blog";
    }

    static String hookSecret(Settings settings) {
        return settings.connectors().stream()
                .flatMap(connector -> Stream.ofNullable(connector.secret()))
                .findFirst()
                .orElseThrow();
    }

    /** Publishes the past days' stories, and then keeps publishing. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void open(Runnable whenPublished) {
        timer.execute(() -> {
            publish("desk", resource("desk.jsonl"));
            post(dated(resource("blog.json"), clock));
            publishEntry();
            publisher.flush();
            whenPublished.run();
        });
        timer.scheduleWithFixedDelay(this::publishEntry, ENTRY_SECONDS, ENTRY_SECONDS, TimeUnit.SECONDS);
        timer.scheduleWithFixedDelay(
                () -> publish("desk", upcoming.get(stories++ % upcoming.size())),
                STORY_SECONDS,
                STORY_SECONDS,
                TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        timer.shutdownNow();
        publisher.close();
    }

    private void publishEntry() {
        int id = entries % MOST_ENTRIES + 1;
        publish(
                BROADCAST.source(),
                JsonNodeFactory.instance
                        .objectNode()
                        .put("type", "live-entry")
                        .put("articleId", BROADCAST.id())
                        .put("id", id)
                        .put("publishedAt", "{{+0}}")
                        .put("link", "/live/flood#" + id)
                        .put("body", remarks.get(entries++ % remarks.size()))
                        .toString());
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void publish(String sourceName, String template) {
        Source source = requireNonNull(settings.sources().get(sourceName));
        source.decoder()
                .split(
                        dated(template, clock).getBytes(UTF_8),
                        part -> publisher.send(source, part.key(), part.value()));
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void post(String body) {
        post(hookUrl(settings), "Bearer " + hookSecret(settings), body).exceptionally(failure -> {
            System.err.println("vestnik: the demo's webhook failed: " + failure);
            return null;
        });
    }

    /** An editor takes one story down, as soon as it is known. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void takeDownOne(String statusUrl) {
        Login login = requireNonNull(settings.login());
        String basic = Base64.getEncoder().encodeToString((login.username() + ":" + login.password()).getBytes(UTF_8));
        post(statusUrl + "api/takedowns", "Basic " + basic, "{\"link\":\"/n/199\",\"reason\":\"Цирк опроверг отмену\"}")
                .thenAccept(status -> {
                    if (status != 200) {
                        timer.schedule(() -> takeDownOne(statusUrl), 1, TimeUnit.SECONDS);
                    }
                });
    }

    private CompletableFuture<Integer> post(String url, String authorization, String body) {
        return http.sendAsync(
                        HttpRequest.newBuilder(URI.create(url))
                                .header("Authorization", authorization)
                                .POST(HttpRequest.BodyPublishers.ofString(body))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .thenApply(HttpResponse::statusCode);
    }
}
