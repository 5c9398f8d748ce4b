package dev.vestnik.poll;

import dev.vestnik.config.Connector;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.testing.FakeSite;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A newsroom whose source desk is polled from a site on loopback, a round at a time. */
final class PolledNewsroom implements Outbox, AutoCloseable {
    final FakeSite site = new FakeSite();
    final Newsroom newsroom;
    private final Connector connector;
    private Poller poller;
    int published;

    /** The settings are keys under the source, and their values, in turn. */
    PolledNewsroom(String format, String... settings) {
        Setup setup = new Setup().source("desk", format).set("sources.desk.poll.url", site.url());
        for (int i = 0; i < settings.length; i += 2) {
            setup.set("sources.desk." + settings[i], settings[i + 1]);
        }
        newsroom = new Newsroom(setup);
        connector = setup.settings().connectors().get(0);
        restart();
    }

    void restart() {
        poller = Poller.of(connector.source(), connector.poll(), newsroom.window, this, newsroom.clock);
    }

    /** The feed's titles after a round, or the cause of its failure before them. */
    List<String> round() {
        SiteFault fault = fault();
        return Stream.concat(
                        Stream.ofNullable(fault).map(failure -> failure.kind().label()),
                        newsroom.feed().titles().stream())
                .toList();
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
    public void publish(byte[] payload, Instant seenAt) {
        connector.source().decoder().split(payload, part -> newsroom.send("desk", part.key(), part.value(), seenAt));
        published++;
    }

    @Override
    public void withdraw(Map<String, Instant> missing) {
        missing.forEach((id, seenAt) -> newsroom.send("desk", id, null, seenAt));
        published++;
    }

    @Override
    public void close() {
        site.close();
    }
}
