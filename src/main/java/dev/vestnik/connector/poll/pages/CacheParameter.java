package dev.vestnik.connector.poll.pages;

import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.connector.fetch.SiteFault.Cause;
import dev.vestnik.connector.poll.pages.PageAnswer.Read;
import dev.vestnik.connector.poll.pages.PageAnswer.Unchanged;
import dev.vestnik.connector.poll.pages.PageAnswer.Unreadable;
import dev.vestnik.model.RobotsDirectives;
import java.net.URI;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Gives each request for a page a cache-busting parameter, because a cache's old copy would hide a correction or a
 * deletion. Once the site is seen to refuse the parameter, it is left off for a while. Not thread-safe.
 */
final class CacheParameter {
    private static final Pattern UNCACHED = Pattern.compile("[?&]" + SiteClient.UNCACHED + "=\\w*+$");

    /** If the site refuses the cache-busting parameter, so many requests go without it. */
    private static final int REQUESTS_AFTER_REFUSAL = 200;

    private static final int PAGES_TO_BLAME_PARAMETER = 3;

    /** Says what a reply means, given the conditions that its request had. */
    interface ReplyReader {
        PageAnswer read(Reply reply, Map<String, String> conditions) throws SiteFault, InterruptedException;
    }

    private final PageClient client;
    private final URI home;

    /** The pages that have read well only without the parameter, since the last that read well with it. */
    private final Set<URI> suspects = new HashSet<>();

    private int plainRequests;

    /** Whether a page has been read with the parameter, so that a 404 is not the parameter's doing. */
    private boolean isAccepted;

    CacheParameter(PageClient client, URI home) {
        this.client = client;
        this.home = home;
    }

    /** Asks for a story's page, and once more without the parameter if that may be why the page failed. */
    PageAnswer ask(URI address, Map<String, String> conditions, ReplyReader reader)
            throws SiteFault, InterruptedException {
        if (plainRequests > 0) {
            plainRequests--;
            return reader.read(client.get(address, conditions), conditions);
        }
        PageAnswer uncached = reader.read(client.get(SiteClient.uncached(address), conditions), conditions);
        if (uncached instanceof Read || uncached instanceof Unchanged) {
            isAccepted = true;
            suspects.clear();
        }
        if (uncached instanceof Read page && new RobotsDirectives(page.robots()).excludeAnOutlet()) {
            // Some sites close every address that has a query to search engines.
            return reader.read(client.get(address, Map.of()), Map.of()) instanceof Read plain
                    ? page.withRobots(plain.robots())
                    : page;
        }
        if (!mayBeRefusal(uncached)) {
            return uncached;
        }
        PageAnswer plain = reader.read(client.get(address, Map.of()), Map.of());
        if (!(plain instanceof Read) || !isRefused(address)) {
            return uncached;
        }
        plainRequests = REQUESTS_AFTER_REFUSAL;
        return plain;
    }

    /** The address with the parameter, unless that is being left off. */
    URI addedTo(URI address) {
        return plainRequests > 0 ? address : SiteClient.uncached(address);
    }

    static String removedFrom(String address) {
        return UNCACHED.matcher(address.replaceFirst("(?<=[?&])" + SiteClient.UNCACHED + "=\\w*+&", ""))
                .replaceFirst("");
    }

    /** Whether the cache-busting parameter may have caused this answer. A firewall may begin to refuse it at any time. */
    private boolean mayBeRefusal(PageAnswer answer) {
        Cause cause = answer instanceof Unreadable page ? page.fault().kind() : null;
        return cause == Cause.BLOCKED
                || (!isAccepted && cause != null && cause != Cause.SERVER_ERROR && cause != Cause.TOO_LARGE);
    }

    /**
     * Judges a page that reads well only without the parameter. That is also how a deleted story looks behind a cache, so
     * the parameter is blamed only if the home page refuses it too, or several pages do.
     */
    private boolean isRefused(URI page) throws SiteFault, InterruptedException {
        suspects.add(page);
        return suspects.size() >= PAGES_TO_BLAME_PARAMETER
                || client.get(SiteClient.uncached(home), Map.of()).status() / 100 == 4;
    }
}
