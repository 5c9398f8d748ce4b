package dev.vestnik.connector.poll.pages;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.StoryHints;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.connector.poll.pages.PageAnswer.Failed;
import dev.vestnik.connector.poll.pages.PageAnswer.Gone;
import dev.vestnik.connector.poll.pages.PageAnswer.Read;
import dev.vestnik.connector.poll.pages.PageAnswer.Unchanged;
import dev.vestnik.connector.poll.pages.PageClient.Parsed;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.Source;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fetches a story's page, with any further pages of it, and says what the site answered. Not thread-safe. */
public final class PageFetcher {
    /** The statuses with which a site says that a story is deleted, unpublished or banned. */
    private static final Set<Integer> GONE = Set.of(401, 403, 404, 410, 451);

    private final PageClient client;
    private final URI home;
    private final CacheParameter parameter;
    private final FurtherPages furtherPages;

    /** The client must be one for the host of {@code home}, which is the source's {@code site}. */
    public PageFetcher(SiteClient site, URI home, Source source, PageSettings settings) {
        this.client = new PageClient(site, source, settings);
        this.home = home;
        this.parameter = new CacheParameter(client, home);
        this.furtherPages = new FurtherPages(client, parameter);
    }

    URI home() {
        return home;
    }

    /** The address to ask for a link; empty if the link is not on the site's host. An https site's http link is upgraded. */
    public Optional<URI> addressOf(@Nullable String link) {
        return client.addressOf(link);
    }

    /** Asks for a story's page. Only a fault of the whole site is thrown. */
    PageAnswer fetch(URI address, StoryHints hints, Map<String, String> conditions)
            throws SiteFault, InterruptedException {
        try {
            return parameter.ask(address, conditions, (reply, sent) -> answer(reply, address, hints, sent));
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

    /** Fetches a page for the reader, without judging it. Empty if the site does not give it, or reading it fails. */
    public <T> Optional<T> page(URI address, Function<WebPage, @Nullable T> reader)
            throws SiteFault, InterruptedException {
        try {
            Reply reply = client.get(address, Map.of()).ok();
            return reply.read(body -> Optional.ofNullable(reader.apply(client.parsed(reply))));
        } catch (SiteFault e) {
            e.throwIfSiteWide();
            return Optional.empty();
        } catch (RuntimeException | StackOverflowError e) {
            // A page that is over a limit, or meets a fault in Vestnik, must not end a round or a survey.
            return Optional.empty();
        }
    }

    private PageAnswer answer(Reply reply, URI asked, StoryHints hints, Map<String, String> conditions)
            throws SiteFault, InterruptedException {
        if (reply.status() == 304 && !conditions.isEmpty()) {
            return new Unchanged();
        }
        if (isHome(reply.address()) && !isHome(asked) && reply.status() == 200 && !reply.isBrowserCheck()) {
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
        boolean goesOn = FurtherPages.follow(first, hints);
        return new Read(
                goesOn ? furtherPages.joined(first, hints) : first.story(),
                first.base(),
                first.robots(),
                first.canonical() == null || Links.isOnSameSite(first.canonical(), hints.link())
                        ? ""
                        : first.canonical(),
                goesOn ? Map.of() : reply.conditions(),
                reply.madeAt());
    }

    private static Failed withoutStory(Parsed page, Reply reply) {
        Finding reason = page.refresh() != null
                ? Rule.STORY_UNAVAILABLE.finding(
                        "page-refreshes", reply.secrets().hide(CacheParameter.removedFrom(page.refresh())))
                : page.story().is(Trait.NEEDS_SCRIPTS)
                        ? Rule.STORY_UNAVAILABLE.finding("page-needs-scripts")
                        : Rule.STORY_UNAVAILABLE.finding("page-without-story");
        return new Failed(reason, new SiteFault(Cause.UNEXPECTED_REPLY, reply.place() + ": " + reason.message()), true);
    }

    private boolean isHome(URI address) {
        String path = address.getPath().replaceFirst("/(?:index\\.\\w++)?$", "");
        return !CacheParameter.removedFrom(address.toString()).contains("?")
                && (path.isEmpty() || path.equals(home.getPath().replaceFirst("/$", "")));
    }
}
