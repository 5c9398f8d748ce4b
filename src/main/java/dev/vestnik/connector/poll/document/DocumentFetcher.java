package dev.vestnik.connector.poll.document;

import dev.vestnik.connector.fetch.CacheBuster;
import dev.vestnik.connector.fetch.ConditionalGet;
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
 * whenever a change awaits confirmation, sends an unconditional GET with a cache-busting parameter. So no wrong 304 or
 * cache's old copy is believed for long.
 */
public final class DocumentFetcher {
    private static final int CONDITIONAL_ROUNDS = 7;
    private static final int PLAIN_ROUNDS_AFTER_REFUSAL = 99;

    private final SiteClient site;
    private final URI url;
    private final Source source;
    private final ConditionalGet conditional = new ConditionalGet(CONDITIONAL_ROUNDS);
    private final CacheBuster cacheBuster = new CacheBuster(PLAIN_ROUNDS_AFTER_REFUSAL);
    private Map<String, String> nextConditions = Map.of();
    private boolean wasUncached;

    public DocumentFetcher(SiteClient site, URI url, Source source) {
        this.site = site;
        this.url = url;
        this.source = source;
    }

    /** Empty if the site says that the document has not changed since the last {@link #done}. */
    public Optional<FetchedDocument> next(boolean needsFreshReply) throws SiteFault, InterruptedException {
        boolean isFull = conditional.isRunOver() || needsFreshReply;
        wasUncached = cacheBuster.allowsNextRequest() && isFull;
        Map<String, String> asked = isFull ? Map.of() : conditional.headers();
        conditional.countRequest();
        if (isFull) {
            conditional.startRun();
            conditional.forget();
        }
        SiteFault refusal = null;
        if (wasUncached) {
            try {
                FetchedDocument document = read(site.get(CacheBuster.addedTo(url)));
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
            cacheBuster.wasRefused();
        }
        return Optional.of(document);
    }

    /** Whether the last round tried the cache-busting parameter. */
    boolean wasUncached() {
        return wasUncached;
    }

    /** Marks the last reply as fully processed, so that the next request may be conditional on its validators. */
    public void done() {
        conditional.remember(nextConditions);
    }

    private FetchedDocument read(Reply reply) throws SiteFault {
        conditional.forget();
        nextConditions = reply.conditions();
        return FetchedDocument.of(reply, source);
    }
}
