package dev.vestnik.connector.poll.pages;

import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.StoryHints;
import dev.vestnik.connector.page.StoryHints.Fact;
import dev.vestnik.connector.poll.pages.PageClient.Parsed;
import java.net.URI;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Joins the pages of a story that goes on under {@code rel=next}. */
final class FurtherPages {
    private static final int MOST_PAGES = 10;

    private final PageClient client;
    private final CacheParameter parameter;

    FurtherPages(PageClient client, CacheParameter parameter) {
        this.client = client;
        this.parameter = parameter;
    }

    /** Whether further pages follow this first one, and are to be read. */
    static boolean follow(Parsed first, StoryHints hints) {
        return first.next() != null
                && NextPage.isOf(hints.link(), first.next(), 2)
                && first.story().liveBlog() == null
                && !first.story().is(Trait.PAID);
    }

    /** The whole story. If a page cannot be fetched, that is thrown, so that no story is cut by an outage. */
    FoundStory joined(Parsed first, StoryHints hints) throws SiteFault, InterruptedException {
        FoundStory story = first.story();
        Set<String> texts = new HashSet<>(Set.of(story.html()));
        String next = first.next();
        for (int number = 2; next != null && NextPage.isOf(hints.link(), next, number); number++) {
            URI address = client.addressOf(next).orElse(null);
            Reply reply =
                    address == null || number > MOST_PAGES ? null : client.get(parameter.addedTo(address), Map.of());
            if (reply == null || ((reply.status() == 404 || reply.status() == 410) && !reply.isBrowserCheck())) {
                return story.followedBy(FoundStory.without(Trait.CUT_SHORT));
            }
            Parsed further =
                    client.read(reply.ok(), hints.with(Fact.PARTIAL, true).with(Fact.FURTHER_PAGE, true));
            if (further.story().is(Trait.PAID)) {
                return story.followedBy(FoundStory.without(Trait.PARTLY_PAID));
            }
            if (!further.isProven() && reply.isBrowserCheck()) {
                throw reply.fault();
            }
            if (further.story().is(Trait.NOTICE) && further.refresh() == null) {
                return story.followedBy(FoundStory.without(Trait.CUT_SHORT));
            }
            if (further.story().is(Trait.ABSENT) || further.refresh() != null) {
                throw reply.unexpected("page " + number + " of the story");
            }
            // The further pages may be those of the comments, each of which has the whole story again.
            if (!texts.add(further.story().html())) {
                break;
            }
            story = story.followedBy(further.story());
            next = further.next();
        }
        return story;
    }
}
