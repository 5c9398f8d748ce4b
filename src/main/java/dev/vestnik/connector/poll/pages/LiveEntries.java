package dev.vestnik.connector.poll.pages;

import static java.util.Comparator.naturalOrder;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.page.data.LiveBlog;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.compare.ReplyAge;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;

/** Publishes a live blog's updates as the entries of its broadcast, and says whether more are to be expected. */
final class LiveEntries {
    /** A live blog that names no end counts as running for this long after its last update. */
    private static final Duration LONGEST_SILENCE = Duration.ofHours(12);

    private final Reconciler reconciler;
    private final PolledEvent.Reader reader;

    /** The ids of each live blog's updates at its last reading, for as long as the story is watched. */
    private final Map<WatchedStory, Set<String>> lastUpdates = new WeakHashMap<>();

    LiveEntries(Reconciler reconciler, PolledEvent.Reader reader) {
        this.reconciler = reconciler;
        this.reader = reader;
    }

    /** Publishes the new and changed updates, and withdraws the deleted ones. False if one waits for the next round. */
    boolean publish(WatchedStory story, LiveBlog shown, ReplyAge age) throws SiteFault, InterruptedException {
        String id = story.id();
        LiveBlog blog = shown.keepingIds(reconciler.entryIds(id));
        Set<String> listed = blog.updates().stream().map(LiveBlog.Update::id).collect(toSet());
        boolean isSettled = true;
        for (LiveBlog.Update update : blog.updates()) {
            isSettled &= offer(PageEvents.entry(id, update), age);
        }
        // A page may show only the latest updates. So a missing one was deleted if an older one is still there, or if
        // no new one has come to push it out.
        Instant oldest = dates(blog).min(naturalOrder()).orElse(Instant.MAX);
        Set<String> last = lastUpdates.getOrDefault(story, Set.of());
        boolean hasOnlyShrunk = !listed.isEmpty() && last.containsAll(listed);
        for (Map.Entry<String, Instant> entry : reconciler.entries(id).entrySet()) {
            if (!listed.contains(entry.getKey())
                    && (entry.getValue().isAfter(oldest) || (hasOnlyShrunk && last.contains(entry.getKey())))) {
                isSettled &= offer(PageEvents.entryWithdrawal(id, entry.getKey()), age);
            }
        }
        lastUpdates.put(story, isSettled ? listed : last);
        return isSettled;
    }

    boolean isRunning(LiveBlog blog, WatchedStory story, Instant now) {
        Instant lastUpdate = dates(blog).max(naturalOrder()).orElse(story.date());
        Instant end = reader.date(blog.endsAt());
        // Newsrooms often go on past the end that they have announced.
        return end == null
                ? isRecent(lastUpdate, now)
                : now.isBefore(end) || (lastUpdate.isAfter(end) && isRecent(lastUpdate, now));
    }

    /** Whether a live blog that was last updated then may still be running. */
    static boolean isRecent(Instant lastUpdate, Instant now) {
        return now.isBefore(lastUpdate.plus(LONGEST_SILENCE));
    }

    private Stream<Instant> dates(LiveBlog blog) {
        return blog.updates().stream().flatMap(update -> Stream.ofNullable(reader.date(update.publishedAt())));
    }

    private boolean offer(byte[] event, ReplyAge age) throws SiteFault, InterruptedException {
        return reconciler
                .offer(reader.read(event), age, StoryPublisher.ROUNDS_TO_RETURN)
                .isSettled();
    }
}
