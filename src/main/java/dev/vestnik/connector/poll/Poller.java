package dev.vestnik.connector.poll;

import static java.util.Objects.requireNonNull;

import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.api.ApiPoller;
import dev.vestnik.connector.poll.api.CmsApi;
import dev.vestnik.connector.poll.api.GhostApi;
import dev.vestnik.connector.poll.api.WordPressApi;
import dev.vestnik.connector.poll.compare.Differences;
import dev.vestnik.connector.poll.compare.Outbox;
import dev.vestnik.connector.poll.document.DocumentPoller;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.Window;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Polls one source. It keeps no cursor, so any round on any replica makes up for all that were missed. Not thread-safe. */
public interface Poller {
    static Poller of(Source source, PollSettings settings, Window window, Outbox outbox, Clock clock) {
        SiteClient site = settings.client(clock);
        // Ghost's pages may be on another host than its API. That host gets none of the credentials.
        List<SiteClient> clients = Stream.concat(
                        Stream.of(site),
                        SiteClient.parsed(source.style().site()).stream()
                                .map(home -> PollSettings.of(
                                                home,
                                                SiteAccess.through(
                                                        settings.access().network()))
                                        .client(clock)))
                .toList();
        Differences differences = new Differences(source, window, outbox, clock);
        Function<CmsApi, Poller> through =
                api -> new ApiPoller(api, source, settings.every(), site.patience(), differences, clock)::round;
        Poller poller = switch (source.format()) {
            case WORDPRESS -> through.apply(new WordPressApi(site, settings.url(), settings.postTypes()));
            case GHOST ->
                through.apply(new GhostApi(
                        site, settings.url(), requireNonNull(settings.access().key()), clients));
            default ->
                new DocumentPoller(site, settings.url(), settings.withdrawsMissing(), source, differences)::round;
        };
        return () -> {
            clients.forEach(SiteClient::forgetCookies);
            poller.round();
        };
    }

    /** Polls once. A fault undoes nothing already published. One story's failure sets it aside and is not thrown. */
    void round() throws SiteFault, InterruptedException;
}
