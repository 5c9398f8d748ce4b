package dev.vestnik.poll;

import static java.util.Objects.requireNonNull;

import dev.vestnik.fetch.SiteClient;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.pipeline.Source;
import dev.vestnik.poll.api.ApiPoller;
import dev.vestnik.poll.api.CmsApi;
import dev.vestnik.poll.api.GhostApi;
import dev.vestnik.poll.api.WordPressApi;
import dev.vestnik.poll.compare.Differences;
import dev.vestnik.poll.compare.Outbox;
import dev.vestnik.poll.document.DocumentPoller;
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

    /**
     * Whatever was done before a fault stays done. A story that alone has trouble is set aside with a finding, and is no
     * fault of the round.
     */
    void round() throws SiteFault, InterruptedException;
}
