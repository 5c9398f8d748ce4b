package dev.vestnik.connector.poll.pages;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.CacheBuster;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.StoryHints;
import dev.vestnik.connector.page.StoryHints.Fact;
import dev.vestnik.connector.poll.pages.PageAnswer.Failed;
import dev.vestnik.connector.poll.pages.PageAnswer.Gone;
import dev.vestnik.connector.poll.pages.PageAnswer.Read;
import dev.vestnik.connector.poll.pages.PageAnswer.Unchanged;
import dev.vestnik.connector.poll.pages.PageAnswer.Unreadable;
import dev.vestnik.connector.poll.pages.PageClient.Parsed;
import dev.vestnik.model.Finding;
import dev.vestnik.model.RobotsDirectives;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import java.net.URI;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Fetches a story's page, with any further pages of it, and says what the site answered. Each request has the
 * {@link CacheBuster}, because a cache's old copy would hide a correction or a deletion. Not thread-safe.
 */
final class PageFetcher {
    /** The statuses with which a site says that a story is deleted, unpublished or banned. */
    private static final Set<Integer> GONE = Set.of(401, 403, 404, 410, 451);

    private static final int MOST_PAGES = 10;
    private static final int PLAIN_REQUESTS_AFTER_REFUSAL = 200;
    private static final int PAGES_TO_BLAME_PARAMETER = 3;

    private final PageClient client;
    private final CacheBuster cacheBuster = new CacheBuster(PLAIN_REQUESTS_AFTER_REFUSAL);

    /** The pages that have read well only without the parameter, since the last that read well with it. */
    private final Set<URI> readWithoutParameter = new HashSet<>();

    /** Whether a page has been read with the parameter, so that a 404 is not the parameter's doing. */
    private boolean isParameterAccepted;

    PageFetcher(PageClient client) {
        this.client = client;
    }

    /** Asks for a story's page. Only a fault of the whole site is thrown. */
    PageAnswer fetch(URI address, StoryHints hints, Map<String, String> conditions)
            throws SiteFault, InterruptedException {
        try {
            return cacheBuster.allowsNextRequest()
                    ? askPastCaches(address, hints, conditions)
                    : ask(address, false, hints, conditions);
        } catch (SiteFault e) {
            if (e.isCertainlySiteWide()) {
                throw e;
            }
            return Failed.of(e);
        } catch (Limit.Exceeded e) {
            return Failed.of(
                    new SiteFault(Cause.TOO_LARGE, "its page is " + e.finding().message()));
        } catch (RuntimeException | StackOverflowError e) {
            // One page must not end every round.
            return Failed.of(SiteFault.inVestnik("its page met ", e));
        }
    }

    /** Asks with the cache-busting parameter, and once more without it if that may be why the page failed. */
    private PageAnswer askPastCaches(URI address, StoryHints hints, Map<String, String> conditions)
            throws SiteFault, InterruptedException {
        PageAnswer uncached = ask(address, true, hints, conditions);
        if (uncached instanceof Read || uncached instanceof Unchanged) {
            isParameterAccepted = true;
            readWithoutParameter.clear();
        }
        if (uncached instanceof Read page && new RobotsDirectives(page.robots()).excludeAnOutlet()) {
            // Some sites close every address that has a query to search engines.
            return ask(address, false, hints, Map.of()) instanceof Read plain ? page.withRobots(plain.robots()) : page;
        }
        if (mayBeRefusal(uncached)
                && ask(address, false, hints, Map.of()) instanceof Read plain
                && isParameterRefused(address)) {
            cacheBuster.wasRefused();
            return plain;
        }
        return uncached;
    }

    /** Whether the cache-busting parameter may have caused this answer. A firewall may begin to refuse it at any time. */
    private boolean mayBeRefusal(PageAnswer answer) {
        Cause cause = answer instanceof Unreadable page ? page.fault().kind() : null;
        return cause == Cause.BLOCKED
                || (!isParameterAccepted && cause != null && cause != Cause.SERVER_ERROR && cause != Cause.TOO_LARGE);
    }

    /**
     * Judges a page that reads well only without the parameter. That is also how a deleted story looks behind a cache, so
     * the parameter is blamed only if the home page refuses it too, or several pages do.
     */
    private boolean isParameterRefused(URI page) throws SiteFault, InterruptedException {
        readWithoutParameter.add(page);
        return readWithoutParameter.size() >= PAGES_TO_BLAME_PARAMETER
                || client.get(CacheBuster.addedTo(client.home()), Map.of()).status() / 100 == 4;
    }

    private PageAnswer ask(URI address, boolean withParameter, StoryHints hints, Map<String, String> conditions)
            throws SiteFault, InterruptedException {
        Reply reply = client.get(withParameter ? CacheBuster.addedTo(address) : address, conditions);
        if (reply.status() == 304 && !conditions.isEmpty()) {
            return new Unchanged();
        }
        if (isHome(reply.address()) && !isHome(address) && reply.status() == 200 && !reply.isBrowserCheck()) {
            return new Gone(
                    Rule.WITHDRAWN.finding("page-leads-home"),
                    new SiteFault(Cause.REDIRECTED, "the stories' pages redirect to the home page"),
                    "");
        }
        if (reply.status() != 200) {
            SiteFault fault = reply.fault();
            fault.throwIfSiteWide();
            return GONE.contains(reply.status()) && !reply.isBrowserCheck()
                    ? new Gone(Rule.WITHDRAWN.finding("page-gone", reply.status()), fault, "")
                    : Failed.of(fault);
        }
        Parsed first = client.read(reply, hints);
        if (!first.isProven() && reply.isBrowserCheck()) {
            return Failed.of(reply.fault());
        }
        if (first.story().is(Trait.ABSENT) || first.refresh() != null) {
            return first.story().is(Trait.NOTICE) && first.refresh() == null
                    ? Gone.forNotice(reply.secrets().hide(first.story().unprovenText()))
                    : withoutStory(first, reply);
        }
        boolean goesOn = first.hasSecondPage()
                && first.story().liveBlog() == null
                && !first.story().is(Trait.PAID);
        return new Read(
                goesOn ? withFurtherPages(first, hints) : first.story(),
                first.base(),
                first.robots(),
                first.canonical() == null || Links.isOnSameSite(first.canonical(), hints.link())
                        ? ""
                        : first.canonical(),
                goesOn ? Map.of() : reply.conditions(),
                reply.madeAt());
    }

    /** Joins the pages under {@code rel=next}. A page's fault is thrown, so that no story is cut by an outage. */
    private FoundStory withFurtherPages(Parsed first, StoryHints hints) throws SiteFault, InterruptedException {
        FoundStory story = first.story();
        Set<String> texts = new HashSet<>(Set.of(story.html()));
        String next = first.next();
        for (int number = 2; next != null && NextPage.isOf(hints.link(), next, number); number++) {
            URI address = client.addressOf(next).orElse(null);
            Reply reply = address == null || number > MOST_PAGES
                    ? null
                    : client.get(cacheBuster.isLeftOff() ? address : CacheBuster.addedTo(address), Map.of());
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

    private static Failed withoutStory(Parsed page, Reply reply) {
        Finding reason = page.refresh() != null
                ? Rule.STORY_UNAVAILABLE.finding(
                        "page-refreshes", reply.secrets().hide(CacheBuster.removedFrom(page.refresh())))
                : page.story().is(Trait.NEEDS_SCRIPTS)
                        ? Rule.STORY_UNAVAILABLE.finding("page-needs-scripts")
                        : Rule.STORY_UNAVAILABLE.finding("page-without-story");
        return new Failed(reason, new SiteFault(Cause.UNEXPECTED_REPLY, reply.place() + ": " + reason.message()), true);
    }

    private boolean isHome(URI address) {
        String path = address.getPath().replaceFirst("/(?:index\\.\\w++)?$", "");
        return !CacheBuster.removedFrom(address.toString()).contains("?")
                && (path.isEmpty() || path.equals(client.home().getPath().replaceFirst("/$", "")));
    }
}
