package dev.vestnik.connector.poll.pages;

import static java.util.Comparator.comparing;

import dev.vestnik.clean.title.TitleCleaner;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.compare.ReplyAge;
import dev.vestnik.model.Article;
import dev.vestnik.model.Change;
import dev.vestnik.model.Verdict;
import dev.vestnik.model.rules.Findings;
import dev.vestnik.model.rules.Rule;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stories whose pages are read: those that the feed lists, and those that the window has from it. A story that the
 * window already has, as after a restart, is not read at once but at some time within its usual interval.
 */
final class WatchList {
    /** After a restart, a live blog that has fallen silent is read within this share of its interval. */
    private static final double SILENT_BLOG_SHARE = 0.1;

    private final Map<String, WatchedStory> stories = new LinkedHashMap<>();
    private final Reconciler reconciler;
    private final TitleCleaner titles;

    WatchList(Source source, Reconciler reconciler) {
        this.reconciler = reconciler;
        this.titles = new TitleCleaner(source.style());
    }

    @Nullable
    WatchedStory get(String id) {
        return stories.get(id);
    }

    void unlistAllBut(Set<String> listed) {
        stories.values().stream().filter(story -> !listed.contains(story.id())).forEach(WatchedStory::leftListing);
    }

    /** Adds the window's stories that left the feed before this poller began, and drops those that are out for good. */
    void reconcile(Instant now) {
        for (String id : reconciler.ids()) {
            ResolvedStory resolved = reconciler.resolved(id);
            if (resolved == null
                    || stories.containsKey(id)
                    || isUnpublished(resolved)
                    || WatchedStory.isTooOld(assumedDate(resolved), now)) {
                continue;
            }
            ListedStory item = rebuilt(id, resolved);
            if (item != null) {
                WatchedStory story = new WatchedStory(item, null, assumedDate(resolved));
                resume(story, resolved.lastArticle(), now);
                stories.put(id, story);
            }
        }
        stories.values().removeIf(story -> !story.isListed() && story.isTooOld(now));
    }

    /** The stories to read now: by their reason, then new ones newest first, and the others longest overdue first. */
    List<WatchedStory> due(Instant now) {
        return stories.values().stream()
                .filter(story -> story.isDue(now) && !isWithdrawnByOthers(story.id()))
                .sorted(comparing((WatchedStory story) -> story.next().reason())
                        .thenComparing(story -> story.next().due())
                        .thenComparing(WatchedStory::date, Comparator.reverseOrder()))
                .toList();
    }

    /** The stories that the window shows, though their items are now dated in the future or before the window. */
    List<WatchedStory> redated(Instant now) {
        return stories.values().stream()
                .filter(story -> story.isListed()
                        && (story.date().isAfter(now) || story.isTooOld(now))
                        && Stream.ofNullable(reconciler.resolved(story.id()))
                                .filter(resolved -> resolved.content() != null)
                                .flatMap(resolved -> Stream.ofNullable(resolved.due()))
                                .anyMatch(due -> !due.isAfter(now) && !WatchedStory.isTooOld(due, now)))
                .toList();
    }

    /** Makes the stories whose pages have failed due at once, for when an outage has ended. */
    void retryFailed() {
        stories.values().forEach(WatchedStory::outageEnded);
    }

    /** The stories whose pages are likeliest to read well: those that are listed, and those last read well most lately. */
    Stream<WatchedStory> healthiest(Instant now) {
        return stories.values().stream()
                .filter(story -> story.health().goneRounds() == 0
                        && !story.health().notBefore().isAfter(now))
                .sorted(comparing((WatchedStory story) -> story.health().failures() > 0)
                        .thenComparing(story -> !story.isListed())
                        .thenComparing(story -> story.health().lastGood(), Comparator.reverseOrder()));
    }

    /** Whether someone other than the poller has withdrawn the story. A page cannot bring such a story back. */
    boolean isWithdrawnByOthers(String id) {
        ResolvedStory resolved = reconciler.resolved(id);
        Change decision = resolved == null ? null : resolved.decision();
        return resolved != null
                && decision != null
                && (resolved.isRetry()
                        || (decision.isWithdrawal()
                                && !decision.isMissing()
                                && !decision.said().polled()));
    }

    /** Begins to watch a story that is listed, with this {@link PolledEvent#state}. */
    void add(ListedStory item, String state, Instant now) {
        ResolvedStory resolved = reconciler.resolved(item.id());
        Article article = resolved == null ? null : resolved.lastArticle();
        WatchedStory story = new WatchedStory(item, state, resolved == null ? now : assumedDate(resolved));
        // A story that has only been rejected, as teasers are in the format rss, is read at once.
        if (resolved != null
                && resolved.decision() != null
                && !isUnpublished(resolved)
                && (article == null || isSame(item, article))) {
            resume(story, article, now);
        }
        stories.put(item.id(), story);
    }

    /** The item of a story that only the window knows; null if no reading of its page could bring the story out. */
    private static @Nullable ListedStory rebuilt(String id, ResolvedStory resolved) {
        Article article = resolved.lastArticle();
        if (article != null) {
            return ListedStory.of(id, article);
        }
        String link = resolved.link();
        return link != null && changes(resolved).allMatch(WatchList::isKeptOutByPage)
                ? ListedStory.bare(id, link, resolved.title(), resolved.due())
                : null;
    }

    /** Whether the change is the poller's own, and keeps its story out for something other than its date. */
    private static boolean isKeptOutByPage(Change change) {
        return (change.said().polled() || change.isMissing() || change.isSetAside())
                && (change.isWithdrawal() || change.verdict() instanceof Verdict.Refused)
                && change.findings().stream()
                        .noneMatch(finding -> finding.rule().equals(Rule.DATE_INVALID.id()));
    }

    /** The story's date as far as the window knows it, or else the time at which the story was kept out. */
    private static Instant assumedDate(ResolvedStory resolved) {
        Article article = resolved.lastArticle();
        Instant known = article == null ? resolved.due() : article.publishedAt();
        return known != null
                ? known
                : changes(resolved)
                        .map(change -> change.version().origin().timestamp())
                        .min(Comparator.naturalOrder())
                        .orElse(Instant.EPOCH);
    }

    private static Stream<Change> changes(ResolvedStory resolved) {
        return Stream.concat(Stream.ofNullable(resolved.decision()), Stream.ofNullable(resolved.refusal()));
    }

    private boolean isSame(ListedStory item, Article article) {
        return article.link().equals(item.link())
                && (item.publishedAt() == null || article.publishedAt().equals(item.publishedAt()))
                && article.title().equals(titles.cleaned(item.title(), new Findings()));
    }

    private void resume(WatchedStory story, @Nullable Article article, Instant now) {
        double share = Math.floorMod(story.id().hashCode() * 0x9E3779B9, 1000) / 1000.0;
        if (article != null && article.awaitsEntries()) {
            // Only its page says whether a silent live blog has ended. Most have, so they are not all read at once.
            Instant lastUpdate = reconciler.entries(story.id()).values().stream()
                    .max(Comparator.naturalOrder())
                    .orElse(story.date());
            story.setRunningLiveBlog(LiveEntries.isRecent(lastUpdate, now));
            share *= SILENT_BLOG_SHARE;
        }
        story.readLater(now, share);
    }

    /** Withdraws a story whose item is marked as a draft or needs a password. Its page is not read until that ends. */
    void unpublish(PolledEvent event, ReplyAge age) throws SiteFault, InterruptedException {
        boolean wasWatched = stories.remove(event.id()) != null;
        ResolvedStory resolved = reconciler.resolved(event.id());
        if (resolved == null ? wasWatched : !isUnpublished(resolved) && !isWithdrawnByOthers(event.id())) {
            reconciler.withdraw(event.id(), age, new PollNote(PollNote.NOT_SHOWN, event.link(), event.title()));
        }
    }

    /** Whether a poller withdrew the story for what the feed said of it, perhaps while the source's format was rss. */
    private static boolean isUnpublished(ResolvedStory story) {
        Change decision = story.decision();
        return decision != null
                && (decision.findings().contains(PollNote.NOT_SHOWN)
                        || (decision.isWithdrawal()
                                && decision.said().polled()
                                && decision.findings().isEmpty()));
    }
}
