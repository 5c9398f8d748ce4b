package dev.vestnik.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.app.config.Settings;
import dev.vestnik.journal.JournalFormat;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.outlet.RenderedFeed;
import dev.vestnik.outlet.RendererRegistry;
import dev.vestnik.outlet.SubFeedAddress;
import dev.vestnik.pipeline.Outcome;
import dev.vestnik.pipeline.Pipeline;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.window.Placement;
import dev.vestnik.window.StoryState;
import dev.vestnik.window.Window;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The service without Kafka or HTTP: pipeline, journal format, window and presses, on a clock that the test moves. */
public final class Newsroom {
    public static final Instant START = Instant.parse("2026-09-08T12:00:00Z");

    public final SettableClock clock;
    public final List<Change> journal = new ArrayList<>();
    public final Window window;

    public final Settings settings;
    private final RendererRegistry renderers;
    private final Map<String, Pipeline> pipelines = new HashMap<>();
    private long offset;

    public Newsroom() {
        this(new Setup());
    }

    public Newsroom(Setup setup) {
        this(setup, new SettableClock(START));
    }

    public Newsroom(Setup setup, SettableClock clock) {
        this.clock = clock;
        window = Window.of(clock);
        settings = setup.settings();
        renderers = new RendererRegistry(settings.feeds(), window, Runnable::run);
    }

    /** A valid article, published an hour before the start. */
    public static Event article(String id) {
        return Event.article(id, START.minusSeconds(3600));
    }

    public void pass(Duration time) {
        clock.set(clock.instant().plus(time));
    }

    public Change send(Event event) {
        return send("desk", event);
    }

    public Change send(String source, Event event) {
        return send(source, event.key(), event.bytes()).get(0).change();
    }

    public List<Change> send(String source, String payload) {
        return send(source, null, payload.getBytes(UTF_8)).stream()
                .map(Outcome::change)
                .toList();
    }

    /** Sends a record a second after the last thing that happened. */
    public List<Outcome> send(String source, String key, byte[] value) {
        return send(source, key, value, null, null);
    }

    public List<Outcome> send(String source, String key, byte[] value, Instant seenAt, PollNote note) {
        pass(Duration.ofSeconds(1));
        List<Outcome> outcomes =
                process(source, new SourceRecord(key, value, clock.instant(), 0, offset++, seenAt, note));
        apply(outcomes.stream().map(Outcome::change).toList());
        return outcomes;
    }

    public List<Outcome> process(String source, SourceRecord record) {
        List<Outcome> outcomes = new ArrayList<>();
        pipelines
                .computeIfAbsent(source, name -> Pipeline.of(settings.sources().get(name), clock))
                .process(record, outcomes::add);
        return outcomes;
    }

    public void apply(List<Change> changes) {
        try {
            for (Change change : changes) {
                Change stored = JournalFormat.read(JournalFormat.write(change)).change();
                assertThat(stored.findings()).isEqualTo(change.findings());
                journal.add(stored);
                window.apply(List.of(stored));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public FeedRenderer renderer(String feed) {
        return renderers.renderer(feed).orElseThrow();
    }

    public RenderedFeed rendered() {
        return renderer("main").rendered().join();
    }

    public byte[] bytes(String feed) {
        return renderer(feed).rendered().join().snapshot().plain().copy();
    }

    public Rss feed(String name) {
        return Rss.channel(bytes(name));
    }

    public Rss feed() {
        return feed("main");
    }

    /** The item that this event gives. */
    public Rss item(Event event) {
        Change change = send(event);
        assertThat(change.rejection()).isEmpty();
        return feed().one("item");
    }

    public Optional<Rss> broadcast(String source, String id) {
        String url = SubFeedAddress.of(renderer("main").feed(), new ArticleKey(source, id));
        return renderer("main")
                .broadcast(url.substring(url.lastIndexOf('/') + 1))
                .join()
                .map(snapshot -> Rss.channel(snapshot.plain().copy()));
    }

    public StoryState state(String source, String id) {
        Placement story = renderer("main").placements().get(new ArticleKey(source, id));
        return story == null ? null : story.state();
    }

    /** A change's findings as "level rule". */
    public static List<String> findings(Change change) {
        return change.findings().stream()
                .map(finding -> finding.level().label() + " " + finding.rule())
                .distinct()
                .toList();
    }
}
