package dev.vestnik.connector.poll.pages;

import static java.util.Objects.requireNonNull;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.page.FoundStory.Trait;
import dev.vestnik.connector.page.StoryHints;
import dev.vestnik.connector.page.StoryHints.Fact;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.pages.PageAnswer.Failed;
import dev.vestnik.connector.poll.pages.PageAnswer.Gone;
import dev.vestnik.connector.poll.pages.PageAnswer.Read;
import dev.vestnik.connector.poll.pages.PageAnswer.Unreadable;
import dev.vestnik.connector.poll.pages.WatchedStory.Reason;
import dev.vestnik.model.Article;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.window.history.ResolvedStory;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads a story's page, and decides what the answer means. A failure, or a text that nothing proves, may be the story's own
 * change or the whole site's trouble. So it stays unconfirmed until another story's page, a control page, has read well.
 */
final class PageChecker {
    private static final int ROUNDS_TO_WITHDRAW = 2;

    /** An error on the page of a story that is up is reported from this many failures on. */
    private static final int FAILURES_TO_REPORT = 3;

    /** After so many failures running, the round goes on only if a page that should be well is. */
    private static final int MOST_UNCONFIRMED = 5;

    private static final int MOST_CONTROL_PAGES = 2;

    private final PageClient client;
    private final PageFetcher fetcher;
    private final WatchList stories;
    private final StoryPublisher publisher;
    private final Reconciler reconciler;
    private final Duration every;
    private final SharedNoticeDetector notices = new SharedNoticeDetector();
    private final Set<WatchedStory> asked = new HashSet<>();
    private final Map<WatchedStory, Unreadable> failed = new LinkedHashMap<>();
    private final Map<WatchedStory, Read> unproven = new LinkedHashMap<>();

    /** Whether the pages have failed and none has read well since. Each round then tries one, even if none is due. */
    private boolean arePagesFailing;

    PageChecker(PageClient client, WatchList stories, StoryPublisher publisher, Reconciler reconciler, Duration every) {
        this.client = client;
        this.fetcher = new PageFetcher(client);
        this.stories = stories;
        this.publisher = publisher;
        this.reconciler = reconciler;
        this.every = every;
    }

    void beginRound() {
        asked.clear();
        failed.clear();
        unproven.clear();
    }

    /** Reads a page that is due, unless it has been a control page in this round. */
    void check(WatchedStory story, Instant now) throws SiteFault, InterruptedException {
        if (story.next().reason() == Reason.SLOW && unconfirmed() > 0) {
            // This page may end the round, and with it the chance to confirm the readings before it.
            readControlPages(now);
        }
        if (!asked.contains(story)) {
            read(story, now);
        }
        if (unconfirmed() >= MOST_UNCONFIRMED
                || failed.values().stream()
                        .anyMatch(answer -> !answer.fault().pause().isZero())) {
            readControlPages(now);
        }
    }

    /** Confirms the readings by a page that should be well. If none is, the fault is the site's, and is thrown. */
    void readControlPages(Instant now) throws SiteFault, InterruptedException {
        if (unconfirmed() == 0 && !arePagesFailing) {
            return;
        }
        List<WatchedStory> controls = stories.healthiest(now)
                .filter(story -> !failed.containsKey(story) && !unproven.containsKey(story))
                .filter(story -> client.addressOf(story.item().link()).isPresent())
                .limit(MOST_CONTROL_PAGES)
                .toList();
        // Two pages with unproven texts that differ are each other's control pages.
        for (int i = 0; i < controls.size() && unproven.size() < 2; i++) {
            read(controls.get(i), now);
            if (unconfirmed() == 0) {
                return;
            }
        }
        if (unproven.size() > (controls.isEmpty() ? 0 : 1)) {
            settle(now);
        } else if (!failed.isEmpty()) {
            throw outage(now);
        }
    }

    private int unconfirmed() {
        return failed.size() + unproven.size();
    }

    private void read(WatchedStory story, Instant now) throws SiteFault, InterruptedException {
        asked.add(story);
        ListedStory item = story.item();
        URI address = client.addressOf(item.link()).orElse(null);
        if (address == null) {
            publisher.acceptWithoutPage(story, client.home(), now);
            return;
        }
        ResolvedStory resolved = reconciler.resolved(story.id());
        Article last = resolved == null ? null : resolved.lastArticle();
        String lastText = last == null ? "" : last.text();
        StoryHints hints = new StoryHints(
                        requireNonNull(item.link()),
                        item.title(),
                        item.teaser(),
                        lastText,
                        item.publishedAt(),
                        Set.of())
                .with(Fact.WITHDRAWN, resolved != null && resolved.isWithdrawn())
                .with(Fact.UNLISTED, !story.isListed());
        boolean needsFullReply =
                resolved == null || reconciler.known(story.id()).isSetAside();
        PageAnswer answer;
        try {
            answer = fetcher.fetch(address, hints, needsFullReply ? Map.of() : story.conditions());
        } catch (SiteFault e) {
            story.endedRound(every, now);
            arePagesFailing = true;
            throw e;
        }
        take(story, answer, now);
    }

    /** Takes a page's answer. One that has the story for certain is published, and confirms the readings before it. */
    private void take(WatchedStory story, PageAnswer answer, Instant now) throws SiteFault, InterruptedException {
        if (answer instanceof Unreadable unreadable) {
            notices.note(story.item(), answer instanceof Gone gone ? gone.notice() : "");
            fail(story, unreadable, now);
            if (unreadable instanceof Failed) {
                publisher.acceptItem(story, now);
            }
        } else if (answer instanceof Read page && page.story().is(Trait.UNPROVEN)) {
            notices.note(story.item(), page.story().unprovenText());
            unproven.put(story, page);
        } else {
            publisher.accept(story, answer, now);
            settle(now);
        }
        for (Map.Entry<WatchedStory, Read> reading : List.copyOf(unproven.entrySet())) {
            if (notices.isShared(reading.getKey().item())) {
                fail(reading.getKey(), Gone.forNotice(reading.getValue().story().unprovenText()), now);
                unproven.remove(reading.getKey());
            }
        }
    }

    /** Reports what can be reported of pages that all fail, and returns the last one's fault. */
    private SiteFault outage(Instant now) throws SiteFault, InterruptedException {
        arePagesFailing = true;
        for (Map.Entry<WatchedStory, Unreadable> failure : failed.entrySet()) {
            if (failure.getValue() instanceof Failed page
                    && page.isLasting()
                    && !failure.getKey().isTooOld(now)) {
                publisher.report(failure.getKey(), page.reason());
            } else if (failed.size() > 1) {
                publisher.acceptItem(failure.getKey(), now);
            }
        }
        return List.copyOf(failed.values()).get(failed.size() - 1).fault();
    }

    /** Takes each reading for its story's own, now that a page has read well. That also ends an outage. */
    private void settle(Instant now) throws SiteFault, InterruptedException {
        if (arePagesFailing) {
            stories.retryFailed();
        }
        arePagesFailing = false;
        Map<WatchedStory, Unreadable> failures = new LinkedHashMap<>(failed);
        Map<WatchedStory, Read> readings = new LinkedHashMap<>(unproven);
        failed.clear();
        unproven.clear();
        for (Map.Entry<WatchedStory, Unreadable> failure : failures.entrySet()) {
            settle(failure.getKey(), failure.getValue(), now);
        }
        for (Map.Entry<WatchedStory, Read> reading : readings.entrySet()) {
            publisher.accept(reading.getKey(), reading.getValue(), now);
        }
    }

    private void settle(WatchedStory story, Unreadable answer, Instant now) throws SiteFault, InterruptedException {
        ResolvedStory resolved = reconciler.resolved(story.id());
        boolean isUp = resolved != null && resolved.content() != null;
        if (answer instanceof Gone) {
            story.confirmedGone();
        }
        if (story.isTooOld(now) || stories.isWithdrawnByOthers(story.id())) {
            return;
        }
        if (answer instanceof Failed page) {
            if (!story.item().hasWholeText()
                    && (page.isLasting() || !isUp || story.health().failures() >= FAILURES_TO_REPORT)) {
                publisher.report(story, page.reason());
            }
        } else if (story.health().goneRounds() >= ROUNDS_TO_WITHDRAW) {
            publisher.withdraw(story, answer.reason(), now);
            story.readLater(now, 1);
        } else {
            story.needsConfirmation();
            if (!isUp) {
                Finding reason = answer.reason();
                boolean isPlain = reason.rule().equals(Rule.WITHDRAWN.id());
                publisher.report(story, isPlain ? Rule.STORY_UNAVAILABLE.finding(reason.text()) : reason);
            }
        }
    }

    private void fail(WatchedStory story, Unreadable answer, Instant now) {
        failed.remove(story);
        failed.put(story, answer);
        story.failed(answer, every, now);
    }
}
