package dev.vestnik.connector.poll.api;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.connector.poll.compare.Comparison;
import dev.vestnik.connector.poll.compare.FailedStoryRetries;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.compare.ReplyAge;
import dev.vestnik.model.Change;
import dev.vestnik.pipeline.Source;
import dev.vestnik.source.Decoder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fetches posts in full and offers them for publishing. When a request for several fails, each is asked for alone, and
 * only those that fail then are set aside.
 */
final class PostFetcher {
    private static final int POSTS_A_REQUEST = 25;

    /** The consecutive rounds before a {@link Comparison#RETURNED} post is sent. Two suffice: requests bypass caches. */
    private static final int ROUNDS_TO_RETURN = 2;

    /** A post read within this time of its edit is read again: WordPress gives edits in one second the same date. */
    private static final Duration SAME_SECOND = Duration.ofMillis(1500);

    /** The version of a post that was last read, and when. Without a stamp it is to be read again in the next round. */
    private record Fetched(Listing.@Nullable Stamp stamp, Instant at) {}

    private final CmsApi api;
    private final Decoder decoder;
    private final PolledEvent.Reader events;
    private final Reconciler reconciler;
    private final FailedStoryRetries setAside;
    private final Clock clock;
    private final Map<String, Fetched> fetched = new HashMap<>();

    /** The fault of the last failed request for a single post; null once a later request for posts succeeds. */
    private @Nullable SiteFault lastFault;

    PostFetcher(CmsApi api, Source source, Reconciler reconciler, FailedStoryRetries setAside, Clock clock) {
        this.api = api;
        this.decoder = source.decoder();
        this.events = new PolledEvent.Reader(source);
        this.reconciler = reconciler;
        this.setAside = setAside;
        this.clock = clock;
    }

    @Nullable
    SiteFault lastFault() {
        return lastFault;
    }

    void retain(Set<String> listed) {
        fetched.keySet().retainAll(listed);
    }

    /** Whether to fetch the post: its stamp is not the one last read, or its story has to be sent again. */
    boolean isWanted(String id, Listing.Stamp stamp) {
        Change decision = reconciler.decision(id);
        if (!fetched.containsKey(id)
                && decision != null
                && requireNonNullElse(
                                decision.said().updatedAt(), decision.version().at())
                        .equals(modified(stamp))) {
            // After a restart, a post that the window has in this version is left to the periodic recheck.
            fetched.put(id, new Fetched(stamp, Instant.EPOCH));
        }
        Fetched last = fetched.get(id);
        return last == null
                || !stamp.equals(last.stamp())
                || reconciler.known(id).needsResending()
                || needsClearing(id, last);
    }

    Stream<String> readBefore(Instant time) {
        return fetched.entrySet().stream()
                .filter(post -> !post.getValue().at().isAfter(time))
                .sorted(comparing(post -> post.getValue().at()))
                .map(Map.Entry::getKey);
    }

    void fetchUnlisted(String collection, String id, Duration timeout) throws SiteFault, InterruptedException {
        PolledEvent post = read(collection, List.of(id), timeout).get(id);
        if (post != null) {
            reconciler.offer(post, new ReplyAge(clock.instant(), null), ROUNDS_TO_RETURN);
        }
    }

    /** Fetches the posts in batches, until the budget is spent. The time-out is doubled for a batch of several. */
    void fetch(Map<String, Listing.Stamp> posts, Duration timeout, FailureBudget budget)
            throws SiteFault, InterruptedException {
        Map<String, List<String>> byCollection = new LinkedHashMap<>();
        posts.forEach((id, stamp) -> byCollection
                .computeIfAbsent(stamp.collection(), any -> new ArrayList<>())
                .add(id));
        for (List<String> ids : byCollection.values()) {
            for (int from = 0; from < ids.size() && !budget.isSpent(); from += POSTS_A_REQUEST) {
                fetch(ids.subList(from, Math.min(ids.size(), from + POSTS_A_REQUEST)), posts, timeout, budget);
            }
        }
    }

    private void fetch(List<String> ids, Map<String, Listing.Stamp> stamps, Duration timeout, FailureBudget budget)
            throws SiteFault, InterruptedException {
        Listing.Stamp first = requireNonNull(stamps.get(ids.get(0)));
        Instant asked = clock.instant();
        Map<String, PolledEvent> posts;
        try {
            posts = read(first.collection(), ids, ids.size() > 1 ? timeout.multipliedBy(2) : timeout);
            lastFault = null;
        } catch (SiteFault e) {
            if (e.isSiteWide()) {
                // The batch is set aside: if one post causes the error each time, the others must be tried without it.
                if (e.kind() == Cause.SERVER_ERROR) {
                    ids.forEach(id -> setAside.add(id, requireNonNull(stamps.get(id)), e));
                }
                throw e;
            }
            if (ids.size() == 1) {
                lastFault = e;
                budget.spend(e);
                fail(ids.get(0), first, e, true);
                return;
            }
            for (int i = 0; i < ids.size() && !budget.isSpent(); i++) {
                fetch(List.of(ids.get(i)), stamps, timeout, budget);
            }
            return;
        }
        for (String id : ids) {
            take(id, requireNonNull(stamps.get(id)), posts.get(id), asked, timeout);
        }
    }

    private Map<String, PolledEvent> read(String collection, List<String> ids, Duration timeout)
            throws SiteFault, InterruptedException {
        Map<String, PolledEvent> posts = new HashMap<>();
        for (byte[] payload : api.fetch(collection, ids, timeout)) {
            decoder.decode(payload, event -> {
                PolledEvent post = events.read(event);
                posts.put(post.id(), post);
            });
        }
        return posts;
    }

    private void take(String id, Listing.Stamp stamp, @Nullable PolledEvent post, Instant asked, Duration timeout)
            throws SiteFault, InterruptedException {
        Instant listed = modified(stamp);
        if (post == null
                || (listed != null
                        && post.updatedAt() != null
                        && post.updatedAt().isBefore(listed))) {
            // Reported only if it happens again: the first time, the post may just have changed since it was listed.
            String what = post == null
                    ? "leaves it out when asked for it"
                    : "gives an older version of it; a cache may be in the way";
            fail(
                    id,
                    stamp,
                    new SiteFault(Cause.UNEXPECTED_REPLY, "the site lists the post, but " + what),
                    setAside.has(id));
            return;
        }
        try {
            boolean isSettled = offer(post, stamp, timeout) && !isJustChanged(post, asked);
            fetched.put(id, new Fetched(isSettled ? stamp : null, asked));
            setAside.remove(id);
        } catch (SiteFault e) {
            e.throwIfSiteWide();
            setAside.add(id, stamp, e);
            setAside.report(id, e, post.link(), post.title());
        }
    }

    /** Offers the post for publishing. Returns false if it is to be read again in the next round. */
    private boolean offer(PolledEvent post, Listing.Stamp stamp, Duration timeout)
            throws SiteFault, InterruptedException {
        ReplyAge age = new ReplyAge(clock.instant(), null);
        if (reconciler.compare(post, age) == Comparison.RETURNED && !post.withdraws()) {
            CmsApi.Presence presence = api.ask(stamp.collection(), post.id(), timeout);
            if (!presence.isShown()) {
                return false;
            }
            age = new ReplyAge(presence.servedAt(), null);
        }
        return reconciler.offer(post, age, ROUNDS_TO_RETURN) != Comparison.RETURNED;
    }

    /** Sets a post aside. The fault is also reported on its story, unless the window already has the listed version. */
    private void fail(String id, Listing.Stamp stamp, SiteFault fault, boolean isWorthReporting)
            throws SiteFault, InterruptedException {
        boolean reports = isWorthReporting && isWanted(id, stamp);
        setAside.add(id, stamp, fault);
        if (reports) {
            setAside.report(id, fault, stamp.link(), null);
        }
    }

    /** Whether an earlier poller reported the story as set aside. Only publishing the story again clears that finding. */
    private boolean needsClearing(String id, Fetched last) {
        return last.at().equals(Instant.EPOCH) && reconciler.known(id).isSetAside();
    }

    private static boolean isJustChanged(PolledEvent post, Instant asked) {
        return post.updatedAt() != null
                && Duration.between(post.updatedAt(), asked).abs().compareTo(SAME_SECOND) < 0;
    }

    private @Nullable Instant modified(Listing.Stamp stamp) {
        return events.date(stamp.modified(), ZoneOffset.UTC);
    }
}
