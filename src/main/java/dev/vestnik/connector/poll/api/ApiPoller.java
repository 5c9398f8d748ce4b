package dev.vestnik.connector.poll.api;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.FailedStoryRetries;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.compare.ReplyAge;
import dev.vestnik.model.Change;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Horizon;
import dev.vestnik.pipeline.PollNote;
import dev.vestnik.pipeline.Source;
import dev.vestnik.window.history.ResolvedStory;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Polls a CMS through its API: a listing each round, and in full only the posts that have changed. A round withdraws what
 * is gone, fetches what has changed, reads a share of the rest again, and last of all tries what was set aside.
 */
public final class ApiPoller {
    /** How often a post is fetched again, to find changes that leave its date alone, such as a renamed category. */
    public static final Duration RECHECK = Duration.ofMinutes(25);

    /** The listing reaches back this much further than the window, for clocks and zones that are off. */
    private static final Duration MARGIN = Duration.ofHours(2);

    private static final int LEAST_RECHECKS = 100;
    private static final int FIRST_FAILURES = 50;
    private static final int REPEATED_FAILURES = 12;

    /** The least time-out for fetching one post. Three times the duration of the round's listing is added to it. */
    private static final Duration SHORTEST_TIMEOUT = Duration.ofSeconds(5);

    /** How often a post that timed out is tried again with the full time-out. */
    private static final Duration FULL_TIMEOUT_INTERVAL = Duration.ofMinutes(5);

    /** A placeholder version for {@link FailedStoryRetries#add}, for a story that is not in the listing and so has no stamp. */
    private static final Object UNLISTED = new Object();

    private final CmsApi api;
    private final Duration every;
    private final Duration fullTimeout;
    private final Reconciler reconciler;
    private final FailedStoryRetries setAside;
    private final PostFetcher fetcher;
    private Duration timeout = SHORTEST_TIMEOUT;
    private @Nullable Instant slowSince;

    public ApiPoller(
            CmsApi api, Source source, Duration every, Duration fullTimeout, Reconciler reconciler, Clock clock) {
        this.api = api;
        this.every = every;
        this.fullTimeout = fullTimeout;
        this.reconciler = reconciler;
        this.setAside = new FailedStoryRetries(reconciler);
        this.fetcher = new PostFetcher(api, source, reconciler, setAside, clock);
    }

    public void round() throws SiteFault, InterruptedException {
        Instant now = reconciler.begin();
        setAside.beginRound();
        Listing listing = api.list(now.minus(Horizon.WINDOW).minus(MARGIN));
        timeout = Collections.min(
                List.of(fullTimeout, listing.slowestPage().multipliedBy(3).plus(SHORTEST_TIMEOUT)));
        SiteFault incomplete = listing.fault();
        if (incomplete != null && listing.posts().isEmpty()) {
            throw incomplete;
        }
        Map<String, ResolvedStory> unlisted = new HashMap<>(incomplete == null ? reconciler.withdrawable() : Map.of());
        unlisted.keySet().removeAll(listing.posts().keySet());
        Map<String, Listing.Stamp> open = withdrawClosed(listing, now);
        if (incomplete == null) {
            fetcher.retain(open.keySet());
        }
        setAside.retain(id -> unlisted.containsKey(id) ? UNLISTED : open.get(id));

        FailureBudget budget = new FailureBudget(FIRST_FAILURES);
        for (Map.Entry<String, ResolvedStory> story : unlisted.entrySet()) {
            if (!setAside.has(story.getKey()) && !budget.isSpent()) {
                withdrawIfGone(story.getKey(), story.getValue(), now, budget);
            }
        }
        List<String> retries = setAside.due();
        fetcher.fetch(wanted(open, now), timeout, new FailureBudget(FIRST_FAILURES));
        retry(retries, open, unlisted, now);
        if (incomplete != null) {
            throw incomplete;
        }
        requireAnyPostReadable(open);
    }

    /** Withdraws the listed posts whose pages visitors cannot open, and returns the other listed posts. */
    private Map<String, Listing.Stamp> withdrawClosed(Listing listing, Instant now)
            throws SiteFault, InterruptedException {
        Map<String, Listing.Stamp> open = new LinkedHashMap<>(listing.posts());
        Map<String, Finding> closed = api.closed(
                listing,
                id -> Optional.ofNullable(reconciler.decision(id))
                        .map(Change::findings)
                        .orElse(List.of()),
                timeout);
        for (Map.Entry<String, Finding> story : closed.entrySet()) {
            Listing.Stamp stamp = requireNonNull(open.remove(story.getKey()));
            Change decision = reconciler.decision(story.getKey());
            if (decision == null || decision.content() != null) {
                reconciler.withdraw(
                        story.getKey(), new ReplyAge(now, null), new PollNote(story.getValue(), stamp.link(), null));
            }
        }
        return open;
    }

    private void withdrawIfGone(String id, ResolvedStory story, Instant now, FailureBudget budget)
            throws SiteFault, InterruptedException {
        try {
            Change last = requireNonNull(story.content() == null ? story.refusal() : story.decision());
            String collection = api.collectionOf(id, last.said(), timeout).orElse(null);
            if (collection == null) {
                return;
            }
            if (!api.ask(collection, id, timeout).isShown()) {
                reconciler.withdraw(id, new ReplyAge(now, null), null);
                return;
            }
            // The post is public but unlisted: its date may be too old for the listing, or the listing may be stale.
            if (!setAside.has(id) || reconciler.known(id).isSetAside()) {
                fetcher.fetchUnlisted(collection, id, timeout);
            }
            setAside.add(id, UNLISTED, null);
        } catch (SiteFault e) {
            setAside.add(id, UNLISTED, e);
            e.throwIfSiteWide();
            budget.spend(e);
            setAside.report(
                    id,
                    new SiteFault(e.kind(), "it has left the listing, but " + e.getMessage()),
                    story.link(),
                    story.title());
        }
    }

    /** The posts to fetch: the changed ones, and enough others to read all again within twice {@link #RECHECK}. */
    private Map<String, Listing.Stamp> wanted(Map<String, Listing.Stamp> open, Instant now) {
        Map<String, Listing.Stamp> wanted = new LinkedHashMap<>(open);
        wanted.entrySet()
                .removeIf(post -> setAside.has(post.getKey()) || !fetcher.isWanted(post.getKey(), post.getValue()));
        fetcher.readBefore(now.minus(RECHECK))
                .filter(id -> open.containsKey(id) && !setAside.has(id))
                .limit(LEAST_RECHECKS + open.size() * every.toSeconds() / RECHECK.toSeconds())
                .forEach(id -> wanted.put(id, open.get(id)));
        return wanted;
    }

    private void retry(
            List<String> ids, Map<String, Listing.Stamp> open, Map<String, ResolvedStory> unlisted, Instant now)
            throws SiteFault, InterruptedException {
        FailureBudget budget = new FailureBudget(REPEATED_FAILURES);
        for (int i = 0; i < ids.size() && !budget.isSpent(); i++) {
            String id = ids.get(i);
            Listing.Stamp stamp = open.get(id);
            if (stamp == null) {
                withdrawIfGone(id, requireNonNull(unlisted.get(id)), now, budget);
            } else {
                fetcher.fetch(
                        Map.of(id, stamp),
                        setAside.isSlow(id) && isTimeForFullTimeout(now) ? fullTimeout : timeout,
                        budget);
            }
        }
    }

    private boolean isTimeForFullTimeout(Instant now) {
        boolean isTime = slowSince != null && !now.isBefore(slowSince.plus(FULL_TIMEOUT_INTERVAL));
        if (slowSince == null || isTime) {
            slowSince = now;
        }
        return isTime;
    }

    /**
     * After a failed fetch, fetches a post that is not set aside, to tell a bad post from a broken site. Throws the
     * last fault if that fails too, or if every post is set aside.
     */
    private void requireAnyPostReadable(Map<String, Listing.Stamp> open) throws SiteFault, InterruptedException {
        if (fetcher.lastFault() == null || open.keySet().stream().noneMatch(setAside::has)) {
            return;
        }
        Map<String, Listing.Stamp> sound = open.entrySet().stream()
                .filter(post -> !setAside.has(post.getKey()))
                .limit(1)
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
        fetcher.fetch(sound, timeout, new FailureBudget(1));
        SiteFault fault = fetcher.lastFault();
        if (fault != null) {
            throw fault;
        }
    }
}
