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
    /** What the CMS says of one post. */
    record Presence(boolean isShown, Instant servedAt) {}

    /** The posts published since a time. */
    Listing list(Instant since) throws SiteFault, InterruptedException;

    /** Those of these posts that are public, each in full as a payload of the source's format. */
    List<byte[]> fetch(String collection, List<String> ids, Duration patience) throws SiteFault, InterruptedException;

    /**
     * Asks the CMS whether visitors can read this post. Only an explicit answer counts.
     *
     * @throws SiteFault if it says neither yes nor no
     */
    Presence ask(String collection, String id, Duration patience) throws SiteFault, InterruptedException;

    /** The API collection that would list this story; empty if it came from elsewhere and is not polled. */
    Optional<String> collectionOf(String id, Provenance story, Duration patience)
            throws SiteFault, InterruptedException;

    /**
     * The listed posts whose pages visitors cannot open, each with the reason.
     *
     * @param findings gives, by story id, the findings of its current version, which show what an earlier poller found
     */
    default Map<String, Finding> closed(Listing listing, Function<String, List<Finding>> findings, Duration patience)
            throws InterruptedException {
        return Map.of();
    }
}
