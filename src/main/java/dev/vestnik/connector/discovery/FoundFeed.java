package dev.vestnik.connector.discovery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.clean.HouseStyle;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.document.FetchedDocument;
import dev.vestnik.connector.poll.pages.ListedStory;
import dev.vestnik.model.Page;
import dev.vestnik.pipeline.Source;
import dev.vestnik.pipeline.SourceFormat;
import dev.vestnik.source.SourceOptions;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A feed of a site, with what its first items say of their stories.
 *
 * @param isForYandex whether it is made for Yandex, so that the newsroom may later give its address to Vestnik's feed
 */
record FoundFeed(Site site, List<ListedStory> items, boolean isForYandex) {
    private static final int MOST_ITEMS = 100;

    /** A feed has the whole texts if this share of its items has. The rest may be photo reports, or paid. */
    private static final double LEAST_WHOLE_SHARE = 0.8;

    /** Empty if the reply is no RSS or Atom feed. */
    static Optional<FoundFeed> in(Reply reply) {
        return FeedDiscovery.of(reply)
                .map(site -> new FoundFeed(site, items(reply, source(site.link())), isForYandex(reply)));
    }

    /** A source with nothing configured but its site. */
    static Source source(String site) {
        return new Source(
                "", SourceFormat.RSS, SourceOptions.plain("site"), HouseStyle.plain("site", site, ZoneOffset.UTC));
    }

    boolean hasWholeTexts() {
        return items.stream().filter(ListedStory::hasWholeText).count() >= LEAST_WHOLE_SHARE * items.size();
    }

    /** Whether this feed has most of the other's newest stories, and so is not that of one section or of a podcast. */
    boolean covers(FoundFeed other) {
        Set<String> pages = pages().collect(toSet());
        List<String> newest =
                other.pages().limit(Math.min(10, Math.max(pages.size(), 3))).toList();
        return 2 * newest.stream().filter(pages::contains).count() > newest.size();
    }

    private Stream<String> pages() {
        return items.stream().flatMap(item -> Stream.ofNullable(item.link())).map(Page::identity);
    }

    private static boolean isForYandex(Reply reply) {
        return reply.address().getPath().contains("yandex")
                || new String(reply.body(), ISO_8859_1).contains("<yandex:full-text");
    }

    private static List<ListedStory> items(Reply reply, Source source) {
        try {
            return FetchedDocument.of(reply, source).events().stream()
                    .filter(event -> !event.withdraws())
                    .limit(MOST_ITEMS)
                    .map(new ListedStory.Reader(source)::read)
                    .toList();
        } catch (SiteFault e) {
            return List.of(); // The first poll meets the same fault, and reports it.
        }
    }
}
