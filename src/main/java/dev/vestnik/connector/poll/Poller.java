package dev.vestnik.connector.poll;

import static java.util.Objects.requireNonNull;

import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.api.ApiPoller;
import dev.vestnik.connector.poll.api.CmsApi;
import dev.vestnik.connector.poll.api.GhostApi;
import dev.vestnik.connector.poll.api.WordPressApi;
import dev.vestnik.connector.poll.compare.Outbox;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.document.DocumentFetcher;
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
import java.util.function.Supplier;

/** Polls one source. It keeps no cursor, so any round on any replica makes up for all that were missed. Not thread-safe. */
public interface Poller {
    static Poller of(Source source, PollSettings settings, Window window, Outbox outbox, Clock clock) {
        return of(source, settings, settings.client(clock), window, outbox, clock);
    }

    /** The poller that asks {@code poll.url} through this client. */
    static Poller of(Source source, PollSettings settings, SiteClient site, Window window, Outbox outbox, Clock clock) {
        Optional<URI> home = SiteClient.parsed(source.style().site());
        Reconciler reconciler = new Reconciler(source, window, outbox, clock);
        Function<CmsApi, Poller> through =
                api -> new ApiPoller(api, source, settings.every(), site.timeout(), reconciler, clock)::round;
        return switch (source.format()) {
            case PAGES ->
                ofPages(source, settings, site, home.orElse(settings.url().resolve("/")), reconciler, clock);
            case WORDPRESS ->
                withFreshCookies(
                        List.of(site), through.apply(new WordPressApi(site, settings.url(), settings.postTypes())));
            case GHOST -> {
                List<SiteClient> clients = home.map(address -> List.of(site, linkClient(address, settings, clock)))
                        .orElse(List.of(site));
                String key = requireNonNull(settings.access().key());
                yield withFreshCookies(clients, through.apply(new GhostApi(site, settings.url(), key, clients)));
            }
            default -> {
                DocumentPoller poller =
                        new DocumentPoller(site, settings.url(), settings.withdrawsMissing(), source, reconciler);
                yield withFreshCookies(List.of(site), poller::round);
            }
        };
    }

    private static Poller ofPages(
            Source source, PollSettings settings, SiteClient site, URI home, Reconciler reconciler, Clock clock) {
        SiteClient pages = settings.pageClient(home, clock);
        PagePoller poller = new PagePoller(
                new DocumentFetcher(site, settings.url(), source.in(SourceFormat.RSS)),
                new PageFetcher(pages, home, source, settings.pages()),
                source,
                settings.pages(),
                settings.every(),
                reconciler,
                clock);
        return withFreshCookies(List.of(site, pages), poller::round, poller::isSelectorBroken);
    }

    /** Ghost's pages may be on another host than its API. That host gets none of the credentials. */
    private static SiteClient linkClient(URI home, PollSettings settings, Clock clock) {
        return PollSettings.of(home, SiteAccess.through(settings.access().network()))
                .client(clock);
    }

    private static Poller withFreshCookies(List<SiteClient> clients, Poller poller) {
        return withFreshCookies(clients, poller, poller::isSelectorBroken);
    }

    /** The poller, with the clients' cookies cleared before each round. */
    private static Poller withFreshCookies(
            List<SiteClient> clients, Poller poller, Supplier<Optional<Boolean>> isSelectorBroken) {
        return new Poller() {
            @Override
            public void round() throws SiteFault, InterruptedException {
                clients.forEach(SiteClient::forgetCookies);
                poller.round();
            }

            @Override
            public Optional<Boolean> isSelectorBroken() {
                return isSelectorBroken.get();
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
