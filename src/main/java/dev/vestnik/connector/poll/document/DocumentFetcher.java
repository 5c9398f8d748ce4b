package dev.vestnik.connector.poll.document;

import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.pipeline.Source;
import java.net.URI;
import java.util.Map;
import java.util.Optional;

/**
 * Fetches a document. Most rounds send a conditional GET to the configured URL. Every eighth round, and
 * whenever the poller is in doubt, sends an unconditional GET with a cache-busting parameter. So no wrong 304 or
 * cache's old copy is believed for long.
 */
public final class DocumentFetcher {
    private static final int ROUNDS_BETWEEN_FULL_COPIES = 8;

    /** If the site refuses the cache-busting parameter, as a signed address does, it is left out for this many rounds. */
    private static final int ROUNDS_AFTER_REFUSAL = 100;

    private final SiteClient site;
    private final URI url;
    private final Source source;
    private Map<String, String> conditions = Map.of();
    private Map<String, String> nextConditions = Map.of();
    private long round;
    private long nextFullCopy = ROUNDS_BETWEEN_FULL_COPIES;
    private long nextUncached;
    private boolean wasUncached;

    public DocumentFetcher(SiteClient site, URI url, Source source) {
        this.site = site;
        this.url = url;
        this.source = source;
    }

    /** Empty if the site says that the document has not changed since the last {@link #done}. */
    public Optional<FetchedDocument> next(boolean needsFreshReply) throws SiteFault, InterruptedException {
        boolean isFull = ++round >= nextFullCopy || needsFreshReply;
        wasUncached = isFull && round >= nextUncached;
        Map<String, String> asked = isFull ? Map.of() : conditions;
        if (isFull) {
            nextFullCopy = round + ROUNDS_BETWEEN_FULL_COPIES;
            conditions = Map.of();
        }
        SiteFault refusal = null;
        if (wasUncached) {
            try {
                FetchedDocument document = read(site.get(SiteClient.uncached(url)));
                if (document.breakage() != null) {
                    throw document.breakage();
                }
                return Optional.of(document);
            } catch (SiteFault e) {
                e.throwIfSiteWide();
                refusal = e;
            }
        }
        Reply reply = site.get(url, asked, site.timeout());
        if (reply.status() == 304 && !asked.isEmpty()) {
            return Optional.empty();
        }
        FetchedDocument document = read(reply);
        // The parameter is not blamed for a 5xx status, which is more likely to be temporary.
        if (refusal != null && refusal.kind() != Cause.SERVER_ERROR && document.breakage() == null) {
            nextUncached = round + ROUNDS_AFTER_REFUSAL;
        }
        return Optional.of(document);
    }

    /** Whether the last round tried the cache-busting parameter. */
    boolean wasUncached() {
        return wasUncached;
    }

    /** Marks the last reply as fully processed, so that the next request may be conditional on its validators. */
    public void done() {
        conditions = nextConditions;
    }

    private FetchedDocument read(Reply reply) throws SiteFault {
        conditions = Map.of();
        nextConditions = reply.conditions();
        return FetchedDocument.of(reply, source);
    }
}
