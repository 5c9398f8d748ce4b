package dev.vestnik.connector.poll;

import static java.util.Objects.requireNonNull;

import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.api.ApiPoller;
import dev.vestnik.connector.poll.api.CmsApi;
import dev.vestnik.connector.poll.api.GhostApi;
import dev.vestnik.connector.poll.api.WordPressApi;
import dev.vestnik.connector.poll.api.WordPressRoutes;
import dev.vestnik.connector.poll.compare.Outbox;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.document.DocumentFetcher;
import dev.vestnik.connector.poll.document.DocumentPoller;
import dev.vestnik.connector.poll.pages.PageClient;
import dev.vestnik.connector.poll.pages.PagePoller;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.window.Window;
import java.net.URI;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Polls one source. It keeps no cursor, so any round on any replica makes up for all that were missed. Not thread-safe. */
public final class Poller {
    private interface Round {
        void run() throws SiteFault, InterruptedException;
    }

    private final List<SiteClient> clients = new ArrayList<>();
    private final Round round;
    private @Nullable PagePoller pages;

    public static Poller of(Source source, PollSettings settings, Window window, Outbox outbox, Clock clock) {
        return new Poller(source, settings, settings.client(clock), window, outbox, clock);
    }

    /** The poller that asks {@code poll.url} through this client. */
    public Poller(Source source, PollSettings settings, SiteClient site, Window window, Outbox outbox, Clock clock) {
        URI url = settings.url();
        Optional<URI> home = SiteClient.parsed(source.style().site());
        Reconciler reconciler = new Reconciler(source, window, outbox, clock);
        Function<CmsApi, Round> through =
                api -> new ApiPoller(api, source, settings.every(), site.timeout(), reconciler, clock)::round;
        clients.add(site);
        round = switch (source.format()) {
            case PAGES -> {
                URI address = home.orElse(url.resolve("/"));
                SiteClient pageSite = settings.pageClient(address, clock);
                clients.add(pageSite);
                DocumentFetcher feed = new DocumentFetcher(site, url, source.in(SourceFormat.RSS));
                PageClient client = new PageClient(pageSite, address, source, settings.pages());
                pages = new PagePoller(feed, client, source, settings.pages(), settings.every(), reconciler, clock);
                yield pages::round;
            }
            case WORDPRESS -> through.apply(new WordPressApi(new WordPressRoutes(site, url), settings.postTypes()));
            case GHOST -> {
                // Ghost's pages may be on another host than its API. That host gets none of the credentials.
                SiteAccess anonymous = SiteAccess.through(settings.access().network());
                home.ifPresent(address ->
                        clients.add(PollSettings.of(address, anonymous).client(clock)));
                String key = requireNonNull(settings.access().key());
                yield through.apply(new GhostApi(site, url, key, clients));
            }
            default -> new DocumentPoller(site, url, settings.withdrawsMissing(), source, reconciler)::round;
        };
    }

    /** Whether {@code poll.text-selector} finds no text on most pages; empty if no page has been read with it yet. */
    public Optional<Boolean> isSelectorBroken() {
        return pages == null ? Optional.of(false) : pages.isSelectorBroken();
    }

    /** Polls once. A fault undoes nothing already published. One story's failure sets it aside and is not thrown. */
    public void round() throws SiteFault, InterruptedException {
        clients.forEach(SiteClient::forgetCookies);
        round.run();
    }
}
