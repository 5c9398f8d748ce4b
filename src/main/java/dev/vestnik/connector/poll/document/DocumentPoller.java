package dev.vestnik.connector.poll.document;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.CopyAge;
import dev.vestnik.connector.poll.compare.Differences;
import dev.vestnik.connector.poll.compare.Novelty;
import dev.vestnik.connector.poll.compare.OlderCopies;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.connector.poll.compare.SetAside;
import dev.vestnik.model.Change;
import dev.vestnik.pipeline.Source;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Polls an address that gives a whole document in the source's format, such as an RSS feed. A copy that looks older than
 * the last one may be a cache's, or the newest story may have been deleted, so it is believed only if it persists.
 */
public final class DocumentPoller {
    /** The consecutive rounds in which a returned item must be seen to be published. */
    private static final int ROUNDS_TO_RETURN = 4;

    /** The age and the newest story of the last copy that was accepted as current, to compare later copies with. */
    private record Believed(CopyAge age, String newestId, Instant newestDate) {}

    private final ConditionalRequests requests;
    private final Differences differences;
    private final SetAside setAside;
    private final @Nullable MissingItems missing;
    private final UnnamedItems unnamed;
    private final OlderCopies olderCopies = new OlderCopies();
    private @Nullable Believed believed;
    private boolean isInDoubt;

    public DocumentPoller(SiteClient site, URI url, boolean withdrawsMissing, Source source, Differences differences) {
        this.requests = new ConditionalRequests(site, url, source);
        this.differences = differences;
        this.setAside = new SetAside(differences);
        this.unnamed = new UnnamedItems(differences);
        this.missing = withdrawsMissing ? new MissingItems() : null;
    }

    public void round() throws SiteFault, InterruptedException {
        Instant now = differences.begin();
        setAside.beginRound();
        DocumentCopy copy = requests.next(isInDoubt).orElse(null);
        if (copy == null) {
            withdrawMissing(believed == null ? new CopyAge(now, null) : believed.age());
            return;
        }
        if (believed == null) {
            believed = fromWindow(now);
        }
        boolean isBelieved = olderCopies.believes(looksOlder(copy));
        if (missing != null && copy.breakage() == null && !olderCopies.isFirst()) {
            missing.see(copy, differences.live(), now);
        }
        isInDoubt = !isBelieved || (missing != null && missing.isInDoubt());
        withdrawMissing(copy.age());
        publish(copy, isBelieved);
        if (copy.breakage() != null) {
            throw copy.breakage();
        }
        if (isBelieved) {
            olderCopies.reset();
            believed = copy.newest()
                    .map(story -> new Believed(copy.age(), story.id(), requireNonNull(story.publishedAt())))
                    .orElse(null);
            unnamed.publish(copy);
            requests.done();
        }
    }

    /** Rebuilds {@link #believed} from the window's polled stories, since it is lost at a restart. */
    private @Nullable Believed fromWindow(Instant now) {
        List<Change> polled = differences.live().values().stream()
                .map(story -> requireNonNull(story.decision()))
                .filter(change -> change.said().polled())
                .toList();
        Instant lastSent = polled.stream()
                .map(change -> change.version().origin().timestamp())
                .max(Comparator.naturalOrder())
                .orElse(null);
        return polled.stream()
                .map(change -> new Believed(
                        new CopyAge(now, lastSent),
                        change.subject().article().id(),
                        requireNonNull(change.content()).publishedAt()))
                .max(comparing(Believed::newestDate))
                .orElse(null);
    }

    /**
     * Whether the copy may be a cache's old one. It is not if it has a newer story than the last believed copy had.
     * Otherwise it is if it was built before that copy, or lacks that copy's newest story.
     */
    private boolean looksOlder(DocumentCopy copy) {
        if (believed == null) {
            return false;
        }
        Believed last = believed;
        Instant newest = copy.newest().map(PolledEvent::publishedAt).orElse(Instant.MIN);
        if (newest.isAfter(last.newestDate())) {
            return false;
        }
        return copy.age().isBuiltBefore(last.age())
                || (newest.isBefore(last.newestDate())
                        && copy.events().stream().noneMatch(event -> event.id().equals(last.newestId())));
    }

    private void withdrawMissing(CopyAge copy) throws SiteFault, InterruptedException {
        if (missing != null) {
            Set<String> withdrawable = differences.withdrawable().keySet();
            for (String id : missing.takenOut().filter(withdrawable::contains).toList()) {
                differences.withdraw(id, copy, null);
            }
        }
    }

    /** Offers the copy's events for publishing, oldest first, so that the topic has them in their original order. */
    private void publish(DocumentCopy copy, boolean isBelieved) throws SiteFault, InterruptedException {
        List<PolledEvent> events = new ArrayList<>(copy.events());
        if (!MissingItems.isOldestFirst(events)) {
            Collections.reverse(events);
        }
        Map<String, String> states = new HashMap<>();
        events.forEach(event -> states.merge(event.id(), event.state(), String::concat));
        setAside.retain(states::get);
        Set<String> waiting =
                states.keySet().stream().filter(setAside::isWaiting).collect(toSet());
        for (PolledEvent event : events) {
            if (event.withdraws() || (isBelieved && !waiting.contains(event.id()))) {
                offer(event, copy.age(), requireNonNull(states.get(event.id())));
            }
        }
    }

    private void offer(PolledEvent event, CopyAge copy, String version) throws SiteFault, InterruptedException {
        try {
            Novelty novelty = differences.offer(event, copy, ROUNDS_TO_RETURN);
            isInDoubt |= novelty == Novelty.RETURNED || (novelty == Novelty.OLDER && !requests.wasUncached());
        } catch (SiteFault e) {
            e.throwIfSiteWide();
            setAside.add(event.id(), version, e);
            setAside.report(event.id(), e, event.link(), event.title());
        }
    }
}
