package dev.vestnik.poll;

import dev.vestnik.fetch.SiteClient;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.Window;
import java.time.Clock;
import java.time.Duration;

/** Polls one source. It keeps no cursor, so any round on any replica makes up for all that were missed. Not thread-safe. */
public interface Poller {
    /** Changes that move no date, such as a category's new name, are looked for this often. */
    Duration RECHECK = Duration.ofMinutes(25);

    static Poller of(Source source, PollSettings settings, Window window, Outbox outbox, Clock clock) {
        SiteClient site = settings.client(clock);
        Differences differences = new Differences(source, window, outbox, clock);
        return switch (source.format()) {
            case WORDPRESS ->
                new ApiPoller(new WordPressApi(site, settings.url()), source, settings.every(), differences);
            case GHOST -> new ApiPoller(new GhostApi(site, settings), source, settings.every(), differences);
            default -> new DocumentPoller(site, settings, source, differences);
        };
    }

    /** Whatever was done before a fault stays done. */
    void round() throws SiteFault, InterruptedException;
}
