package dev.vestnik.connector.poll.document;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.poll.compare.Comparison;
import dev.vestnik.connector.poll.compare.FailedStoryRetries;
import dev.vestnik.connector.poll.compare.PolledEvent;
import dev.vestnik.connector.poll.compare.Reconciler;
import dev.vestnik.connector.poll.compare.ReplyAge;
import dev.vestnik.connector.poll.compare.StaleReplyCounter;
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
 * Polls an address that gives a whole document in the source's format, such as an RSS feed. A reply that looks older than
 * the last one may be a cache's, or the newest story may have been deleted, so it is believed only if it persists.
 */
public final class DocumentPoller {
    /** The consecutive rounds in which a returned item must be seen to be published. */
    private static final int ROUNDS_TO_RETURN = 4;

    /** The age and the newest story of the last reply that was accepted as current, to compare later replies with. */
    private record Believed(ReplyAge age, String newestId, Instant newestDate) {}

    private final DocumentFetcher requests;
    private final Reconciler reconciler;
    private final FailedStoryRetries setAside;
    private final @Nullable MissingItems missing;
    private final ItemsWithoutId unnamed;
    private final StaleReplyCounter staleReplies = new StaleReplyCounter();
    private @Nullable Believed believed;
    private boolean needsFreshReply;

    public DocumentPoller(SiteClient site, URI url, boolean withdrawsMissing, Source source, Reconciler reconciler) {
        this.requests = new DocumentFetcher(site, url, source);
        this.reconciler = reconciler;
        this.setAside = new FailedStoryRetries(reconciler);
        this.unnamed = new ItemsWithoutId(reconciler);
        this.missing = withdrawsMissing ? new MissingItems() : null;
    }

    public void round() throws SiteFault, InterruptedException {
        Instant now = reconciler.begin();
        setAside.beginRound();
        FetchedDocument document = requests.next(needsFreshReply).orElse(null);
        if (document == null) {
            withdrawMissing(believed == null ? new ReplyAge(now, null) : believed.age());
            return;
        }
        if (believed == null) {
            believed = fromWindow(now);
        }
        boolean isBelieved = staleReplies.believes(looksOlder(document));
        if (missing != null && document.breakage() == null && !staleReplies.isFirst()) {
            missing.see(document, reconciler.live(), now);
        }
        needsFreshReply = !isBelieved || (missing != null && missing.needsFreshReply());
        withdrawMissing(document.age());
        publish(document, isBelieved);
        if (document.breakage() != null) {
            throw document.breakage();
        }
        if (isBelieved) {
            staleReplies.reset();
            believed = document.newest()
                    .map(story -> new Believed(document.age(), story.id(), requireNonNull(story.publishedAt())))
                    .orElse(null);
            unnamed.publish(document);
            requests.done();
        }
    }

    /** Rebuilds {@link #believed} from the window's polled stories, since it is lost at a restart. */
    private @Nullable Believed fromWindow(Instant now) {
        List<Change> polled = reconciler.live().values().stream()
                .map(story -> requireNonNull(story.decision()))
                .filter(change -> change.said().polled())
                .toList();
        Instant lastSent = polled.stream()
                .map(change -> change.version().origin().timestamp())
                .max(Comparator.naturalOrder())
                .orElse(null);
        return polled.stream()
                .map(change -> new Believed(
                        new ReplyAge(now, lastSent),
                        change.subject().article().id(),
                        requireNonNull(change.content()).publishedAt()))
                .max(comparing(Believed::newestDate))
                .orElse(null);
    }

    /**
     * Whether the reply may be a cache's old one. It is not if it has a newer story than the last believed reply had.
     * Otherwise it is if it was built before that reply, or lacks that reply's newest story.
     */
    private boolean looksOlder(FetchedDocument document) {
        if (believed == null) {
            return false;
        }
        Believed last = believed;
        Instant newest = document.newest().map(PolledEvent::publishedAt).orElse(Instant.MIN);
        if (newest.isAfter(last.newestDate())) {
            return false;
        }
        return document.age().isBuiltBefore(last.age())
                || (newest.isBefore(last.newestDate())
                        && document.events().stream()
                                .noneMatch(event -> event.id().equals(last.newestId())));
    }

    private void withdrawMissing(ReplyAge age) throws SiteFault, InterruptedException {
        if (missing != null) {
            Set<String> withdrawable = reconciler.withdrawable().keySet();
            for (String id : missing.takenOut().filter(withdrawable::contains).toList()) {
                reconciler.withdraw(id, age, null);
            }
        }
    }

    /** Offers the reply's events for publishing, oldest first, so that the topic has them in their original order. */
    private void publish(FetchedDocument document, boolean isBelieved) throws SiteFault, InterruptedException {
        List<PolledEvent> events = new ArrayList<>(document.events());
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
                offer(event, document.age(), requireNonNull(states.get(event.id())));
            }
        }
    }

    private void offer(PolledEvent event, ReplyAge age, String version) throws SiteFault, InterruptedException {
        try {
            Comparison comparison = reconciler.offer(event, age, ROUNDS_TO_RETURN);
            needsFreshReply |=
                    comparison == Comparison.RETURNED || (comparison == Comparison.OLDER && !requests.wasUncached());
        } catch (SiteFault e) {
            e.throwIfSiteWide();
            setAside.add(event.id(), version, e);
            setAside.report(event.id(), e, event.link(), event.title());
        }
    }
}
