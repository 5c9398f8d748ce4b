package dev.vestnik.connector.poll.pages;

import dev.vestnik.connector.fetch.CacheBuster;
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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sends single requests for a site's pages, and parses the replies.
 *
 * @param site must be a client for the host of {@code home}, which is the source's {@code site}
 */
public record PageClient(SiteClient site, URI home, Source source, PageSettings settings) {
    private static final Map<String, String> ACCEPT = Map.of("Accept", "text/html, application/xhtml+xml, */*;q=0.8");
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** All that is kept of a page once it is read, so that its document can be freed. */
    record Parsed(
            FoundStory story,
            String base,
            String robots,
            @Nullable String canonical,
            @Nullable String next,
            boolean hasSecondPage,
            @Nullable String refresh) {
        boolean isProven() {
            return !story.is(Trait.ABSENT) && !story.is(Trait.UNPROVEN) && refresh == null;
        }
    }

    /** The address to ask for a link; empty if the link is not on the site's host. An https site's http link is upgraded. */
    public Optional<URI> addressOf(@Nullable String link) {
        return SiteClient.parsed(link)
                .map(address -> site.mayAsk(address) || address.getPort() >= 0
                        ? address
                        : URI.create(address.toString().replaceFirst("^http:", "https:")))
                .filter(site::mayAsk);
    }

    /** Fetches a page for the reader, without judging it. Empty if the site does not give it, or reading it fails. */
    public <T> Optional<T> page(URI address, Function<WebPage, @Nullable T> reader)
            throws SiteFault, InterruptedException {
        try {
            Reply reply = get(address, Map.of()).ok();
            return reply.read(body -> Optional.ofNullable(reader.apply(parsed(reply))));
        } catch (SiteFault e) {
            e.throwIfSiteWide();
            return Optional.empty();
        } catch (RuntimeException | StackOverflowError e) {
            // A page that is over a limit, or meets a fault in Vestnik, must not end a round or a survey.
            return Optional.empty();
        }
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
        String next = link == null ? null : CacheBuster.removedFrom(link);
        boolean goesOn = next != null && NextPage.isOf(hints.link(), next, 2);
        FoundStory story = new StoryPage(page, hints.with(Fact.PARTIAL, goesOn), settings.obeysPaidMarks())
                .read(settings.selector());
        return new Parsed(
                story, page.base(), page.robots(), page.link("canonical"), next, goesOn, page.refreshTarget());
    }

    private WebPage parsed(Reply reply) {
        return WebPage.parse(
                reply,
                source.options().charset(),
                CacheBuster.removedFrom(reply.address().toString()));
    }
}
