package dev.vestnik.connector.poll.api;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;

import dev.vestnik.clean.Links;
import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.model.Finding;
import dev.vestnik.model.rules.Rule;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds the stories whose links lead to Ghost's password page. The Content API gives a private site's posts in full, and a
 * headless site is often private while its stories are public on another host, so only the link itself can tell.
 *
 * <p>Each round opens a few links that are new, and one of the others in turn. Private mode is set for a whole site, so
 * when one link has changed, all are opened.
 */
public final class GhostPrivateMode {
    private static final Finding CLOSED = Rule.WITHDRAWN.finding("ghost-private");

    private static final int NEW_LINKS_A_ROUND = 10;

    /** A host that does not answer is left alone for this many rounds, since each try delays the round. */
    private static final int ROUNDS_AFTER_SILENCE = 8;

    private final List<SiteClient> clients;
    private final Map<URI, Boolean> isClosed = new HashMap<>();
    private int round;
    private int nextTry;

    GhostPrivateMode(List<SiteClient> clients) {
        this.clients = clients;
    }

    /** Whether the reply to a request for this address is the password page, or a redirect to it. */
    public static boolean leadsToPassword(URI asked, Reply reply) {
        String path = reply.redirect().orElse(reply.address()).getPath();
        return path.endsWith("/private/") && !path.equals(asked.getPath());
    }

    Map<String, Finding> closed(Listing listing, Function<String, List<Finding>> findings, Duration timeout)
            throws InterruptedException {
        Map<String, URI> links = new LinkedHashMap<>();
        listing.posts()
                .forEach((id, stamp) -> SiteClient.parsed(Links.page(stamp.link(), null))
                        .filter(link -> client(link).isPresent())
                        .ifPresent(link -> links.put(id, link)));
        isClosed.keySet().retainAll(Set.copyOf(links.values()));
        links.forEach((id, link) -> {
            if (findings.apply(id).contains(CLOSED)) {
                isClosed.putIfAbsent(link, true);
            }
        });
        if (++round >= nextTry && !links.isEmpty()) {
            try {
                look(List.copyOf(links.values()), timeout);
            } catch (SiteFault e) {
                nextTry = round + ROUNDS_AFTER_SILENCE;
            }
        }
        // A link that could not be opened is taken to be like the others.
        boolean isAnyClosed = isClosed.containsValue(true);
        return links.entrySet().stream()
                .filter(story -> isClosed.getOrDefault(story.getValue(), isAnyClosed))
                .collect(toMap(Map.Entry::getKey, story -> CLOSED));
    }

    private void look(List<URI> links, Duration timeout) throws SiteFault, InterruptedException {
        Set<URI> sample = links.stream()
                .filter(link -> !isClosed.containsKey(link))
                .limit(NEW_LINKS_A_ROUND)
                .collect(toCollection(LinkedHashSet::new));
        sample.add(links.get(round % links.size()));
        boolean hasChanged = false;
        for (URI link : sample) {
            boolean expected = isClosed.getOrDefault(link, isClosed.containsValue(true));
            open(link, timeout);
            hasChanged |= isClosed.getOrDefault(link, expected) != expected;
        }
        if (hasChanged) {
            for (URI link : links) {
                if (!sample.contains(link)) {
                    open(link, timeout);
                }
            }
        }
    }

    /** Opens a link and notes whether it asks for the password. After an error, what was known is kept. */
    private void open(URI link, Duration timeout) throws SiteFault, InterruptedException {
        Reply page = client(link).orElseThrow().get(link, Map.of(), timeout);
        boolean asksForPassword = leadsToPassword(link, page);
        if (asksForPassword || page.status() < 400 || page.status() == 404) {
            isClosed.put(link, asksForPassword);
        } else {
            page.fault().throwIfSiteWide();
        }
    }

    private Optional<SiteClient> client(URI link) {
        return clients.stream().filter(client -> client.mayAsk(link)).findFirst();
    }
}
