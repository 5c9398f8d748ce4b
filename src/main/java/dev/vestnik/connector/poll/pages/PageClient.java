package dev.vestnik.connector.poll.pages;

import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.StoryHints;
import dev.vestnik.connector.page.StoryHints.Fact;
import dev.vestnik.connector.page.StoryPage;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.pipeline.Source;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sends single requests for a site's pages, and parses the replies. */
final class PageClient {
    private static final Map<String, String> ACCEPT = Map.of("Accept", "text/html, application/xhtml+xml, */*;q=0.8");
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** All that is kept of a page once it is read, so that its document can be freed. */
    record Parsed(
            FoundStory story,
            String base,
            String robots,
            @Nullable String canonical,
            @Nullable String next,
            @Nullable String refresh) {
        boolean isProven() {
            return !story.is(Trait.ABSENT) && !story.is(Trait.UNPROVEN) && refresh == null;
        }
    }

    private final SiteClient site;
    private final Source source;
    private final PageSettings settings;

    PageClient(SiteClient site, Source source, PageSettings settings) {
        this.site = site;
        this.source = source;
        this.settings = settings;
    }

    /** See {@link PageFetcher#addressOf}. */
    Optional<URI> addressOf(@Nullable String link) {
        return SiteClient.parsed(link)
                .map(address -> site.mayAsk(address) || address.getPort() >= 0
                        ? address
                        : URI.create(address.toString().replaceFirst("^http:", "https:")))
                .filter(site::mayAsk);
    }

    Reply get(URI address, Map<String, String> conditions) throws SiteFault, InterruptedException {
        Map<String, String> headers = new HashMap<>(ACCEPT);
        headers.putAll(conditions);
        return site.get(address, headers, TIMEOUT);
    }

    Parsed read(Reply reply, StoryHints hints) throws SiteFault {
        return reply.read(body -> read(parsed(reply), hints));
    }

    private Parsed read(WebPage page, StoryHints hints) {
        String link = page.link("next");
        String next = link == null ? null : CacheParameter.removedFrom(link);
        boolean goesOn = next != null && NextPage.isOf(hints.link(), next, 2);
        FoundStory story = new StoryPage(page, hints.with(Fact.PARTIAL, goesOn), settings.obeysPaidMarks())
                .read(settings.selector());
        return new Parsed(story, page.base(), page.robots(), page.link("canonical"), next, page.refreshTarget());
    }

    WebPage parsed(Reply reply) {
        return WebPage.parse(
                reply,
                source.options().charset(),
                CacheParameter.removedFrom(reply.address().toString()));
    }
}
