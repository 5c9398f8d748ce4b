package dev.vestnik.connector.discovery;

import static java.util.Objects.requireNonNull;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.page.SelectorLearner;
import dev.vestnik.connector.page.StoryHints;
import dev.vestnik.connector.page.StoryPage;
import dev.vestnik.connector.page.data.WebPage;
import dev.vestnik.connector.poll.PollSettings;
import dev.vestnik.connector.poll.SiteAccess;
import dev.vestnik.connector.poll.pages.ListedStory;
import dev.vestnik.connector.poll.pages.PageClient;
import dev.vestnik.connector.poll.pages.PageSettings;
import java.net.URI;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Decides whether a site that is polled by its feed must be read by its pages, and if so learns their selector. */
final class PageSurvey {
    private static final int MOST_PAGES = 20;

    /** So many pages are compared with a feed that seems to have whole texts, if those are short. */
    private static final int PAGES_TO_COMPARE = 3;

    private static final int SHORT_TEXT = 500;

    /** The samples are all in memory at once, so no more are taken once they have this many elements. */
    private static final int MOST_ELEMENTS = 150_000;

    /** A story's page that has been read without trouble, and whether it has far more text than the story's item. */
    private record Sample(StoryPage page, boolean outdoesItem, long elements) {
        static Sample of(ListedStory item, WebPage page) {
            StoryPage story = new StoryPage(
                    page, new StoryHints(requireNonNull(item.link()), item.title(), item.teaser(), ""), true);
            return new Sample(
                    story,
                    item.isOutdoneBy(story.read(null).plainText()),
                    page.document().stream().count());
        }
    }

    private final FoundFeed feed;
    private final String home;
    private final PageClient pages;
    private final Consumer<String> log;
    private final List<Sample> samples = new ArrayList<>();
    private int itemsTried;
    private int failures;

    /**
     * Prepares a survey.
     *
     * @param given the address that the user gave
     * @param isFeedGiven whether that is the feed's own address, which may be on a host other than the site's
     */
    PageSurvey(FoundFeed feed, URI given, boolean isFeedGiven, SiteAccess access, Clock clock, Consumer<String> log) {
        this.feed = feed;
        this.log = log;
        this.home = home(feed, given, isFeedGiven);
        URI address = SiteClient.parsed(home).orElse(given);
        this.pages = new PageClient(
                PollSettings.of(feed.site().pollUrl(), access).pageClient(address, clock),
                address,
                FoundFeed.source(home),
                PageSettings.USUAL);
    }

    /** The site as it is if its feed has the whole texts, and otherwise in the format {@code pages}. */
    Site decide(Site site) throws InterruptedException {
        if (feed.hasWholeTexts() && !hasUnmarkedTeasers()) {
            log.accept(
                    "So the site's feed is polled. It shows fewer stories than an API, and no takedowns without poll.withdraw-missing.");
            return site;
        }
        log.accept("The feed has only teasers, so each story's text is read from its page.");
        sampleUpTo(MOST_PAGES);
        List<StoryPage> pages = samples.stream().map(Sample::page).toList();
        Optional<String> selector = SelectorLearner.learn(pages);
        if (!pages.isEmpty()) {
            log.accept(
                    selector.map(found -> "Learnt from %s pages where the text is: %s".formatted(pages.size(), found))
                            .orElse("The pages have no markup in common, so each is judged alone."));
        }
        return site.byPages(home, selector.orElse(null));
    }

    /** Whether most pages that {@link #decide} asked for could be read, and have a text. */
    boolean hasReadPages() {
        long withText = samples.stream()
                .filter(sample -> !sample.page().read(null).plainText().isBlank())
                .count();
        return 2 * withText > samples.size() + failures;
    }

    private boolean hasUnmarkedTeasers() throws InterruptedException {
        if (feed.items().isEmpty()
                || feed.items().stream().anyMatch(item -> item.teaser().length() > 2 * SHORT_TEXT)) {
            return false;
        }
        sampleUpTo(PAGES_TO_COMPARE);
        return 2 * samples.stream().filter(Sample::outdoesItem).count() > samples.size();
    }

    /** Adds samples, going on from the first item that has not been tried, so that no page is fetched twice. */
    private void sampleUpTo(int most) throws InterruptedException {
        try {
            for (; itemsTried < feed.items().size() && wantsMore(most); itemsTried++) {
                ListedStory item = feed.items().get(itemsTried);
                Optional<URI> address = pages.addressOf(item.link());
                if (address.isPresent()) {
                    pages.page(address.get(), page -> Sample.of(item, page))
                            .ifPresentOrElse(samples::add, () -> failures++);
                }
            }
        } catch (SiteFault e) {
            log.accept("Tried the stories' pages: " + e.getMessage() + ".");
        }
    }

    private boolean wantsMore(int most) {
        return samples.size() < most
                && samples.stream().mapToLong(Sample::elements).sum() <= MOST_ELEMENTS
                && failures <= samples.size() + 2;
    }

    /**
     * The home page of the host that the stories are on. A feed must not send Vestnik to a stranger's host, so that
     * host counts only if it belongs to the site that the user named.
     */
    private static String home(FoundFeed feed, URI given, boolean isFeedGiven) {
        String link = feed.site().link();
        String stories = feed.items().stream()
                .flatMap(item -> SiteClient.parsed(item.link()).stream())
                .collect(Collectors.groupingBy(
                        address -> address.resolve("/").toString(), LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(link);
        if (!Links.isOnSameSite(stories, given.toString()) && !(isFeedGiven && Links.isOnSameSite(stories, link))) {
            return given.resolve("/").toString();
        }
        return (link + "/").startsWith(stories) ? link : stories;
    }
}
