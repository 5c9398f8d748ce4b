package dev.vestnik.connector.poll;

import dev.vestnik.connector.Connector;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.Outbox;
import dev.vestnik.pipeline.Outcome;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.pipeline.SourceRecord;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A newsroom whose source desk is polled from a site on loopback, a round at a time. */
final class PolledNewsroom implements Outbox, AutoCloseable {
    final FakeSite site = new FakeSite();
    Newsroom newsroom;
    private static final int LARGEST_RECORD = 1_000_000;

    private String format;
    private Connector connector;
    private Poller poller;
    private long offset;
    private final List<SourceRecord> stalled = new ArrayList<>();
    private final List<SourceRecord> topic = new ArrayList<>();
    boolean isStalled;
    int published;

    /** The settings are keys under the source, and their values, in turn. SITE stands for the site's address. */
    PolledNewsroom(String format, String... settings) {
        this.format = format;
        Setup setup = setup(settings);
        newsroom = new Newsroom(setup);
        connector = setup.settings().connectors().get(0);
        restart();
    }

    private Setup setup(String... settings) {
        Setup setup = new Setup().source("desk", format).set("sources.desk.poll.url", site.url());
        for (int i = 0; i < settings.length; i += 2) {
            setup.set("sources.desk." + settings[i], settings[i + 1].replace("SITE", site.url()));
        }
        return setup;
    }

    void restart() {
        poller = Poller.of(connector.source(), connector.poll(), newsroom.window, this, newsroom.clock);
    }

    /** Restarts the poller with these settings in place of its own. The window and the cleaning stay as they are. */
    void restartWith(String... settings) {
        connector = setup(settings).settings().connectors().get(0);
        restart();
    }

    /** Restarts in another format, with the window that cleaning the source's topic again gives. */
    void restartAs(String otherFormat, String... settings) {
        format = otherFormat;
        newsroom = new Newsroom(setup(settings), newsroom.clock);
        topic.forEach(this::clean);
        restartWith(settings);
    }

    /** Withdraws a story as a webhook or another producer would. */
    void withdraw(String id) {
        newsroom.pass(Duration.ofSeconds(1));
        apply(new SourceRecord(id, null, newsroom.clock.instant(), 0, offset++));
    }

    Optional<Boolean> isSelectorBroken() {
        return poller.isSelectorBroken();
    }

    /** The feed's titles after a round, or the cause of its failure before them. */
    List<String> round() {
        SiteFault fault = fault();
        return Stream.concat(
                        Stream.ofNullable(fault).map(failure -> failure.kind().label()),
                        newsroom.feed().titles().stream())
                .toList();
    }

    /** What the last of so many rounds gives. */
    List<String> rounds(int count) {
        for (int i = 1; i < count; i++) {
            fault();
        }
        return round();
    }

    /** What the desk says of a story, as "rule: message". */
    List<String> findings(String id) {
        ResolvedStory story = newsroom.window.articles("desk").get(id).resolved();
        return Stream.of(story.decision(), story.refusal())
                .filter(Objects::nonNull)
                .flatMap(change -> change.findings().stream())
                .map(finding -> finding.rule() + ": " + finding.message())
                .toList();
    }

    /** From now on the topic takes records, but nothing reads them. */
    void stall() {
        isStalled = true;
    }

    void resume() {
        isStalled = false;
        stalled.forEach(this::apply);
        stalled.clear();
    }

    /** Null if the round succeeds. */
    SiteFault fault() {
        newsroom.pass(Duration.ofSeconds(30));
        site.requests.clear();
        published = 0;
        try {
            poller.round();
            return null;
        } catch (SiteFault e) {
            return e;
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void send(String key, byte[] value, Instant seenAt, PollNote note) throws SiteFault {
        if (value != null && value.length > LARGEST_RECORD) {
            throw new SiteFault(SiteFault.Cause.TOO_LARGE, "the topic takes 1 MB");
        }
        published++;
        PollNote stored = note == null ? null : PollNote.decode(note.encode()).orElseThrow();
        SourceRecord record = new SourceRecord(key, value, newsroom.clock.instant(), 0, offset++, seenAt, stored);
        if (isStalled) {
            stalled.add(record);
        } else {
            apply(record);
        }
    }

    private void apply(SourceRecord record) {
        topic.add(record);
        clean(record);
    }

    private void clean(SourceRecord record) {
        newsroom.apply(
                newsroom.process("desk", record).stream().map(Outcome::change).toList());
    }

    @Override
    public void close() {
        site.close();
    }
}
