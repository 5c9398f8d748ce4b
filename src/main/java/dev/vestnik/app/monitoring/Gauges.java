package dev.vestnik.app.monitoring;

import static java.util.Objects.requireNonNull;

import dev.vestnik.app.config.Settings;
import dev.vestnik.connector.Connector;
import dev.vestnik.connector.PollScheduler;
import dev.vestnik.connector.poll.PollStatus;
import dev.vestnik.journal.ClusterWatch;
import dev.vestnik.journal.JournalReader;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.outlet.RenderedFeed;
import dev.vestnik.outlet.RendererRegistry;
import dev.vestnik.outlet.http.YandexPolls;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.BackgroundTasks;
import dev.vestnik.window.Window;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** The metrics that describe a state. A scrape only reads: whatever takes work is refreshed in the background. */
@Singleton
class Gauges {
    private static final Logger LOG = Logger.getLogger(Gauges.class);
    private static final Duration FEED_REFRESH = Duration.ofSeconds(10);

    /**
     * If more journal records than this came since the last refresh, the replica is catching up, and the refresh does not
     * render the feeds.
     */
    private static final int BACKLOG_RECORDS = 1000;

    private final MeterRegistry registry;
    private final Settings settings;
    private final JournalReader journal;
    private final RendererRegistry renderers;
    private final Window window;
    private final YandexPolls polls;
    private final ClusterWatch kafka;
    private final PollScheduler pollers;
    private final Map<FeedRenderer, IgnoredWithdrawals> ignored = new ConcurrentHashMap<>();
    private final AtomicLong appliedAtLastRefresh = new AtomicLong();

    Gauges(
            MeterRegistry registry,
            Settings settings,
            JournalReader journal,
            RendererRegistry renderers,
            Window window,
            YandexPolls polls,
            ClusterWatch kafka,
            PollScheduler pollers) {
        this.pollers = pollers;
        this.registry = registry;
        this.settings = settings;
        this.journal = journal;
        this.renderers = renderers;
        this.window = window;
        this.polls = polls;
        this.kafka = kafka;
    }

    void start(@Observes StartupEvent event, BackgroundTasks tasks) {
        ofJournal();
        settings.sources().values().forEach(this::ofSource);
        settings.connectors().forEach(this::ofPoller);
        renderers.all().forEach(this::ofFeed);
        tasks.repeat("feed-metrics", FEED_REFRESH, this::refreshFeeds);
    }

    private void ofJournal() {
        gauge(
                "window.loaded",
                "1 once this replica has read a whole journal to its end",
                () -> journal.isLoaded() ? 1 : 0);
        gauge(
                "kafka.silence.seconds",
                "Time since this replica last reached Kafka",
                () -> kafka.silence().toSeconds());
        gauge(
                "journal.lag.records",
                "Journal records that this replica has yet to read",
                () -> kafka.journalLag(journal.positions()));
        FunctionCounter.builder("vestnik.journal.records", journal, JournalReader::applied)
                .description("Journal records that this replica has applied")
                .register(registry);
        FunctionCounter.builder("vestnik.journal.unreadable.records", journal, JournalReader::unreadable)
                .description("Journal records that this replica could not read")
                .register(registry);
    }

    private void ofSource(Source source) {
        String[] tags = {"source", source.name()};
        gauge(
                "source.lag.records",
                "Source records that no replica has committed",
                () -> kafka.sourceLag(source.topic()),
                tags);
        gauge(
                "source.last.event.timestamp.seconds",
                "When the source last sent something new; 0 if never",
                () -> seconds(window.lastEvent(source.name())),
                tags);
    }

    private void ofPoller(Connector connector) {
        Source source = connector.source();
        String[] tags = {"source", source.name()};
        long interval = connector.poll() == null ? 0 : connector.poll().every().toSeconds();
        gauge("source.poll.interval.seconds", "How often the source is polled; 0 if it is not", () -> interval, tags);
        gauge(
                "source.last.poll.timestamp.seconds",
                "When any replica last polled the source with success; 0 if never",
                () -> seconds(pollers.status(source).map(PollStatus::lastGood)),
                tags);
        gauge(
                "source.selector.broken",
                "1 if poll.text-selector finds no text on most of the source's pages",
                whether(source, PollStatus::isSelectorBroken),
                tags);
        gauge(
                "source.poll.failing",
                "1 if the source's last poll failed",
                whether(source, PollStatus::isFailing),
                tags);
    }

    private void ofFeed(FeedRenderer renderer) {
        String[] tags = {"feed", renderer.feed().name()};
        gauge(
                "feed.items",
                "Items in the feed",
                last(renderer, feed -> feed.exported().size()),
                tags);
        gauge(
                "feed.bytes",
                "The feed's size before compression",
                last(renderer, feed -> feed.snapshot().plain().size()),
                tags);
        gauge(
                "feed.ignored.withdrawals",
                "Stories in the feed whose last event was a withdrawal, but an older version",
                ignored.computeIfAbsent(renderer, unused -> new IgnoredWithdrawals())::count,
                tags);
        gauge("feed.max.bytes", "The feed's max-size", renderer.feed()::maxSize, tags);
        gauge(
                "feed.cut.items",
                "Stories that max-size, max-items or the outlet's limit keeps out",
                last(renderer, feed -> feed.cut().size()),
                tags);
        gauge(
                "feed.cut.by.size.items",
                "Stories that max-size keeps out",
                last(renderer, RenderedFeed::cutBySize),
                tags);
        long interval =
                renderer.feed().profile().pollInterval().orElse(Duration.ZERO).toSeconds();
        gauge(
                "feed.poll.interval.seconds",
                "How often the feed's outlet is due to poll it; 0 if at its own pace",
                () -> interval,
                tags);
        if (renderer.feed().profile().requirements().isRss()) {
            gauge(
                    "feed.last.yandex.poll.timestamp.seconds",
                    "When this replica last served the feed to Yandex; 0 if never",
                    () -> seconds(polls.last(renderer.feed().name())),
                    tags);
        }
        FunctionTimer.builder(
                        "vestnik.feed.render",
                        renderer,
                        FeedRenderer::renderCount,
                        FeedRenderer::nanosRendering,
                        TimeUnit.NANOSECONDS)
                .description("Rebuilds of the feed")
                .tags(tags)
                .register(registry);
    }

    /** Renders each feed to measure it, which also leaves less to render at Yandex's next poll. */
    private void refreshFeeds() {
        long applied = journal.applied();
        boolean isCatchingUp = applied - appliedAtLastRefresh.getAndSet(applied) > BACKLOG_RECORDS;
        if (!journal.isLoaded() || isCatchingUp) {
            return;
        }
        for (FeedRenderer renderer : renderers.all()) {
            try {
                requireNonNull(ignored.get(renderer))
                        .update(renderer.feed(), renderer.rendered().join());
            } catch (CompletionException e) {
                LOG.errorf(e.getCause(), "Cannot build feed=%s", renderer.feed().name());
            }
        }
    }

    private void gauge(String name, String description, Supplier<Number> value, String... tags) {
        Gauge.builder("vestnik." + name, value)
                .description(description)
                .tags(tags)
                .register(registry);
    }

    private Supplier<Number> whether(Source source, Predicate<PollStatus> holds) {
        return () -> pollers.status(source).filter(holds).isPresent() ? 1 : 0;
    }

    private static long seconds(Optional<Instant> time) {
        return time.map(Instant::getEpochSecond).orElse(0L);
    }

    private static Supplier<Number> last(FeedRenderer renderer, Function<RenderedFeed, Number> figure) {
        return () -> renderer.last().map(figure).orElse(0);
    }
}
