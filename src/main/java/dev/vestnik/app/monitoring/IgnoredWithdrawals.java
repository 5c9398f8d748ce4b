package dev.vestnik.app.monitoring;

import dev.vestnik.model.ArticleKey;
import dev.vestnik.outlet.Feed;
import dev.vestnik.outlet.RenderedFeed;
import dev.vestnik.support.Excerpt;
import dev.vestnik.window.Placement;
import java.util.HashSet;
import java.util.Set;
import org.jboss.logging.Logger;

/** Reports the stories of one feed that are up although a withdrawal came after them. */
final class IgnoredWithdrawals {
    private static final Logger LOG = Logger.getLogger(IgnoredWithdrawals.class);

    private volatile Set<ArticleKey> known = Set.of();

    /** Logs a warning for each exported story whose withdrawal was ignored, unless the last call found it too. */
    void update(Feed feed, RenderedFeed rendered) {
        Set<ArticleKey> found = new HashSet<>();
        for (Placement story : rendered.exported()) {
            if (story.resolved().ignoredWithdrawal() != null
                    && found.add(story.key())
                    && !known.contains(story.key())) {
                LOG.warnf(
                        "A withdrawal did not take effect: feed=%s source=%s id=%s: %s",
                        feed.name(),
                        story.key().source(),
                        Excerpt.quoted(story.key().id()),
                        feed.remark(story).orElseThrow().message());
            }
        }
        known = found;
    }

    int count() {
        return known.size();
    }
}
