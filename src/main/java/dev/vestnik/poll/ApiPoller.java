package dev.vestnik.poll;

import static java.util.Comparator.comparing;

import dev.vestnik.article.Horizon;
import dev.vestnik.fetch.SiteFault;
import dev.vestnik.fetch.SiteFault.Cause;
import dev.vestnik.pipeline.Source;
import dev.vestnik.source.Decoder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Polls a CMS through its API: a listing each round, and in full only the posts that have changed. */
final class ApiPoller implements Poller {
    /** The listing reaches back this much further than the window, for clocks and zones that are off. */
    private static final Duration MARGIN = Duration.ofHours(2);

    private static final int POSTS_A_REQUEST = 25;
    private static final int LEAST_RECHECKS = 100;

    /** After this many failed requests the round ends, so that a site in trouble is not pressed. */
    private static final int MOST_FAULTS = 12;

    private record Fetched(String stamp, Instant at) {}

    private final CmsApi api;
    private final Decoder decoder;
    private final Duration every;
    private final Differences differences;
    private final Map<String, Fetched> fetched = new HashMap<>();
    private final List<SiteFault> faults = new ArrayList<>();

    ApiPoller(CmsApi api, Source source, Duration every, Differences differences) {
        this.api = api;
        this.decoder = source.decoder();
        this.every = every;
        this.differences = differences;
    }

    @Override
    public void round() throws SiteFault, InterruptedException {
        faults.clear();
        Instant now = differences.begin();
        Map<String, String> listed = api.list(now.minus(Horizon.WINDOW).minus(MARGIN));
        fetched.keySet().retainAll(listed.keySet());
        List<String> wanted = withdrawGone(listed);
        listed.forEach((id, stamp) -> {
            if (!fetched.containsKey(id) && differences.hasVersion(id, stamp.split(" ", 2)[0])) {
                // After a start, what the window has in this version waits for its turn to be rechecked.
                fetched.put(id, new Fetched(stamp, Instant.EPOCH));
            }
            Fetched last = fetched.get(id);
            if (last == null || !last.stamp().equals(stamp) || differences.awaits(id)) {
                wanted.add(id);
            }
        });
        // A share of the others, so that all are seen again within twice the period.
        fetched.entrySet().stream()
                .filter(post -> !now.isBefore(post.getValue().at().plus(RECHECK)))
                .sorted(comparing(post -> post.getValue().at()))
                .limit(LEAST_RECHECKS + listed.size() * every.toSeconds() / RECHECK.toSeconds())
                .forEach(post -> wanted.add(post.getKey()));
        List<String> ids = wanted.stream().distinct().toList();
        for (int from = 0; from < ids.size(); from += POSTS_A_REQUEST) {
            fetch(ids.subList(from, Math.min(ids.size(), from + POSTS_A_REQUEST)), listed, now);
        }
        if (!faults.isEmpty()) {
            throw faults.get(0);
        }
    }

    /** Returns the stories that the listing lacks although the site shows them, as after a change of date. */
    private List<String> withdrawGone(Map<String, String> listed) throws SiteFault, InterruptedException {
        List<String> gone = new ArrayList<>();
        List<String> shown = new ArrayList<>();
        try {
            for (String id : differences.live().keySet()) {
                if (!listed.containsKey(id) && api.isId(id)) {
                    try {
                        (api.isGone(id) ? gone : shown).add(id);
                    } catch (SiteFault e) {
                        note(e);
                    }
                }
            }
        } finally {
            differences.withdraw(gone);
        }
        return shown;
    }

    /** One post that the site cannot render, or that is too large, must not keep the others out. */
    private void fetch(List<String> ids, Map<String, String> listed, Instant now)
            throws SiteFault, InterruptedException {
        List<Decoder.Decoded> posts = new ArrayList<>();
        try {
            decoder.decode(api.fetch(ids), posts::add);
        } catch (SiteFault e) {
            note(e);
            if (ids.size() > 1) {
                int noted = faults.size();
                fetch(ids.subList(0, ids.size() / 2), listed, now);
                fetch(ids.subList(ids.size() / 2, ids.size()), listed, now);
                if (faults.size() == noted) {
                    faults.remove(e);
                }
            }
            return;
        }
        for (Decoder.Decoded post : posts) {
            String id = post.draft().envelope().id();
            if (id != null && ids.contains(id)) {
                try {
                    differences.offer(id, post);
                } catch (SiteFault e) {
                    note(e);
                    continue;
                }
                // A cache may have answered with an older version, which must then be asked for again.
                String stamp = listed.getOrDefault(id, "");
                if (stamp.startsWith(String.valueOf(post.draft().envelope().updatedAt()))) {
                    fetched.put(id, new Fetched(stamp, now));
                }
            }
        }
    }

    /** Throws the fault unless it may be a single post's. */
    private void note(SiteFault fault) throws SiteFault {
        faults.add(fault);
        boolean mayBeOnePost = EnumSet.of(Cause.SERVER_ERROR, Cause.TOO_LARGE, Cause.UNEXPECTED_REPLY, Cause.NOT_FOUND)
                .contains(fault.kind());
        if (!mayBeOnePost || !fault.pause().isZero() || faults.size() >= MOST_FAULTS) {
            throw fault;
        }
    }
}
