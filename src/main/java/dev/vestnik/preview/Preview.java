package dev.vestnik.preview;

import static java.util.stream.Collectors.toMap;

import dev.vestnik.article.ArticleKey;
import dev.vestnik.article.Change;
import dev.vestnik.article.Finding;
import dev.vestnik.article.Subject;
import dev.vestnik.journal.JournalFormat;
import dev.vestnik.pipeline.Pipeline;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.render.Edition;
import dev.vestnik.render.Feed;
import dev.vestnik.render.Press;
import dev.vestnik.rules.Limit;
import dev.vestnik.rules.Rule;
import dev.vestnik.window.Placement;
import dev.vestnik.window.State;
import dev.vestnik.window.Window;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Takes files as {@code send} would publish them, and gives the feed that the service would then serve. */
public final class Preview {
    /** A finding, with the input and the event that it is about. The id is empty if the event has none. */
    public record Note(String input, String id, Finding finding) {}

    private final Feed feed;
    private final Clock clock;
    private final boolean heedsTime;
    private final Window window;
    private final Map<ArticleKey, String> inputs = new LinkedHashMap<>();
    private final List<Note> notes = new ArrayList<>();
    private long offset;

    /** Unless it heeds the time, no story is too old and none has to wait. */
    public Preview(Feed feed, Instant now, boolean heedsTime) {
        this.feed = feed;
        this.clock = Clock.fixed(now.truncatedTo(ChronoUnit.MILLIS), ZoneOffset.UTC);
        this.heedsTime = heedsTime;
        this.window = heedsTime ? Window.of(clock) : Window.timeless(clock);
    }

    public void add(String input, byte[] file, Source source) {
        Pipeline pipeline = heedsTime ? Pipeline.of(source, clock) : Pipeline.timeless(source, clock);
        source.decoder()
                .split(
                        file,
                        part -> pipeline.process(
                                new SourceRecord(part.key(), part.value(), clock.instant(), 0, offset++),
                                outcome -> apply(input, journaled(outcome.change()))));
    }

    /** The feed, and every finding: those of the pipeline, then why each story is left out. */
    public Result finish() {
        Edition edition = new Press(feed, window, Runnable::run).edition().join();
        Map<ArticleKey, Placement> stories = edition.stories().collect(toMap(Placement::key, story -> story));
        List<Note> all = new ArrayList<>(notes);
        inputs.forEach((key, input) -> Stream.ofNullable(stories.get(key))
                .flatMap(story -> Stream.concat(feed.remark(story).stream(), earlyBird(story).stream()))
                .forEach(finding -> all.add(new Note(input, key.id(), finding))));
        return new Result(edition, all);
    }

    public record Result(Edition edition, List<Note> notes) {}

    private void apply(String input, Change change) {
        Subject subject = change.subject();
        String id = subject.article().id() + (subject.entryId() == null ? "" : "/" + subject.entryId());
        change.findings().forEach(finding -> notes.add(new Note(input, id, finding)));
        inputs.put(subject.article(), input);
        window.apply(List.of(change));
    }

    private static Change journaled(Change change) {
        try {
            JournalFormat.write(change);
            return change;
        } catch (Limit.Exceeded e) {
            return change.refused(e.finding());
        }
    }

    private Optional<Finding> earlyBird(Placement story) {
        return Optional.ofNullable(story.standing().due())
                .filter(due -> story.state() == State.EXPORTED && due.isAfter(clock.instant()))
                .map(due -> Rule.WINDOW.finding("shown here, but the service holds it back until " + due));
    }
}
