package dev.vestnik.connector;

import dev.vestnik.connector.fetch.Reply;
import dev.vestnik.connector.fetch.SiteClient;
import dev.vestnik.connector.fetch.SiteFault;
import dev.vestnik.outlet.FeedRenderer;
import dev.vestnik.outlet.http.DeploymentId;
import dev.vestnik.outlet.snapshot.Snapshot.Checksum;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fails a source's poll if its address leads back to this deployment, where the feed would freeze with no error.
 *
 * <p>A reply's {@link DeploymentId} decides. Where a proxy has dropped that, a reply is our own if it has the very bytes
 * of one of the source's feeds. But another deployment's feed may have those too, since we copy it. So the order counts:
 *
 * <pre>
 * we render X, and then the reply is X   our own feed
 * the reply is X, and then we render X   another's, which we follow
 * </pre>
 *
 * Not thread-safe.
 */
final class OwnFeedCheck implements SiteClient.ReplyCheck {
    /** How long an address that we have followed may give our bytes, as it does when a story leaves both feeds. */
    private static final Duration TRUST = Duration.ofDays(1);

    private final DeploymentId deployment;
    private final List<FeedRenderer> feeds;
    private final Clock clock;

    /** The last reply that had one of our channels, and bytes that we had not rendered by then. */
    private @Nullable Checksum ahead;

    private Instant trustedUntil = Instant.MIN;

    /** The feeds are those that take the source's stories. */
    OwnFeedCheck(DeploymentId deployment, List<FeedRenderer> feeds, Clock clock) {
        this.deployment = deployment;
        this.feeds = feeds;
        this.clock = clock;
    }

    @Override
    public void check(Reply reply) throws SiteFault {
        String sender = reply.header(DeploymentId.HEADER);
        if (sender == null ? repeatsOurFeed(reply.body()) : sender.equals(deployment.value())) {
            throw new SiteFault(
                    SiteFault.Cause.OWN_FEED,
                    reply.place() + " gives this Vestnik's own feed, so no news can come from it;"
                            + " set poll.url to a feed that the site itself makes");
        }
    }

    private boolean repeatsOurFeed(byte[] body) {
        if (ahead != null && isRendered(ahead)) {
            ahead = null;
            trustedUntil = clock.instant().plus(TRUST);
        }
        if (feeds.stream().noneMatch(feed -> feed.hasSameHead(body))) {
            return false;
        }
        Checksum copy = Checksum.of(body);
        if (!isRendered(copy)) {
            ahead = copy;
            return false;
        }
        return clock.instant().isAfter(trustedUntil);
    }

    private boolean isRendered(Checksum document) {
        return feeds.stream().anyMatch(feed -> feed.hasRendered(document).join());
    }
}
