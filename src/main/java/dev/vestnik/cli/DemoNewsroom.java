package dev.vestnik.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.vestnik.article.ArticleKey;
import dev.vestnik.config.Settings;
import dev.vestnik.pipeline.Source;
import dev.vestnik.rules.Resources;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Plays the editorial systems of a small town's paper. It reaches Vestnik as real ones do, through Kafka. */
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
    private final Producer<byte[], byte[]> producer;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final List<String> remarks = resource("broadcast.txt").lines().toList();
    private final List<String> upcoming = resource("upcoming.jsonl").lines().toList();
    private int entries;
    private int stories;

    DemoNewsroom(Settings settings, Clock clock) {
        this.settings = settings;
        this.clock = clock;
        this.producer = settings.cluster().producer(16 * 1024);
    }

    static String resource(String name) {
        return Resources.text("demo/" + name);
    }

    /** Publishes the past days' stories, and then keeps publishing. */
    @SuppressWarnings("FutureReturnValueIgnored")
    void open(Runnable whenPublished) {
        timer.execute(() -> {
            publish("desk", resource("desk.jsonl"));
            publish("blog", resource("blog.json"));
            publish("archive", resource("archive.xml"));
            publishEntry();
            producer.flush();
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
        producer.close(Duration.ZERO);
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
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        String payload = MINUTES_FROM_NOW
                .matcher(template)
                .replaceAll(time -> now.plus(Long.parseLong(time.group(1)), ChronoUnit.MINUTES)
                        .toString());
        source.decoder()
                .split(
                        payload.getBytes(UTF_8),
                        part -> producer.send(new ProducerRecord<>(
                                source.topic(),
                                part.key() == null ? null : part.key().getBytes(UTF_8),
                                part.value())));
    }
}
