package dev.vestnik.connector.poll.api;

import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.model.Finding;
import dev.vestnik.model.Provenance;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A CMS that can list its public posts cheaply, and be asked about each. Every request goes to an address that no cache has seen. */
public interface CmsApi {
    /** Whether visitors can read a post, and when the CMS gave that answer. */
    record Presence(boolean isShown, Instant servedAt) {}

    Listing list(Instant since) throws SiteFault, InterruptedException;

    /** Fetches the posts with these ids, one payload each in the source's format. Omits those that are not public. */
    List<byte[]> fetch(String collection, List<String> ids, Duration timeout) throws SiteFault, InterruptedException;

    /**
     * Asks the CMS whether visitors can read this post. Only an explicit answer counts.
     *
     * @throws SiteFault if it says neither yes nor no
     */
    Presence ask(String collection, String id, Duration timeout) throws SiteFault, InterruptedException;

    /** The API collection, such as {@code posts}, that would list the story; empty if no polled collection would. */
    Optional<String> collectionOf(String id, Provenance story, Duration timeout) throws SiteFault, InterruptedException;

    /**
     * The listed posts whose pages visitors cannot open, each with the reason.
     *
     * @param findings gives, by story id, the findings of its current version, which show what an earlier poller found
     */
    default Map<String, Finding> closed(Listing listing, Function<String, List<Finding>> findings, Duration timeout)
            throws InterruptedException {
        return Map.of();
    }
}
