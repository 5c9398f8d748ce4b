package dev.vestnik.desk.preview;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.connector.poll.Poller;
import dev.vestnik.connector.poll.compare.Outbox;
import dev.vestnik.journal.JournalFormat;
import dev.vestnik.model.ArticleKey;
import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Subject;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.outlet.Feed;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.outlet.RenderedFeed;
import dev.vestnik.pipeline.Outcome;
import dev.vestnik.pipeline.Pipeline;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.window.Placement;
import dev.vestnik.window.StoryState;
import dev.vestnik.window.Window;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Takes files as {@code send} would publish them, and gives the feed that the service would then serve. */
public final class Preview {
    /** A finding, with the input and the event that it is about. The id is empty if the event has none. */
    public record InputFinding(String input, String id, Finding finding) {}

    /** The feed, and whether any finding was a rejection. */
    public record Result(RenderedFeed rendered, boolean hasRejected) {}

    /** Thrown from within a decoder to stop reading a file. */
    private static final class Enough extends RuntimeException {
        Enough() {
            super(null, null, false, false);
        }
    }

    private final Feed feed;
    private final Clock clock;

    private final boolean heedsTime;
    private final Window window;
    private final Map<ArticleKey, String> inputs = new LinkedHashMap<>();
    private final Consumer<InputFinding> notes;
    private long offset;
    private long events;
    private boolean hasRejected;

    /** Passes findings to {@code notes}, keeping none. Without {@code heedsTime}, no story is too old or early. */
    public Preview(Feed feed, Instant now, boolean heedsTime, Consumer<InputFinding> notes) {
        this.notes = notes;
        this.feed = feed;
        this.clock = Clock.fixed(now.truncatedTo(ChronoUnit.MILLIS), ZoneOffset.UTC);
        this.heedsTime = heedsTime;
        this.window = heedsTime ? Window.of(clock) : Window.timeless(clock);
    }

    public void add(String input, byte[] file, Source source) {
        add(input, file, source, Long.MAX_VALUE);
    }

    /**
     * Runs a file's events through the source's pipeline, and reports their findings under the name {@code input}. It
     * stops at the limit of {@code mostEvents}, and only then returns a finding, which says so.
     */
    public Optional<Finding> add(String input, byte[] file, Source source, long mostEvents) {
        Pipeline pipeline = pipeline(source);
        Consumer<Outcome> outcomes = outcomes(input, mostEvents);
        try {
            source.decoder()
                    .split(
                            file,
                            part -> pipeline.process(
                                    new SourceRecord(part.key(), part.value(), clock.instant(), 0, offset++),
                                    outcomes));
            return Optional.empty();
        } catch (Enough e) {
            return Optional.of(
                    Rule.LIMIT_EXCEEDED.finding("preview-over-limit", String.format(Locale.ROOT, "%,d", mostEvents)));
        }
    }

    /** Adds the events of one poll of the site. Returns false if the preview's {@code mostEvents} cut it short. */
    public boolean poll(Source source, PollSettings settings, long mostEvents) throws SiteFault, InterruptedException {
        Pipeline pipeline = pipeline(source);
        Consumer<Outcome> outcomes = outcomes(source.name(), mostEvents);
        Outbox topic = (key, value, seenAt, note) ->
                pipeline.process(new SourceRecord(key, value, clock.instant(), 0, offset++, seenAt, note), outcomes);
        try {
            Poller.of(source, settings, window, topic, clock).round();
            return true;
        } catch (Enough e) {
            return false;
        }
    }

    /** Renders and returns the feed, and reports a finding for each story that is left out of it. */
    public Result finish() {
        FeedRenderer renderer = new FeedRenderer(feed, window, Runnable::run);
        Map<ArticleKey, Placement> stories = renderer.placements();
        inputs.forEach((key, input) -> Stream.ofNullable(stories.get(key))
                .flatMap(story -> Stream.concat(feed.remark(story).stream(), notYetDue(story).stream()))
                .forEach(finding -> note(input, key.id(), finding)));
        return new Result(renderer.rendered().join(), hasRejected);
    }

    private Pipeline pipeline(Source source) {
        return heedsTime ? Pipeline.of(source, clock) : Pipeline.timeless(source, clock);
    }

    private Consumer<Outcome> outcomes(String input, long mostEvents) {
        return outcome -> {
            if (++events > mostEvents) {
                throw new Enough();
            }
            apply(input, JournalFormat.withinLimit(outcome.change()));
        };
    }

    private void apply(String input, Change change) {
        Subject subject = change.subject();
        String id = subject.article().id() + (subject.entryId() == null ? "" : "/" + subject.entryId());
        change.findings().forEach(finding -> note(input, id, finding));
        if (subject.isKnown()) {
            inputs.put(subject.article(), input);
            window.apply(List.of(change));
        }
    }

    private void note(String input, String id, Finding finding) {
        hasRejected |= finding.rejects();
        notes.accept(new InputFinding(input, id, finding));
    }

    private Optional<Finding> notYetDue(Placement story) {
        return Optional.ofNullable(story.resolved().due())
                .filter(due -> story.state() == StoryState.EXPORTED && due.isAfter(clock.instant()))
                .map(due -> Rule.WINDOW.finding("held-back-until", due));
    }
}
