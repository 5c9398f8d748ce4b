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
import dev.vestnik.connector.poll.document.ConditionalRequests;
import dev.vestnik.connector.poll.document.DocumentPoller;
import dev.vestnik.connector.poll.pages.PageFetcher;
import dev.vestnik.connector.poll.pages.PagePoller;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.window.Window;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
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
        if (source.format() == SourceFormat.PAGES) {
            return ofPages(source, settings, site, differences, clock);
        }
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

    private static Poller ofPages(
            Source source, PollSettings settings, SiteClient site, Differences differences, Clock clock) {
        URI home =
                SiteClient.parsed(source.style().site()).orElse(settings.url().resolve("/"));
        SiteClient pages = settings.pageClient(home, clock);
        PagePoller poller = new PagePoller(
                new ConditionalRequests(site, settings.url(), source.in(SourceFormat.RSS)),
                new PageFetcher(pages, home, source, settings.pages()),
                source,
                settings.pages(),
                settings.every(),
                differences,
                clock);
        return new Poller() {
            @Override
            public void round() throws SiteFault, InterruptedException {
                site.forgetCookies();
                pages.forgetCookies();
                poller.round();
            }

            @Override
            public Optional<Boolean> isSelectorBroken() {
                return poller.isSelectorBroken();
            }
        };
    }

    /** Whether {@code poll.text-selector} finds no text on most pages; empty if no page has been read with it yet. */
    default Optional<Boolean> isSelectorBroken() {
        return Optional.of(false);
    }

    /** Polls once. A fault undoes nothing already published. One story's failure sets it aside and is not thrown. */
    void round() throws SiteFault, InterruptedException;
}
