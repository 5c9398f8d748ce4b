package dev.vestnik.connector.poll.pages;

import static java.util.stream.Collectors.joining;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.connector.page.Clues;
import dev.vestnik.connector.page.FoundStory;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.StoryPage;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.connector.poll.compare.SetAside;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Limit;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.Source;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fetches a story's page, with any further pages of it, and says what the site answered. Each request has a
 * cache-busting parameter, because a cache's old copy would hide a correction or a deletion. Not thread-safe.
 */
public final class PageFetcher {
    private static final Map<String, String> ACCEPT = Map.of("Accept", "text/html, application/xhtml+xml, */*;q=0.8");
    private static final Pattern UNCACHED = Pattern.compile("[?&]" + SiteClient.UNCACHED + "=\\w*+$");
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int MOST_PAGES = 10;

    /** If the site refuses the cache-busting parameter, so many requests go without it. */
    private static final int REQUESTS_AFTER_REFUSAL = 200;

    private static final int PAGES_TO_BLAME_PARAMETER = 3;

    /** What the site answered for a story's page. */
    public sealed interface Answer {}

    /** The page is as it was. */
    record Unchanged() implements Answer {}

    /**
     * The page has the story, or says that it is for paying readers.
     *
     * @param canonical the page's canonical address if that is on another site, and otherwise empty
     * @param conditions the headers that make the next request conditional
     */
    public record Read(
            FoundStory story,
            String base,
            String robots,
            String canonical,
            Map<String, String> conditions,
            Instant servedAt)
            implements Answer {}

    /** The site says that there is no such page. */
    record Gone(Finding reason, SiteFault fault) implements Answer {}

    /**
     * The page tells nothing of the story.
     *
     * @param isLasting whether asking again soon is unlikely to help
     */
    record Failed(Finding reason, SiteFault fault, boolean isLasting) implements Answer {}

    private final SiteClient site;
    private final URI home;
    private final Source source;
    private final PageSettings settings;
    /** The pages that have read well only without the parameter, since the last that read well with it. */
    private final Set<URI> suspects = new HashSet<>();

    private int plainRequests;

    /** Whether a page has been read with the cache-busting parameter, so that a 404 is not the parameter's doing. */
    private boolean acceptsParameter;

    /** The client must be one for the host of {@code home}, which is the source's {@code site}. */
    public PageFetcher(SiteClient site, URI home, Source source, PageSettings settings) {
        this.site = site;
        this.home = home;
        this.source = source;
        this.settings = settings;
    }

    URI home() {
        return home;
    }

    /** The address to ask for a link; empty if the link is not on the site's host. An https site's http link is upgraded. */
    public Optional<URI> addressOf(@Nullable String link) {
        return SiteClient.parsed(link)
                .map(address -> site.mayAsk(address) || address.getPort() >= 0
                        ? address
                        : URI.create(address.toString().replaceFirst("^http:", "https:")))
                .filter(site::mayAsk);
    }

    /** Asks for a story's page. Only a fault of the whole site is thrown. */
    public Answer fetch(URI address, Clues clues, Map<String, String> conditions)
            throws SiteFault, InterruptedException {
        try {
            if (plainRequests > 0) {
                plainRequests--;
                return answer(get(address, conditions), address, clues, conditions);
            }
            Answer uncached = answer(get(SiteClient.uncached(address), conditions), address, clues, conditions);
            if (uncached instanceof Read || uncached instanceof Unchanged) {
                acceptsParameter = true;
                suspects.clear();
            }
            if (!mayBeRefusal(uncached)) {
                return uncached;
            }
            Answer plain = answer(get(address, Map.of()), address, clues, Map.of());
            if (!(plain instanceof Read) || !isParameterRefused(address)) {
                return uncached;
            }
            plainRequests = REQUESTS_AFTER_REFUSAL;
            return plain;
        } catch (SiteFault e) {
            e.throwIfSiteWide();
            return failed(e);
        } catch (Limit.Exceeded e) {
            return failed(
                    new SiteFault(Cause.TOO_LARGE, "its page is " + e.finding().message()));
        } catch (RuntimeException | StackOverflowError e) {
            // One page must not end every round.
            return failed(SiteFault.inVestnik("its page met ", e));
        }
    }

    /** Whether the cache-busting parameter may have caused this answer. A firewall may begin to refuse it at any time. */
    private boolean mayBeRefusal(Answer answer) {
        Cause cause = answer instanceof Gone gone
                ? gone.fault().kind()
                : answer instanceof Failed failed ? failed.fault().kind() : null;
        return cause == Cause.BLOCKED
                || (!acceptsParameter && cause != null && cause != Cause.SERVER_ERROR && cause != Cause.TOO_LARGE);
    }

    /**
     * Judges a page that reads well only without the parameter. That is also how a deleted story looks behind a cache, so
     * the parameter is blamed only if the home page refuses it too, or several pages do.
     */
    private boolean isParameterRefused(URI page) throws SiteFault, InterruptedException {
        suspects.add(page);
        return suspects.size() >= PAGES_TO_BLAME_PARAMETER
                || get(SiteClient.uncached(home), Map.of()).status() / 100 == 4;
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

    private Reply get(URI address, Map<String, String> conditions) throws SiteFault, InterruptedException {
        Map<String, String> headers = new HashMap<>(ACCEPT);
        headers.putAll(conditions);
        return site.get(address, headers, PATIENCE);
    }

    private Answer answer(Reply reply, URI asked, Clues clues, Map<String, String> conditions)
            throws SiteFault, InterruptedException {
        if (reply.status() == 304 && !conditions.isEmpty()) {
            return new Unchanged();
        }
        if (isHome(reply.address()) && !isHome(asked) && reply.status() == 200) {
            return new Gone(
                    Rule.WITHDRAWN.finding("page-leads-home"),
                    new SiteFault(Cause.REDIRECTED, "the stories' pages redirect to the home page"));
        }
        if (reply.status() != 200) {
            SiteFault fault = reply.fault();
            fault.throwIfSiteWide();
            return fault.kind() == Cause.NOT_FOUND
                    ? new Gone(Rule.WITHDRAWN.finding("page-gone", reply.status()), fault)
                    : failed(fault);
        }
        Parsed first = reply.read(body -> read(reply, clues));
        if (first.story().is(Trait.ABSENT) || first.refresh() != null) {
            return reply.isBrowserCheck() ? failed(reply.fault()) : withoutStory(first, reply);
        }
        boolean goesOn = first.next() != null
                && NextPage.isOf(clues.link(), first.next(), 2)
                && first.story().liveBlog() == null
                && !first.story().is(Trait.PAID);
        return new Read(
                goesOn ? withFurtherPages(first, clues) : first.story(),
                first.base(),
                Stream.concat(Stream.of(first.robots()), reply.headers().allValues("X-Robots-Tag").stream())
                        .filter(value -> !value.isEmpty())
                        .collect(joining(", ")),
                first.canonical() == null || Links.isOnSameSite(first.canonical(), clues.link())
                        ? ""
                        : first.canonical(),
                goesOn ? Map.of() : reply.conditions(),
                reply.madeAt());
    }

    /** All that is kept of a page once it is read, so that its document can be freed. */
    private record Parsed(
            FoundStory story,
            String base,
            String robots,
            @Nullable String canonical,
            @Nullable String next,
            @Nullable String refresh) {}

    private Parsed read(Reply reply, Clues clues) {
        WebPage page = parsed(reply);
        FoundStory story = new StoryPage(page, clues, settings.obeysPaidMarks()).read(settings.selector());
        String next = page.link("next");
        return new Parsed(
                story,
                page.base(),
                page.robots(),
                page.link("canonical"),
                next == null ? null : withoutParameter(next),
                page.refreshTarget());
    }

    private WebPage parsed(Reply reply) {
        return WebPage.parse(
                reply.body(),
                reply.header("Content-Type"),
                source.options().charset(),
                withoutParameter(reply.address().toString()));
    }

    /** Joins the story's further pages. If one cannot be fetched, that is thrown, so that no story is cut by an outage. */
    private FoundStory withFurtherPages(Parsed first, Clues clues) throws SiteFault, InterruptedException {
        FoundStory story = first.story();
        Set<String> texts = new HashSet<>(Set.of(story.html()));
        String next = first.next();
        for (int number = 2; next != null && NextPage.isOf(clues.link(), next, number); number++) {
            URI address = addressOf(next).orElse(null);
            Reply reply = address == null || number > MOST_PAGES
                    ? null
                    : get(plainRequests > 0 ? address : SiteClient.uncached(address), Map.of());
            if (reply == null || reply.status() == 404) {
                return story.followedBy(FoundStory.without(Trait.CUT_SHORT));
            }
            Parsed further = reply.ok().read(body -> read(reply, clues));
            if (further.story().is(Trait.PAID)) {
                return story.followedBy(FoundStory.without(Trait.PARTLY_PAID));
            }
            // The further pages may be those of the comments, each of which has the whole story again.
            if (further.story().is(Trait.ABSENT) || !texts.add(further.story().html())) {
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
                        "page-refreshes", reply.secrets().hide(withoutParameter(page.refresh())))
                : page.story().is(Trait.NEEDS_SCRIPTS)
                        ? Rule.STORY_UNAVAILABLE.finding("page-needs-scripts")
                        : Rule.STORY_UNAVAILABLE.finding("page-without-story");
        return new Failed(reason, new SiteFault(Cause.UNEXPECTED_REPLY, reply.place() + ": " + reason.message()), true);
    }

    private static Failed failed(SiteFault fault) {
        boolean isLasting = fault.kind() == Cause.REDIRECTED || fault.kind() == Cause.TOO_LARGE;
        return new Failed(SetAside.note(fault, null, null).finding(), fault, isLasting);
    }

    private boolean isHome(URI address) {
        String path = address.getPath().replaceFirst("/(?:index\\.\\w++)?$", "");
        return !withoutParameter(address.toString()).contains("?")
                && (path.isEmpty() || path.equals(home.getPath().replaceFirst("/$", "")));
    }

    private static String withoutParameter(String address) {
        return UNCACHED.matcher(address.replaceFirst("(?<=[?&])" + SiteClient.UNCACHED + "=\\w*+&", ""))
                .replaceFirst("");
    }
}
